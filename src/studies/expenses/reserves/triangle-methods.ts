// The methods that need expenses by origin and development year.
import { Type, type Static } from '@sinclair/typebox';
import type { ChainLadder } from '../../../actuarial/development/chain-ladder.js';
import { bornhuetterFerguson, capeCodRate } from '../../../actuarial/development/expected-loss.js';
import { futureRatios, ratiosByDevelopment } from '../../../actuarial/expenses/ratio-reserves.js';
import { develop, movement, type YearlyTriangle } from '../../../actuarial/expenses/run-off.js';
import { percent } from '../../../core/format.js';
import { NonNegative, Positive, Strict } from '../../../core/schema/types.js';
import { tabulate } from '../../../exhibits/tabulate.js';
import { errorAt } from '../../error-at.js';
import type { ReadContext } from '../expense-tables.js';
import { reserveOf, type ReserveMethod } from './method.js';

const LadderOptions = Strict({
  factors: Type.Optional(
    Type.Array(Type.Union([Positive(), Type.Null()]), {
      description:
        'Age-to-age factors to use in place of the averages, starting from the first age. Give `null` ' +
        'to keep an average.',
    }),
  ),
  tail: Type.Optional(Positive('The factor from the last age to ultimate. Default: 1.')),
});

const PriorOptions = Strict({
  ...LadderOptions.properties,
  priorRatio: Type.Optional(
    NonNegative(
      'The expected ultimate expense divided by exposure, for origins that have no ratio of their ' +
        'own. Default: the Cape Cod ratio.',
    ),
  ),
});

const PaidRatioOptions = Strict({
  ratios: Type.Optional(
    Type.Array(Type.Union([NonNegative(), Type.Null()]), {
      description:
        'Ratios of expense to claims paid to use in place of the averages, starting from development ' +
        'year 1. Give `null` to keep an average.',
    }),
  ),
});

function refuseSurplus(selected: unknown[], most: number, key: string): void {
  if (selected.length > most)
    throw errorAt(key)(
      `This list has ${selected.length} entries, and the triangle has room for only ${most}. Remove the extra ones.`,
    );
}

function ladderOf(
  expense: YearlyTriangle,
  options: Static<typeof LadderOptions> & { latest?: number },
  context: ReadContext,
): ChainLadder {
  const { latest, factors = [], tail } = options;
  refuseSurplus(factors, expense.rows[0].length - 1, 'factors');
  const ladder = develop(expense, { latest, selected: factors.map((factor) => factor ?? undefined) }, tail);
  if (tail === undefined && (ladder.factors.at(-1) ?? Infinity) > 1.02) {
    context.warnings.push(
      "Expenses are still growing at the triangle's last age, and nothing is reserved beyond it. Give `tail`.",
    );
  }
  return ladder;
}

const factorExhibit = (title: string, { factors, toUltimate }: ChainLadder) =>
  tabulate(
    `${title}: factors`,
    [...toUltimate.keys()],
    [
      ['Development year', 'text', (column) => column + 1],
      ['Age-to-age factor', 'factor', (column) => factors[column]],
      ['To ultimate', 'factor', (column) => toUltimate[column]],
    ],
  );

export const expenseChainLadder: ReserveMethod<typeof LadderOptions> = {
  method: 'expense-chain-ladder',
  summary: 'Reserve unallocated expenses by the chain ladder on their own triangle.',
  options: LadderOptions,
  estimate({ triangles: { expense }, latest }, options, context) {
    if (!expense) return { needs: 'the expense triangle' };
    const ladder = ladderOf(expense, { ...options, latest }, context);
    const parts = ladder.origins.map((row) => ({ ...row, amount: row.ultimate - row.latest }));
    const exhibit = tabulate('Chain ladder: reserve', parts, [
      ['Origin', 'text', (row) => row.origin],
      ['Paid', 'money', (row) => row.latest, 'sum'],
      ['To ultimate', 'factor', (row) => row.toUltimate],
      ['Ultimate', 'money', (row) => row.ultimate, 'sum'],
      ['Reserve', 'money', (row) => row.amount, 'sum'],
    ]);
    return {
      result: { factors: ladder.factors, ...reserveOf(parts) },
      exhibits: [factorExhibit('Chain ladder', ladder), exhibit],
    };
  },
};

export const expenseBornhuetterFerguson: ReserveMethod<typeof PriorOptions> = {
  method: 'expense-bornhuetter-ferguson',
  summary: 'Reserve unallocated expenses by a prior ratio to exposure, on the share still to be paid.',
  options: PriorOptions,
  estimate({ triangles: { expense }, origins, latest }, options, context) {
    const isStated = origins.some((row) => row.exposure !== undefined);
    const exposures = origins.map((row) => (isStated ? row.exposure : row.ultimate) ?? NaN);
    if (!expense || exposures.some(Number.isNaN)) {
      return {
        needs: 'the expense triangle, and either an exposure for each of `origins` or a triangle of claims',
      };
    }
    const ladder = ladderOf(expense, { ...options, latest }, context);
    const usual = options.priorRatio ?? capeCodRate(ladder.origins, exposures);
    if (usual === null) return { needs: 'an exposure above nil' };
    const parts = ladder.origins.map((row, at) => {
      const ratio = origins[at].priorRatio ?? usual;
      return {
        ...row,
        exposure: exposures[at],
        ratio,
        amount: bornhuetterFerguson(row, ratio * exposures[at]) - row.latest,
      };
    });
    const isCapeCod = options.priorRatio === undefined && origins.some((row) => row.priorRatio === undefined);
    const exhibit = tabulate(
      'Bornhuetter-Ferguson: reserve',
      parts,
      [
        ['Origin', 'text', (row) => row.origin],
        [isStated ? 'Exposure' : 'Ultimate claims', 'money', (row) => row.exposure, 'sum'],
        ['Prior ratio', 'factor', (row) => row.ratio],
        ['Still to pay', 'percent', (row) => 1 - 1 / row.toUltimate],
        ['Reserve', 'money', (row) => row.amount, 'sum'],
      ],
      [isCapeCod && `Where no prior is given it is the Cape Cod ratio, ${percent(usual)}.`],
    );
    const result = { factors: ladder.factors, priorRatio: usual, ...reserveOf(parts) };
    return { result, exhibits: [factorExhibit('Bornhuetter-Ferguson', ladder), exhibit] };
  },
};

export const paidRatio: ReserveMethod<typeof PaidRatioOptions> = {
  method: 'paid-ratio',
  summary: 'Reserve unallocated expenses by their ratio to claims paid in each development year.',
  options: PaidRatioOptions,
  estimate({ triangles: { expense, paid }, origins, latest }, { ratios: selected = [] }, { warnings }) {
    if (!expense || !paid) return { needs: 'the expense and paid triangles' };
    const averages = ratiosByDevelopment(expense, paid, latest);
    refuseSurplus(selected, averages.length, 'ratios');
    const ratios: number[] = [];
    for (const [column, average] of averages.entries()) {
      const ratio = selected[column] ?? average;
      const isSpent = expense.rows.some((row) => column < row.length && movement(row, column) > 0);
      if (ratio === null && isSpent)
        warnings.push(
          `Development year ${column + 1} has expenses but no claims paid, so it has no ratio of its own. Select one in \`ratios\`.`,
        );
      ratios.push(ratio ?? ratios.at(-1) ?? 0);
    }
    const parts = futureRatios(paid, ratios).map((ratio, at) => ({
      ...origins[at],
      ratio,
      amount: ratio * origins[at].unpaid!,
    }));
    return {
      result: { ratios, ...reserveOf(parts) },
      exhibits: [
        tabulate(
          'Paid ratio: by development year',
          [...ratios.keys()],
          [
            ['Development year', 'text', (column) => column + 1],
            ['Average', 'percent', (column) => averages[column]],
            ['Selected', 'percent', (column) => ratios[column]],
          ],
        ),
        tabulate('Paid ratio: reserve', parts, [
          ['Origin', 'text', (row) => row.origin],
          ['Claims to pay', 'money', (row) => row.unpaid, 'sum'],
          ['Mean ratio', 'percent', (row) => row.ratio],
          ['Reserve', 'money', (row) => row.amount, 'sum'],
        ]),
      ],
    };
  },
};
