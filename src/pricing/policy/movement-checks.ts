// Changes and cancellations whose price by the day an underwriter should not take on trust.
import { toMoney } from '../../actuarial/money.js';
import { dayNumber, isoDate } from '../../core/calendar.js';
import { formatCell, percent } from '../../core/format.js';
import { listed } from '../../core/label.js';
import type { Item } from '../schema/item.js';
import type { Movement } from '../schema/movement.js';
import type { Referral } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { isSame } from './combined-exposure.js';
import type { PolicyInForce, PricedTerms } from './terms-in-force.js';

const asReferrals = (reasons: (string | false | undefined)[]): Referral[] =>
  reasons.flatMap((reason) => (reason ? [{ kind: 'cover', reason }] : []));

/** Items whose own dates ask for something before the change takes effect. */
function datedEarlier(before: Risk, after: Risk, effective: string): string[] {
  const dayBefore = isoDate(dayNumber(effective) - 1);
  const asked = ({ from = before.inception, to = '9999' }: Item) => [
    from > before.inception && from < effective && from,
    to < dayBefore && to,
  ];
  const keyOf = (item: Item) => JSON.stringify([item.id, ...asked(item)]);
  const known = new Set(before.items.map(keyOf));
  return after.items.flatMap((item, at) =>
    asked(item).some(Boolean) && !known.has(keyOf(item)) ? [String(item.id ?? `row ${at + 1}`)] : [],
  );
}

export function changeReferrals(
  policy: PolicyInForce,
  changed: PricedTerms,
  { effective, days, termDays, before, after }: Movement,
): Referral[] {
  if (days === termDays) return [];
  const [was, now] = [policy.risk, changed.risk];
  const { compiled } = policy;
  const early = datedEarlier(was, now, effective);
  const basisOf = ({ claimsMade }: Risk) => claimsMade && { retroactiveDate: claimsMade.retroactiveDate };
  const hasTerms = compiled.pricing.cancellation !== undefined;
  return asReferrals([
    early.length > 0 &&
      `The dates of ${listed(early, 5)} fall before this change, which is priced only from ${effective}. To charge or refund the earlier days, make a change with that earlier effective date.`,
    !isSame([basisOf(was)], [basisOf(now)]) &&
      'The claims-made basis or its retroactive date changes mid-term. It is priced pro rata, which leaves out claims that the change itself may bring forward.',
    now.facultative &&
      now.facultative.premium !== was.facultative?.premium &&
      `The facultative premium is taken as that of a full term, so ${percent(days / termDays)} of it is charged. If it is for the days left, give ${formatCell((now.facultative.premium * termDays) / days, 'money')}.`,
    hasTerms &&
      after < before &&
      2 * toMoney(after, compiled.digits) < toMoney(policy.bound, compiled.digits) &&
      "This takes off over half of the premium as bound. It is returned pro rata, without the book's short rate or minimum earned premium.",
  ]);
}

export const cancellationReferrals = ({ risk: { facultative, claimsMade } }: PolicyInForce): Referral[] =>
  asReferrals([
    facultative && 'The facultative premium is returned pro rata. Check that the reinsurer returns it too.',
    Boolean(claimsMade?.extendedReportingMonths) &&
      'The premium for the extended reporting period is returned pro rata. Check whether that period still runs.',
  ]);
