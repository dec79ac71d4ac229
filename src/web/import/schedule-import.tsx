import { useState } from 'react';
import { counted } from '../../core/format.js';
import { named } from '../../core/records.js';
import type { Path } from '../../core/schema/origin.js';
import { call } from '../api/client.js';
import { Check } from '../controls/inputs.js';
import { toDraft } from '../draft/convert.js';
import { listAt, textAt } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import type { Column } from '../grid/columns.js';
import { givenFactors } from '../quote/risk/factors.js';
import { readDate } from '../text/typed.js';
import { ImportDialog, type Mapping } from './import-dialog.js';

const ALIASES = new Map([
  [
    'id',
    [
      'id',
      'ref',
      'registration',
      'registration number',
      'reg',
      'reg no',
      'vrn',
      'address',
      'location',
      'item',
    ],
  ],
  ['exposure', ['exposure', 'units', 'number', 'count', 'quantity', 'qty']],
]);

interface Props {
  file: File;
  /** The list of items in the draft, and its grid's columns. */
  path: Path;
  columns: Column[];
  onRead: (warnings: string[]) => void;
  onClose: () => void;
}

export function ScheduleImport({ file, path, columns, onRead, onClose }: Props) {
  const { book, draft, set } = useEditor();
  const [adds, setAdds] = useState(false);
  const present = listAt(draft, path);
  const wanted = columns.map(({ path: steps, label, choices }) => {
    const key = steps.join('.');
    const name = String(steps.at(-1));
    const { headings = [] } = named(book.intake?.factors, name) ?? {};
    return { key, label, choices, aliases: ALIASES.get(key) ?? [name, ...headings] };
  });

  async function read({ source, columns: headers, levels }: Mapping) {
    const factors = givenFactors(book).flatMap(([name]) => {
      const header = headers.get(`factors.${name}`);
      return header ? [{ name, header, words: levels(`factors.${name}`) }] : [];
    });
    const { items, warnings } = await call('POST /v1/tables/schedule', {
      body: {
        book: book.name,
        inception: readDate(textAt(draft, ['inception'])).value,
        schedule: {
          ...source,
          id: headers.get('id'),
          exposure: headers.get('exposure'),
          columns: Object.fromEntries(factors.map(({ name, header }) => [name, header])),
          levels: Object.fromEntries(
            factors
              .filter(({ words }) => Object.keys(words).length > 0)
              .map(({ name, words }) => [name, words]),
          ),
        },
      },
    });
    // The service also reads a column that has a factor's name, which the user may have turned down.
    const matched = items.map((item) => ({
      ...item,
      factors: Object.fromEntries(
        Object.entries(item.factors ?? {}).filter(([name]) => headers.has(`factors.${name}`)),
      ),
    }));
    set(path, [...(adds ? present : []), ...listAt(toDraft(matched, path), [])]);
    onRead(warnings);
  }

  return (
    <ImportDialog title="Import a schedule" {...{ file, wanted, read, onClose }}>
      {present.length > 0 && (
        <Check
          label={`Add to the ${counted(present.length, 'row')} in the grid, rather than replace them`}
          checked={adds}
          onChange={setAdds}
        />
      )}
    </ImportDialog>
  );
}
