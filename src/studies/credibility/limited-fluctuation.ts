import { Type, type Static } from '@sinclair/typebox';
import { mean } from 'simple-statistics';
import { limitedFluctuationZ } from '../../actuarial/credibility/limited-fluctuation.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { Positive, Strict } from '../../core/schema/types.js';
import { figureList, tabulate, type Column } from '../../exhibits/tabulate.js';
import { readSeverity, SeveritySource } from '../severity-source.js';
import { Method, type Study } from '../study.js';
import { Probability, credibilityWeighted } from './weighted.js';

const FluctuationSpec = Strict({
  method: Method('limited-fluctuation'),
  expectedClaims: Positive('The expected number of claims in a year. The number is taken to be Poisson.'),
  severity: SeveritySource,
  cap: Type.Optional(Positive('The amount at which each claim is capped. Default: no cap.')),
  change: Probability('The largest move in premium that is acceptable. 0.1 is 10%.'),
  probability: Probability(
    'The share of years in which the premium may move by more than `change`, up or down.',
  ),
  observed: Type.Optional(
    Type.Union([Type.Number(), Type.Array(Type.Number(), { minItems: 1 })], {
      description:
        "The risk's own cost: one figure, or one for each year with the oldest first. The last three " +
        'years are averaged, unless `recursive` is true.',
    }),
  ),
  complement: Type.Optional(
    Type.Number({
      description:
        'The book rate, which gets the remaining weight. With `observed`, the study gives an estimate.',
    }),
  ),
  recursive: Type.Optional(
    Type.Boolean({
      description:
        'If true, each year in turn is blended with the result of the year before, starting from the ' +
        'book rate. Default: false.',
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
  summary: "The highest weight on a risk's own experience that keeps its premium as stable as you require.",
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
        ['Claim size: E[X²] ÷ E[X]²', result.phi, 'factor'],
        ["Skewness of a year's claims", result.skewness, 'factor'],
        ['Acceptable move in premium', spec.change, 'percent'],
        ['Share of years that may exceed it', spec.probability, 'percent'],
        ['Credibility', z, 'percent'],
        ['Estimate', result.estimate, 'money'],
      ]),
      tabulate('Credibility, by acceptable move and how often it may be exceeded', CHANGES, [
        ['Move', 'percent', (change) => change],
        ...PROBABILITIES.map(often),
      ]),
    ];
    return { result, exhibits, warnings };
  },
};
