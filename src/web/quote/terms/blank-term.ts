import type { RateBook } from '../../../book/schema/rate-book.js';
import { isInterruption } from '../../../book/schema/stated-curves.js';
import { named } from '../../../core/records.js';
import type { Path } from '../../../core/schema/origin.js';
import { groupAt, isBlank, type DraftGroup } from '../../draft/draft.js';
import { quantity, statedPercent } from '../../text/format.js';

/** Terms that exclude each other: an option that gives one does not inherit the other. */
const EXCLUDES = new Map<unknown, string>([
  ['commission', 'brokerFee'],
  ['brokerFee', 'commission'],
  ['retention', 'retrospective'],
  ['retrospective', 'retention'],
]);

function inBook(book: RateBook, [term, peril]: Path): string {
  if (term === 'commission') return statedPercent(book.pricing?.commission ?? 0);
  if (term === 'share') return '100%';
  if (term === 'indemnityMonths' || term === 'waitingDays') {
    const cover = Object.values(book.perils).find(({ curve }) => isInterruption(curve))?.cover;
    return String(cover?.[term] ?? (term === 'indemnityMonths' ? 12 : 'None'));
  }
  if (term !== 'excess' && term !== 'limit') return 'None';
  const perils = peril === undefined ? Object.values(book.perils) : [named(book.perils, String(peril))];
  const [amount, ...others] = new Set(
    perils.map((each) => (each?.cover?.excessFactor && term === 'excess' ? NaN : each?.cover?.[term])),
  );
  if (others.length > 0 || Number.isNaN(amount)) return 'As in the book';
  return amount ? quantity(amount) : 'None';
}

/** What a blank at `path` stands for, in the quote itself or in the option at `base`. */
export function blankTerm(book: RateBook, draft: DraftGroup, base: Path, path: Path): string {
  const [own, term] = [groupAt(draft, base), path[0]];
  if (!isBlank(own[EXCLUDES.get(term) ?? ''])) return 'None';
  // An option's term replaces the quote's whole, but amounts by peril are laid over the quote's by peril.
  const isLaidOver = (term === 'excess' || term === 'limit') && typeof draft[term] === 'object';
  return base.length > 0 && (isBlank(own[term]) || isLaidOver) ? 'As quoted' : inBook(book, path);
}
