// Profit that depends on the risk: a return on its capital, or a share for each class.
import { larger, minus, stated, times, valueOf, type Figure } from '../../actuarial/formula.js';
import { percent } from '../../core/format.js';
import { sumOf } from '../../core/sum-of.js';
import { checkLevel, factorOfKind, within, type Factors, type Report } from '../check/report.js';
import { levelKey, levelsOf } from '../schema/levels.js';
import type { Pricing } from '../schema/pricing.js';
import type { BookContent } from '../schema/rate-book.js';
import { traditionalCommission } from './commission.js';
import type { PolicyFacts, PremiumBasis } from './step.js';

export function returnOnCapital(policy: PolicyFacts): Figure {
  const { pricing, line, claims, term } = policy;
  if (!pricing.capital) return 0;
  const { return: wanted, percentile = 0.995, diversification = 1 } = pricing.capital;
  const bad = line(
    'money',
    'badYear',
    `Claims at the ${percent(percentile)} percentile`,
    policy.claimsAt(percentile),
  );
  if (valueOf(bad) < valueOf(claims)) {
    policy.refer(
      `Claims on this cover are so rare that their ${percent(percentile)} percentile is below their mean, so no return on capital is charged. Add a margin by judgement.`,
    );
  }
  const capital = line(
    'money',
    'capital',
    'Capital, after diversification',
    times(larger(minus(bad, claims), 0), diversification),
  );
  const yearly = times(capital, line('percent', 'returnRate', 'Yearly return on capital', wanted));
  const cost = line(
    'money',
    'capitalCost',
    'Return on capital',
    term === 1 ? yearly : times(yearly, typeof yearly === 'number' ? term : stated(term)),
  );
  policy.capitalCost = valueOf(cost);
  return cost;
}

/** The share for profit at each level of the factor that profit depends on. Empty if it depends on none. */
export function profitByLevel({ profitByClass, profit = 0 }: Pricing, factors: Factors): number[] {
  if (!profitByClass) return [];
  const stated = new Map(
    Object.entries(profitByClass.shares).map(([level, share]) => [levelKey(level), share]),
  );
  return levelsOf(factors[profitByClass.by])!.map((level) => stated.get(levelKey(level)) ?? profit);
}

/** What to add to the book's share for profit, so that the premium is what each class would pay on its own. */
export function extraProfit(basis: PremiumBasis): number | undefined {
  const { pricing, terms } = basis;
  const classes = basis.profitByClass?.().filter(({ cost }) => cost > 0) ?? [];
  if (classes.length === 0) return undefined;
  const left = 1 - (pricing.expenses ?? 0) - traditionalCommission(terms, pricing);
  const share =
    left - sumOf(classes, ({ cost }) => cost) / sumOf(classes, ({ cost, share }) => cost / (left - share));
  return Number((share - (pricing.profit ?? 0)).toFixed(14));
}

export function checkProfitByClass(pricing: Pricing, report: Report, { factors }: BookContent): void {
  const { profitByClass, expenses = 0 } = pricing;
  if (!profitByClass) return;
  const here = within(report, 'profitByClass');
  const factor = factorOfKind(factors, profitByClass.by, ['categorical', 'banded'], within(here, 'by'));
  for (const [level, share] of factor ? Object.entries(profitByClass.shares) : []) {
    checkLevel(profitByClass.by, level, levelsOf(factor!)!, within(here, 'shares', level));
    if (share + expenses + traditionalCommission({}, pricing) >= 1)
      here(
        ['shares', level],
        'With expenses, this leaves nothing for claims. Write it as a fraction: 8% is 0.08.',
      );
  }
}
