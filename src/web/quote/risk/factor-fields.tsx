import type { Path } from '../../../tables/origin.js';
import { valueAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { ChoiceField, TypedField } from '../../draft/fields.js';
import { factorColumns } from './factors.js';

/** The factors that a risk, or one of its options, sets on all its items. */
export function FactorFields({ base, blank }: { base: Path; blank: string }) {
  const { book, draft } = useEditor();
  return (
    <div className="fields">
      {factorColumns(book, [valueAt(draft, base) ?? '']).map(({ name, path, label, kind, choices }) => {
        const field = { path: [...base, ...path], label, blank };
        return choices ? (
          <ChoiceField key={name} {...field} choices={choices} />
        ) : (
          <TypedField key={name} {...field} kind={kind} />
        );
      })}
    </div>
  );
}
