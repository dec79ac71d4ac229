import { dayNumber } from '../../core/calendar.js';
import { counted, formatCell, percent } from '../../core/format.js';
import type { Approval, Priced } from '../../store/records/quote.js';
import type { Authority } from '../../store/records/user.js';
import type { AuthorityCheck } from '../api/quote-shapes.js';
import { commissionAndTerm } from './required-authority.js';

type Reason = AuthorityCheck['reasons'][number];

const money = (amount: number) => formatCell(amount, 'money');
const days = (count: number) => counted(count, 'day');

const OVER_LIMIT: Record<keyof Authority, (asked: number, limit: number) => string> = {
  discount: (asked, limit) => `A discount of ${percent(asked)} is over your limit of ${percent(limit)}.`,
  premium: (asked, limit) => `A premium of ${money(asked)} is over your limit of ${money(limit)}.`,
  exposure: (asked, limit) => `An exposure of ${Number(asked.toFixed(4))} is over your limit of ${limit}.`,
  backdating: (asked, limit) => `It is backdated by ${days(asked)}, and your limit is ${days(limit)}.`,
  commission: (asked, limit) => `Commission of ${percent(asked)} is over your limit of ${percent(limit)}.`,
  term: (asked, limit) =>
    `A term of ${counted(asked, 'month')} is over your limit of ${counted(limit, 'month')}.`,
};

/** The limits that a quote exceeds today. The date matters because backdating grows while a quote waits. */
export function limitsExceeded(
  { demands, quote, movement }: Priced,
  authority: Partial<Authority>,
  today: string,
): Reason[] {
  if (Object.values(authority).every((limit) => limit === null)) return [];
  // An earlier release measured neither commission nor term, nor the size of a cancellation.
  const asked = {
    ...(movement ? { commission: 0, term: 0 } : commissionAndTerm(quote)),
    ...demands,
    premium: Math.max(demands.premium, movement?.before ?? 0),
    exposure: Math.max(demands.exposure, quote.exposure * (quote.premium.whole?.share ?? 1)),
    // A declaration gives no cover, so its date backdates nothing.
    backdating: movement?.declared ? 0 : dayNumber(today) - dayNumber(movement?.effective ?? quote.inception),
  };
  const causes = demands.causes ? ` The discount includes the effect of ${demands.causes.join('; ')}.` : '';
  return (Object.keys(OVER_LIMIT) as (keyof Authority)[]).flatMap((kind) => {
    const limit = authority[kind] ?? null;
    // Exposure is a sum of fractions, and may be over by a rounding error.
    if (limit === null || asked[kind] <= limit + 1e-9) return [];
    return [{ kind, reason: OVER_LIMIT[kind](asked[kind], limit) + (kind === 'discount' ? causes : '') }];
  });
}

function bookReferrals({ quote }: Priced): Reason[] {
  const own = new Set(quote.referrals.map(({ reason }) => reason));
  const ofOptions = (quote.options ?? []).flatMap(({ name, referrals }) =>
    referrals.filter(({ reason }) => !own.has(reason)).map(({ reason }) => `Option "${name}": ${reason}`),
  );
  return [...own, ...ofOptions].map((reason) => ({ kind: 'book', reason }));
}

const futureDeclaration = ({ movement }: Priced, today: string): Reason[] =>
  movement?.declared && movement.premium < 0 && movement.effective > today
    ? [
        {
          kind: 'book',
          reason: `This returns premium on figures as at ${movement.effective}, a date that is still in the future.`,
        },
      ]
    : [];

export const reasonsToRefer = (priced: Priced, authority: Authority, today: string): Reason[] => [
  ...bookReferrals(priced),
  ...futureDeclaration(priced, today),
  ...limitsExceeded(priced, authority, today),
];

/** Rewords "your limit" for the approver, who is not the user whose limit it is. */
export const forApprover = (reasons: Reason[], referrer: string): string[] =>
  reasons.map(({ kind, reason }) =>
    kind === 'book' ? reason : reason.replace('your limit', () => `${referrer}'s limit`),
  );

/** An approval clears the book's referrals, and any limit that is within the approver's own authority. */
export function notCoveredByApproval(
  reasons: Reason[],
  priced: Priced,
  today: string,
  approval?: Approval,
): Reason[] {
  if (!approval) return reasons;
  const beyond = limitsExceeded(priced, approval.authority, today);
  return reasons.filter(({ kind }) => beyond.some((each) => each.kind === kind));
}
