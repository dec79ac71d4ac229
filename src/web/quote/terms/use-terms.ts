import type { Path } from '../../../core/schema/origin.js';
import { isBlank, valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { blankTerm } from './blank-term.js';

/** For the fields of the quote's own terms, or of the option at `base`. */
export function useTerms(base: Path) {
  const { book, draft } = useEditor();
  const at = (...keys: string[]) => [...base, ...keys];
  return {
    at,
    term: (...keys: string[]) => ({ path: at(...keys), blank: blankTerm(book, draft, base, keys) }),
    holds: (...keys: string[]) => keys.some((key) => !isBlank(valueAt(draft, at(key)))),
  };
}
