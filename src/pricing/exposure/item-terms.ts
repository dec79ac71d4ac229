// An item's own cover: its days on cover, and its excess, limit and other claim terms.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { CLAIM_TERMS, type ClaimTerms, type Item } from '../schema/item.js';
import { amountFor, type Basis } from './basis.js';
import type { OwnTerms } from './totals.js';

export const hasOwnTerms = (item: ClaimTerms): boolean =>
  (item.excess ?? item.limit ?? item.excessShare ?? item.indemnityMonths ?? item.waitingDays) !== undefined;

export const hasDates = ({ from, to }: Item): boolean => (from ?? to) !== undefined;

/** An item without its terms and dates, to represent the items of a past period. */
export const bareItem = ({ exposure, factors }: Item): Item => ({
  ...(exposure !== undefined && { exposure }),
  ...(factors && { factors }),
});

/** The share of the days from `start` to `end` for which the item is on cover. */
export function shareOnCover({ from, to }: Item, start: number, end: number): number {
  const [first, last] = [
    from === undefined ? start : Math.max(start, dayNumber(from)),
    to === undefined ? end : Math.min(end, dayNumber(to)),
  ];
  return Math.max(0, last + 1 - first) / (end + 1 - start);
}

/** The items as they are on average over some days, with no dates of their own. */
export const itemsBetween = (items: Item[], start: number, end: number): Item[] =>
  items.map((item) => {
    if (!hasDates(item)) return item;
    const { from, to, exposure = 1, ...rest } = item;
    return { ...rest, exposure: exposure * shareOnCover(item, start, end) };
  });

/** An item's or a policy's terms for one peril. `prefix` is the path to them. */
export function termsFor(
  compiled: CompiledBook,
  peril: CompiledPeril,
  given: ClaimTerms,
  prefix = '',
): OwnTerms {
  const { excess, limit, excessShare, indemnityMonths, waitingDays } = given;
  const terms: OwnTerms = {
    excess: excess === undefined ? undefined : amountFor(compiled, peril, excess, `${prefix}excess`),
    limit: limit === undefined ? undefined : amountFor(compiled, peril, limit, `${prefix}limit`),
  };
  if (peril.isInterruption) Object.assign(terms, { indemnityMonths, waitingDays });
  const share = amountFor(compiled, peril, excessShare, `${prefix}excessShare`);
  if (!share) return share === 0 ? { ...terms, excessShare: 0 } : terms;
  if (peril.maximumLoss && peril.definition.cover?.excessFactor === undefined)
    return { ...terms, excessShare: share };
  throw new InputError({
    path: `${prefix}excessShare`,
    message: `The book cannot price an excess as a share of the value for ${peril.name}. Give it only for other perils, or as an amount.`,
  });
}

/** Refuses terms that contradict each other, or that no quoted peril can take. */
export function checkClaimTerms({ perils }: Basis, own: ClaimTerms, policy: ClaimTerms, prefix = ''): void {
  const key = CLAIM_TERMS.find(
    (each) => (each === 'indemnityMonths' || each === 'waitingDays') && own[each] !== undefined,
  );
  if (key === undefined) return;
  const refuse = (message: string) => new InputError({ path: prefix + key, message });
  const interrupted = perils.filter(({ peril }) => peril.isInterruption);
  if (interrupted.length === 0)
    throw refuse('This is for business interruption, and no such peril is quoted. Remove it.');
  for (const { peril } of interrupted) {
    const { indemnityMonths = 12, waitingDays = 0 } = { ...peril.definition.cover, ...policy, ...own };
    if (waitingDays / 365 >= indemnityMonths / 12)
      throw refuse(
        `A waiting period of ${waitingDays} days uses up the whole indemnity period of ${indemnityMonths} months. Shorten it.`,
      );
  }
}

/** Each quoted peril's terms for an item. */
export function termsByPeril(basis: Basis, item: Item, policy: ClaimTerms, path: string): OwnTerms[] {
  const { compiled, perils } = basis;
  if (perils.length > 0) checkClaimTerms(basis, item, policy, `${path}.`);
  return perils.map(({ peril }) => {
    const terms = termsFor(compiled, peril, item, `${path}.`);
    const most = amountFor(compiled, peril, policy.limit, 'limit') ?? Infinity;
    const factor = peril.definition.cover?.excessFactor;
    if (terms.limit !== undefined && terms.limit > most) {
      throw new InputError({
        path: `${path}.limit`,
        message: `${terms.limit} is above the policy's limit${peril.suffix} of ${most}. Lower it, or raise the policy's limit.`,
      });
    }
    if (terms.excess !== undefined && factor !== undefined) {
      throw new InputError({
        path: `${path}.excess`,
        message: `The book prices the excess${peril.suffix} by the factor ${factor}. Give the item that factor instead.`,
      });
    }
    return terms;
  });
}
