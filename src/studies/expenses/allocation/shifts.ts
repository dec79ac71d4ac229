import { overheadOf, shiftOverhead, type ClassCost } from '../../../actuarial/expenses/allocation.js';
import { totalsBy } from '../../../actuarial/expenses/amounts.js';
import { InputError } from '../../../core/errors.js';
import { quoted } from '../../../core/label.js';
import { errorAt } from '../../error-at.js';
import type { Names } from '../names.js';
import { money } from '../wording.js';
import type { AllocationSpec } from './spec.js';

// An amount copied from the exhibit is rounded, and may pass the unrounded overhead by this much.
const ROUNDING = 0.01;

/** Applies the study's shifts in turn. No class is left with a negative share of overhead. */
export function applyShifts(costs: ClassCost[], spec: AllocationSpec, classes: Names): ClassCost[] {
  const credited = classes.all.find((name) => overheadOf(costs, name) < -ROUNDING);
  if (credited !== undefined) {
    throw new InputError(
      `${quoted(credited)} has a negative share of overhead, ${money(overheadOf(costs, credited))}. Check the credits in the ledger.`,
    );
  }
  return (spec.shifts ?? []).reduce((before, shift, at) => {
    const fault = errorAt(`shifts[${at}]`);
    if ((shift.amount === undefined) === (shift.share === undefined)) {
      throw fault('Give either the `amount` or the `share` of overhead to move.');
    }
    const from = classes.get(shift.from, fault);
    const overhead = overheadOf(before, from);
    const amount = shift.amount ?? shift.share! * overhead;
    if (amount > overhead + ROUNDING) {
      throw fault(
        `Moving ${money(amount)} would leave ${quoted(from)} a negative share of overhead: it bears ${money(overhead)}. A class must cover its direct cost, so move no more than that.`,
      );
    }
    const direct = totalsBy(
      before,
      (cost) => cost.class,
      (cost) => (cost.indirect ? 0 : cost.amount),
    );
    const takers = shift.to === undefined ? direct : new Map([[classes.get(shift.to, fault), 1]]);
    const others = new Map([...takers].filter(([name, weight]) => name !== from && weight > 0));
    if (others.size === 0) throw fault('No other class takes this overhead. Name one as `to`.');
    return amount > 0 && overhead > 0
      ? shiftOverhead(before, from, Math.min(1, amount / overhead), others)
      : before;
  }, costs);
}
