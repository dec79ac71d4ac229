import { reportedShare } from '../../actuarial/development/pattern.js';
import {
  larger,
  minus,
  over,
  plus,
  smaller,
  stated,
  times,
  type Figure,
  type WriteLine,
} from '../../actuarial/formula.js';
import { dayNumber } from '../../core/calendar.js';
import { sumOf } from '../../core/sum-of.js';
import { patternsOf } from '../experience/expectation.js';
import { checkPeriods } from '../experience/periods.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import type { Notes } from '../notes.js';
import type { BuyOut } from '../schema/terms.js';

/** What is still to pay on the losses that the insured retained in past years, with its margin. */
export function buyOutCost(
  { asAt, periods, margin = 0 }: BuyOut,
  costs: PerilCost[],
  notes: Notes,
  line: WriteLine,
): Figure {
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
    const share = line(
      'percent',
      `buyOutReported.${at + 1}`,
      `Retained losses from ${start}: share reported`,
      reported,
    );
    const developed = over(plus(stated(paid), outstanding), share);
    const ultimate = aggregate === undefined ? developed : smaller(developed, aggregate);
    const amount = line(
      'money',
      `buyOut.${at + 1}`,
      `Retained losses from ${start}: still to pay`,
      larger(minus(ultimate, paid), 0),
    );
    if (end > asAt)
      notes.refer('cover', `The losses bought out from ${start} count only accidents up to ${asAt}.`);
    else if (reported < 0.5) {
      notes.warn(
        `Under half of the losses bought out from ${start} have been reported so far, so their ultimate cost is uncertain.`,
      );
    }
    return amount;
  });
  return line(
    'money',
    'buyOut',
    'Buy-out of retained losses, with its margin',
    times(unpaid.reduce(plus, 0), plus(1, stated(margin))),
  );
}
