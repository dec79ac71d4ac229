import { distance } from 'fastest-levenshtein';
import { labelKey, listed, quoted } from './label.js';

/** A name without its case, spaces, underscores or hyphens. */
export const letters = (text: string): string => labelKey(text.slice(0, 100)).replace(/[\s_-]/g, '');
const sorted = (text: string): string => [...text].sort().join('');

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = letters(word);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = editsBetween(typed, letters(candidate));
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

function editsBetween(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  if (edits <= Math.max(typed.length, meant.length) / 3) return edits;
  if (edits === 2 && sorted(typed) === sorted(meant)) return 1;
  const shortened =
    Math.min(typed.length, meant.length) >= 3 && (meant.includes(typed) || typed.includes(meant));
  return shortened ? edits : Infinity;
}

/** A sentence to end a message: the nearest name, or failing that the choices. */
export function suggestion(
  word: string,
  candidates: readonly string[],
  plural: string,
  near = nearest(word, candidates),
): string {
  if (near !== undefined) return `Did you mean ${quoted(near)}?`;
  return candidates.length > 0 ? `The ${plural} are ${listed(candidates, 30)}.` : `There are no ${plural}.`;
}
