import { Type, type Static } from '@sinclair/typebox';
import { splitRetention, type RetentionSplit } from '../../actuarial/retention.js';
import { InputError } from '../../core/errors.js';
import { formatCell, type CellFormat } from '../../core/format.js';
import { NonNegative, Positive, Rate, Share, Strict, Text } from '../../core/schema/types.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { amountFormat, tabulate, type Column } from '../../exhibits/tabulate.js';
import { compoundOf, type Compound, type CompoundPart } from '../../statistics/compound.js';
import { findRoot } from '../../statistics/root.js';
import { readSeverity, SeveritySource } from '../severity-source.js';
import { Method, type Study } from '../study.js';
import { refuseInfiniteMean } from '../tail/derive.js';

const amountKeys = {
  perClaim: Type.Optional(Positive('The most that the insured pays of any one claim.')),
  aggregate: Type.Optional(Positive('The most that the insured pays in total in the year.')),
};

const RetentionSpec = Strict({
  method: Method('retention'),
  expectedClaims: Type.Number({
    exclusiveMinimum: 0,
    maximum: 1e7,
    description: 'The expected number of claims in a year, from the ground up.',
  }),
  frequency: Type.Optional(
    Strict(
      {
        k: Type.Number({
          minimum: 0.01,
          description:
            'The negative binomial size, so that n expected claims have a variance of n + n² ÷ k. Use the ' +
            "book's `credibility.frequency.k` plus the number of past claims credited to the risk.",
        }),
      },
      {
        description:
          'Allows for uncertainty about the true frequency, by making the number of claims negative ' +
          'binomial. Default: the number of claims is Poisson.',
      },
    ),
  ),
  severity: SeveritySource,
  limit: Type.Optional(Positive('The most that one claim can cost, from the ground up. Default: no limit.')),
  ...amountKeys,
  indexation: Type.Optional(
    Strict(
      {
        rate: Rate('The yearly rise in the index. 0.03 is 3% a year.'),
        years: Type.Number({
          minimum: 0,
          maximum: 100,
          description: 'The years until the average date of payment.',
        }),
      },
      {
        description: 'Increases `perClaim` and `aggregate` in line with an index until the claims are paid.',
      },
    ),
  ),
  margin: Type.Optional(
    Share('A margin for uncertainty, as a share of the claims that the insurer pays. Default: 0.'),
  ),
  creditRisk: Type.Optional(
    Share(
      'A charge for the risk that the insured does not repay the retained claims, which the insurer ' +
        'pays first. It is a share of those claims. Default: 0.',
    ),
  ),
  reinsurance: Type.Optional(
    Strict(
      {
        rate: Share('The cost of reinsurance, as a share of `premium`.'),
        premium: NonNegative('The premium that the risk would pay with no retention.'),
      },
      {
        description:
          'A charge for reinsurance, worked out on the premium that the risk would pay with no retention.',
      },
    ),
  ),
  options: Type.Optional(
    Type.Array(Strict({ name: Text('The name of the option, which heads its column.'), ...amountKeys }), {
      maxItems: 20,
      description:
        'Other retentions to show beside the main one. An option that leaves out `perClaim` or ' +
        "`aggregate` uses the main one's.",
    }),
  ),
});
type RetentionSpec = Static<typeof RetentionSpec>;

interface RetentionCost extends RetentionSplit {
  /** After any indexation. */
  perClaim: number | null;
  aggregate: number | null;
  margin: number;
  creditRisk: number;
  reinsurance: number;
  /** The insurer's: insured claims and the three charges. */
  cost: number;
  /** What the insured keeps in the worst year of so many. */
  badYears: { oneIn: number; retained: number }[];
}

const BAD_YEARS = [2, 10, 100];

function quantileOf({ cdf, mean }: Compound, probability: number): number {
  if (cdf(0) >= probability) return 0;
  let [low, high] = [0, mean];
  while (cdf(high) < probability) [low, high] = [high, 2 * high];
  return findRoot((amount) => cdf(amount) < probability, low, high, 5e-6 * high);
}

function costOf(claims: CompoundPart, spec: RetentionSpec): RetentionCost {
  const { indexation, reinsurance: treaty } = spec;
  const index = indexation ? (1 + indexation.rate) ** indexation.years : 1;
  const [perClaim, aggregate] = [spec.perClaim, spec.aggregate].map((amount) => amount && amount * index);
  const split = splitRetention([claims], { perClaim, aggregate });
  const margin = (spec.margin ?? 0) * split.insured;
  const creditRisk = (spec.creditRisk ?? 0) * split.retained;
  const reinsurance = treaty ? treaty.rate * treaty.premium : 0;
  const kept = compoundOf([{ ...claims, largest: Math.min(claims.largest, perClaim ?? Infinity) }]);
  return {
    ...{
      perClaim: perClaim ?? null,
      aggregate: aggregate ?? null,
      ...split,
      margin,
      creditRisk,
      reinsurance,
    },
    cost: split.insured + margin + creditRisk + reinsurance,
    badYears: BAD_YEARS.map((oneIn) => ({
      oneIn,
      retained: Math.min(aggregate ?? Infinity, quantileOf(kept, 1 - 1 / oneIn)),
    })),
  };
}

function sideBySide(costs: (RetentionCost & { name: string })[], spec: RetentionSpec): Exhibit {
  const format = amountFormat(costs[0].groundUp);
  const indexed = spec.indexation ? ', indexed' : '';
  type Line = [label: string, figure: (cost: RetentionCost) => number | null, format?: CellFormat];
  const lines: (Line | undefined)[] = [
    [`Retention on each claim${indexed}`, (cost) => cost.perClaim],
    [`Aggregate retention${indexed}`, (cost) => cost.aggregate],
    ['Expected claims from the ground up', (cost) => cost.groundUp],
    ['Retained', (cost) => cost.retained],
    ['Insured', (cost) => cost.insured],
    ['  above the retention on each claim', (cost) => cost.aboveClaim],
    ['  above the aggregate', (cost) => cost.aboveAggregate],
    spec.margin ? ['Margin for uncertainty', (cost) => cost.margin] : undefined,
    spec.creditRisk ? ['Credit risk', (cost) => cost.creditRisk] : undefined,
    spec.reinsurance && ['Reinsurance', (cost) => cost.reinsurance],
    ["The insurer's cost", (cost) => cost.cost],
    ['Chance that the aggregate is used up', (cost) => cost.exhaustion, 'percent'],
    ...BAD_YEARS.map((oneIn, at): Line => [
      `Retained, 1 year in ${oneIn}`,
      (cost) => cost.badYears[at].retained,
    ]),
  ];
  return tabulate(
    'Retention',
    lines.filter((line) => line !== undefined),
    [
      ['Figure', 'text', ([label]) => label],
      ...costs.map((cost): Column<Line> => [
        cost.name,
        format,
        ([, figure, own]) => (own ? formatCell(figure(cost), own) : figure(cost)),
      ]),
    ],
  );
}

const accuracyWarning = ({ name }: { name: string }): string =>
  `For the retention "${name}", the cost above the aggregate or the chance that it is used up may be inaccurate by more than 1%. This can happen when the aggregate is close to an exact sum of a few fixed claim sizes.`;

export const retentionStudy: Study<typeof RetentionSpec> = {
  method: 'retention',
  summary: 'What the insured keeps and the insurer pays under per-claim and aggregate retentions.',
  schema: RetentionSpec,
  async run(spec, folder) {
    if ((spec.perClaim ?? spec.aggregate) === undefined) {
      throw new InputError('There is no retention. Give `perClaim`, `aggregate` or both.');
    }
    const { curve, warnings } = await readSeverity(spec.severity, folder);
    const { expectedClaims: count, limit: largest = Infinity } = spec;
    refuseInfiniteMean(curve, largest, 'severity', 'Give `limit`.');
    const mixing = spec.frequency && { size: spec.frequency.k };
    const claims = { count, largest, limitedMean: curve.limitedMean, mixing };
    const main = costOf(claims, spec);
    const options = (spec.options ?? []).map((option) => ({
      name: option.name,
      ...costOf(claims, { ...spec, ...option }),
    }));
    const costs = [{ name: 'As stated', ...main }, ...options];
    return {
      result: { ...main, options },
      exhibits: [sideBySide(costs, spec)],
      warnings: [...warnings, ...costs.filter((cost) => !cost.isAccurate).map(accuracyWarning)],
    };
  },
};
