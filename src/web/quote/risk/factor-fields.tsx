import { named } from '../../../core/records.js';
import type { Path } from '../../../core/schema/origin.js';
import { keysAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { factorColumns } from './factors.js';

/** Factors that hold for every item: those at `path`. */
export function FactorFields({ path, blank }: { path: Path; blank: string }) {
  const { book, draft } = useEditor();
  return (
    <div className="fields">
      {factorColumns(book, keysAt(draft, path)).map(({ name, label, kind, choices, blank: inBook }) => {
        const isOfPolicy =
          path.length === 1 && path[0] === 'factors' && named(book.factors, name)?.per === 'policy';
        const field = { path: [...path, name], label, blank: isOfPolicy ? (inBook ?? '') : blank };
        return choices ? (
          <ChoiceField key={name} {...field} choices={choices} />
        ) : (
          <TypedField key={name} {...field} kind={kind} />
        );
      })}
    </div>
  );
}
