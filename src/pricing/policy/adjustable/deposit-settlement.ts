// What a deposit comes to, on the figure that is declared.
import { toMajor, toMoney, type Money } from '../../../actuarial/money.js';
import { InputError } from '../../../core/errors.js';
import { formatCell } from '../../../core/format.js';
import { sumOf } from '../../../core/sum-of.js';
import { priceWithoutWorksheet } from '../../price.js';
import { bookPremium, type Referral } from '../../schema/quote.js';
import { minimumEarned } from '../cancellation-terms.js';
import { ourPart } from '../charged.js';
import { onTheirDays } from '../combined-exposure.js';
import { dayCount, runsOf } from '../runs.js';
import { cancellationOf, inForceAfter, type Timeline } from '../timeline.js';
import { estimateOf, negotiated } from './deposit.js';
import type { SettlementStep } from './plan-settlement.js';

/** Beyond this share of the final premium, the agreed rate is too far from the book's price, and the declaration is referred. */
const PRICE_TOLERANCE = 0.1;

/** Each set of terms that ran, with its share of the whole term. */
function periodsOf(timeline: Timeline, termDays: number) {
  const terms = runsOf(timeline).map(({ risk, premium, ...days }) => ({
    risk,
    premium,
    days: dayCount(days),
  }));
  return (terms.length === 0 ? [] : onTheirDays(terms)).map((period) => ({
    ...period,
    weight: period.days / termDays,
  }));
}

/** Whether it has had days on cover, all adjustable on one measure. */
export function isAdjustable(timeline: Timeline, termDays: number): boolean {
  const measures = new Set(periodsOf(timeline, termDays).map(({ premium }) => premium.adjustable?.on));
  return measures.size === 1 && !measures.has(undefined);
}

export function depositSteps(
  timeline: Timeline,
  declared: number,
  deposit: Money,
  termDays: number,
): { steps: SettlementStep[]; referrals: Referral[] } {
  const { compiled } = timeline;
  const { digits, pricing } = compiled;
  if (!isAdjustable(timeline, termDays)) {
    throw new InputError({
      path: 'amount',
      message:
        'The premium was not adjustable on the same measure throughout the period of cover. Leave this out, and use a mid-term change.',
    });
  }
  const parts = periodsOf(timeline, termDays).map((period) => ({
    ...period,
    ...period.premium.adjustable!,
    ...estimateOf(compiled, period.risk, period.risk.adjustable!),
    agreed: negotiated({ risk: period.stated, premium: period.premium }),
  }));
  const overTerm = (yearly: (part: (typeof parts)[number]) => number) =>
    toMoney(
      sumOf(parts, (part) => part.weight * yearly(part)),
      digits,
    );
  const estimate = sumOf(parts, (part) => part.weight * part.estimate) / sumOf(parts, ({ weight }) => weight);
  // The difference is spread evenly over the days on cover.
  const adjustment = overTerm(({ rate }) => (declared - estimate) * rate);

  const cancellation = cancellationOf(timeline)?.movement;
  const leastOfBook = ourPart(pricing.minimumPremium ?? 0, parts.at(-1)!.risk, compiled);
  const least = Math.max(
    overTerm(({ minimum }) => minimum),
    leastOfBook,
    cancellation && cancellation.cancelledBy !== 'insurer' ? minimumEarned(inForceAfter(timeline)) : 0,
  );
  // What was charged only to reach a minimum pays for the first of any rise.
  const lifted =
    sumOf(timeline.steps, ({ movement }) => toMoney(movement.minimumRetained, digits)) +
    overTerm(({ premium, agreed: { factor, amount } }) =>
      toMoney(premium.quoted, digits) <= leastOfBook
        ? Math.max(0, premium.quoted - factor * bookPremium(premium) - amount)
        : 0,
    );
  const final = Math.max(deposit - lifted + adjustment, Math.min(least, deposit));

  const referrals: Referral[] = [];
  try {
    const onBook = overTerm(({ times, agreed }) => {
      const [then, now] = [1, declared / estimate].map((multiple) =>
        bookPremium(priceWithoutWorksheet(compiled, times(multiple)).premium),
      );
      return agreed.factor * (now - then);
    });
    const priced = Math.max(deposit - lifted + onBook, Math.min(least, deposit));
    if (Math.abs(priced - final) > PRICE_TOLERANCE * Math.max(priced, final)) {
      const [agreed, afresh] = [final, priced].map((amount) => formatCell(toMajor(amount, digits), 'money'));
      referrals.push({
        kind: 'cover',
        reason: `At the agreed rate the premium comes to ${agreed}. Priced on the declared figure, it would be ${afresh}.`,
      });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A logarithmic curve cannot price zero, which is no reason to refer a nil declaration.
    if (declared > 0)
      referrals.push({
        kind: 'cover',
        reason: `The book cannot price the declared figure. ${error.faults[0].message}`,
      });
  }
  const [shown, estimated] = [declared, estimate].map((figure) =>
    formatCell(figure, figure < 1000 ? 'number' : 'integer'),
  );
  const rest = final - deposit - adjustment;
  const steps = [
    { label: `${shown} declared, against an estimate of ${estimated}`, amount: adjustment },
    {
      label:
        rest > 0 ? 'Retained to meet the minimum premium' : 'Already paid as part of the minimum premium',
      amount: rest,
    },
  ];
  return { steps: rest === 0 ? steps.slice(0, 1) : steps, referrals };
}
