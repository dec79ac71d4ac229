import { dayNumber } from '../actuarial/calendar.js';
import { reportedShare } from '../actuarial/development/pattern.js';
import { sumOf } from '../statistics/sum-of.js';
import { checkPeriods } from './experience/periods.js';
import { patternsOf } from './experience/expectation.js';
import type { Notes } from './notes.js';
import type { PerilCost } from './peril-cost.js';
import type { BuyOut } from './risk.js';
import type { Worksheet } from './worksheet.js';

/** What is still to pay on the losses that the insured retained in past years, with its margin. */
export function buyOutCost(
  { asAt, periods, margin = 0 }: BuyOut,
  costs: PerilCost[],
  notes: Notes,
  sheet?: Worksheet,
): number {
  checkPeriods(periods, asAt, 'buyOut');
  if (!costs.some(({ peril }) => patternsOf(peril).amounts)) {
    notes.warn(
      'The book has no development pattern, so the losses bought out are taken at their case estimates.',
    );
  }
  // Retained losses are the bottom of each claim, so they develop as the attritional mix of perils does.
  const total = sumOf(costs, ({ attritional }) => attritional);
  const unpaid = periods.map(({ start, end, paid, outstanding, aggregate }, at) => {
    const reported = sumOf(costs, (cost) => {
      const share = reportedShare(
        patternsOf(cost.peril).amounts,
        dayNumber(start),
        dayNumber(end),
        dayNumber(asAt),
      );
      return share * (total > 0 ? cost.attritional / total : 1 / costs.length);
    });
    const ultimate = `(${paid} + ${outstanding}) / buyOutReported.${at + 1}`;
    const amount = Math.max(0, Math.min((paid + outstanding) / reported, aggregate ?? Infinity) - paid);
    sheet?.percent(`buyOutReported.${at + 1}`, `Retained losses from ${start}: share reported`, reported);
    sheet?.money(
      `buyOut.${at + 1}`,
      `Retained losses from ${start}: still to pay`,
      amount,
      `max(0, ${aggregate === undefined ? ultimate : `min(${ultimate}, ${aggregate})`} - ${paid})`,
    );
    if (end > asAt)
      notes.refer('cover', `The losses bought out from ${start} count only accidents up to ${asAt}.`);
    else if (reported < 0.5) {
      notes.warn(
        `Under half of the losses bought out from ${start} are reported yet, so their ultimate is uncertain.`,
      );
    }
    return amount;
  });
  const cost = sumOf(unpaid, (amount) => amount) * (1 + margin);
  sheet?.money(
    'buyOut',
    'Buy-out of retained losses, with its margin',
    cost,
    `sum(buyOut.*) * (1 + ${margin})`,
  );
  return cost;
}
