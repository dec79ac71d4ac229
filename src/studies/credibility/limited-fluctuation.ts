import { Type, type Static } from '@sinclair/typebox';
import { mean } from 'simple-statistics';
import { limitedFluctuationZ } from '../../actuarial/credibility/limited-fluctuation.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { Positive, Strict } from '../../core/schema/types.js';
import { figureList, tabulate, type Column } from '../../exhibits/tabulate.js';
import { readSeverity, SeveritySource } from '../severity-source.js';
import type { Study } from '../study.js';
import { Probability, credibilityWeighted } from './weighted.js';

const FluctuationSpec = Strict({
  method: Type.Literal('limited-fluctuation'),
  expectedClaims: Positive('In a year.'),
  severity: SeveritySource,
  cap: Type.Optional(Positive('Claims are top-sliced here.')),
  change: Probability('The move in premium that is tolerated…'),
  probability: Probability('…and how often it may be passed, in either direction.'),
  observed: Type.Optional(
    Type.Union([Type.Number(), Type.Array(Type.Number(), { minItems: 1 })], {
      description:
        "The risk's own cost: one figure, or one a year, oldest first, of which the last three are averaged.",
    }),
  ),
  complement: Type.Optional(Type.Number({ description: 'The book rate.' })),
  recursive: Type.Optional(
    Type.Boolean({
      description: "Blend each year in turn with the last one's result, starting from the book rate.",
    }),
  ),
});
type FluctuationSpec = Static<typeof FluctuationSpec>;

const CHANGES = [0.05, 0.1, 0.15, 0.2, 0.25];
const PROBABILITIES = [0.1, 0.2, 0.3, 0.4, 0.5];

function estimateOf(z: number, { observed, complement, recursive }: FluctuationSpec): number | null {
  const years = observed === undefined ? [] : [observed].flat();
  if (recursive && complement !== undefined && years.length > 0) {
    return years.reduce((premium, cost) => premium + z * (cost - premium), complement);
  }
  return credibilityWeighted(z, years.length > 0 ? mean(years.slice(-3)) : undefined, complement);
}

export const limitedFluctuationStudy: Study<typeof FluctuationSpec> = {
  method: 'limited-fluctuation',
  summary: 'The weight on own experience that keeps a premium as steady as is asked.',
  schema: FluctuationSpec,
  async run(spec, folder) {
    const { curve, warnings } = await readSeverity(spec.severity, folder);
    const { expectedClaims, cap = Infinity } = spec;
    const [first, second, third] = [1, 2, 3].map((order) => curve.limitedMoment(cap, order));
    if (!Number.isFinite(third)) {
      throw new InputError({
        path: 'severity',
        message: "The curve's tail has no finite skewness, which this method needs. Give `cap`.",
      });
    }
    const zAt = (change: number, probability: number) =>
      limitedFluctuationZ({ expectedClaims, moments: [first, second, third], change, probability });
    const z = zAt(spec.change, spec.probability);
    const result = {
      z,
      estimate: estimateOf(z, spec),
      phi: second / first ** 2,
      skewness: third / second ** 1.5 / Math.sqrt(expectedClaims),
      table: CHANGES.flatMap((change) =>
        PROBABILITIES.map((probability) => ({ change, probability, z: zAt(change, probability) })),
      ),
    };
    const often = (probability: number): Column<number> => [
      `${formatCell(100 * probability, 'integer')}% of years`,
      'percent',
      (change) => zAt(change, probability),
    ];
    const exhibits = [
      figureList('Limited fluctuation', [
        ['Expected claims', expectedClaims, 'number'],
        ['Mean claim', first, 'money'],
        ['Mean square over squared mean', result.phi, 'factor'],
        ["Skewness of a year's claims", result.skewness, 'factor'],
        ['Move tolerated', spec.change, 'percent'],
        ['Years that may pass it', spec.probability, 'percent'],
        ['Weight', z, 'percent'],
        ['Estimate', result.estimate, 'money'],
      ]),
      tabulate('Weight by move tolerated and how often it is passed', CHANGES, [
        ['Move', 'percent', (change) => change],
        ...PROBABILITIES.map(often),
      ]),
    ];
    return { result, exhibits, warnings };
  },
};
