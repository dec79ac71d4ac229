import { useMemo, useState } from 'react';
import type { Path } from '../../../core/schema/origin.js';
import { toCsv } from '../../../tables/write-csv.js';
import { download, FileButton } from '../../controls/files.js';
import { Check } from '../../controls/inputs.js';
import { Section } from '../../controls/layout.js';
import { Warnings } from '../../controls/notices.js';
import { listAt, textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { Grid } from '../../grid/grid.js';
import { ScheduleImport } from '../../import/schedule-import.js';
import { detailColumns, itemColumns } from './factors.js';
import { itemTermColumns } from './item-terms.js';

interface Props {
  title: string;
  path: Path;
  /** The heading of the exposure column. */
  exposure: string;
  height: number;
}

/** A schedule: typed, pasted or read from a file. */
export function Items({ title, path, exposure, height }: Props) {
  const { book, draft, readOnly } = useEditor();
  const [file, setFile] = useState<File>();
  const [warnings, setWarnings] = useState<string[]>();
  const items = listAt(draft, path);
  const shared = draft.factors;
  const [showsTerms, setShowsTerms] = useState(false);
  const rated = useMemo(
    () => itemColumns(book, items, exposure, (name) => textAt(shared, [name])),
    [book, items, exposure, shared],
  );
  const columns = useMemo(
    () => [...rated, ...itemTermColumns(book, items, showsTerms), ...detailColumns(items)],
    [rated, book, items, showsTerms],
  );
  const asCsv = () =>
    toCsv([
      columns.map(({ label }) => label),
      ...items.map((item) =>
        columns.map(
          (column) =>
            textAt(item, column.path) || (column.path[0] === 'factors' ? textAt(draft, column.path) : ''),
        ),
      ),
    ]);

  return (
    <Section
      title={title}
      note={!readOnly && 'Type, paste from a spreadsheet, or drop a file here.'}
      actions={
        !readOnly && <FileButton onFiles={([chosen]) => setFile(chosen)}>Import a schedule…</FileButton>
      }
    >
      <Grid label={title} {...{ path, columns, height }} onTable={setFile}>
        <button type="button" className="link" onClick={() => download('schedule.csv', asCsv())}>
          {items.length > 0 ? 'Download CSV' : 'Download a blank CSV'}
        </button>
        {path.length === 1 && !readOnly && (
          <Check label="Show dates and terms for each row" checked={showsTerms} onChange={setShowsTerms} />
        )}
      </Grid>
      {showsTerms && Object.keys(book.perils).length > 1 && (
        <p className="note">
          A blank cell uses the policy's dates and terms. To set an amount by peril, type it like this: "
          {Object.keys(book.perils)[0]}: 5,000; {Object.keys(book.perils)[1]}: 500".
        </p>
      )}
      <Warnings warnings={warnings} />
      {file && (
        <ScheduleImport
          {...{ file, path }}
          columns={rated}
          onRead={setWarnings}
          onClose={() => setFile(undefined)}
        />
      )}
    </Section>
  );
}
