// A draft holds a whole risk. If the policy is changed meanwhile, pricing that risk as it is would undo the change.
import { listed } from '../../core/label.js';
import type { Risk } from '../schema/risk.js';
import { mergeChange } from './merge-change.js';
import { unitsOf } from './terms-in-force.js';

/** The same for risks that differ only as a form would give them back. */
const asTyped = ({ experience, book, expiry, expiringPremium, items, ...terms }: Risk) =>
  JSON.stringify(
    { ...terms, items: items.map((item) => ({ exposure: 1, ...item })) },
    (_key, value: unknown) =>
      typeof value !== 'object' || value === null
        ? value === undefined || value === null || value === ''
          ? undefined
          : String(typeof value === 'number' ? +value.toPrecision(12) : (value as string))
        : Array.isArray(value)
          ? value
          : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))),
  );

interface Draft {
  /** The policy's terms when the draft was made, and as they now are. */
  was: Risk;
  now: Risk;
  stored: Risk;
  given: Risk;
}

const HAS_MOVED = "The policy's terms on this date have changed since this draft was started.";

/** Whether the risk still has, as it was, something that has since been changed. A count may have been changed again. */
function undoes(was: Risk, now: Risk, given: Risk): boolean {
  const named = (risk: Risk) => ({ ...risk, items: risk.items.filter(({ id }) => id !== undefined) });
  const [before, after, asked] = [was, now, given].map(({ items }) => unitsOf(items));
  const merged = mergeChange(named(was), named(given), named(now)).risk;
  const inOrder = (risk: Risk) =>
    asTyped({ ...risk, items: risk.items.toSorted((a, b) => String(a.id).localeCompare(String(b.id))) });
  return (after - before) * (asked - after) < 0 || inOrder(merged) !== inOrder(named(given));
}

/** `risk` is given only where the draft's own has been replaced. One that has been edited too is priced as it is. */
export function rebased(draft: Draft): { risk?: Risk; warning?: string; referral?: string } {
  const [was, now, stored, given] = [draft.was, draft.now, draft.stored, draft.given].map((risk): Risk => ({
    ...risk,
    experience: draft.given.experience,
    expiringPremium: undefined,
  }));
  if (asTyped(was) === asTyped(now)) return {};
  if (asTyped(given) !== asTyped(stored)) {
    const words = `${HAS_MOVED} The draft is priced as given, so check that it does not undo another change.`;
    return undoes(was, now, given) ? { referral: words } : { warning: words };
  }
  const { risk, clashes } = mergeChange(was, stored, now);
  return {
    risk,
    warning: `${HAS_MOVED} The draft's changes have been applied to the new terms.`,
    ...(clashes.length > 0 && {
      referral: `Another change to the policy also alters ${listed(clashes)}. Check the combined terms.`,
    }),
  };
}
