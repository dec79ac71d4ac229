import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { counted } from '../../core/format.js';
import type { TablePreview } from '../../server/api/files.js';
import type { TableSource } from '../../tables/table.js';
import { call, upload } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { Dialog } from '../controls/dialog.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Await, Faults, Warnings } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { LevelMatches, type Levels } from './level-matches.js';
import { matchColumns, unknownValues, type Matches, type ExpectedColumn } from './matching.js';
import { Settings, type ReadingSettings } from './reading-settings.js';

export interface Mapping {
  source: TableSource;
  /** For a wanted column's key, the file's heading. */
  columns: Matches;
  /** For a wanted column's key, the file's words and the book's. */
  levels: (key: string) => Record<string, string>;
}

interface Props {
  title: string;
  file: File;
  wanted: ExpectedColumn[];
  read: (mapping: Mapping) => Promise<void>;
  onClose: () => void;
  /** Says what will become of the rows. */
  children?: ReactNode;
}

/** Uploads a table, and matches its columns and words to the book's. The service does the reading. */
export function ImportDialog({ title, file, wanted, read, onClose, children }: Props) {
  const uploaded = useLoad(useCallback(() => upload([file]), [file]));
  const [settings, setSettings] = useState<ReadingSettings>({});
  const [chosen, setChosen] = useState<Matches>(new Map());
  const [levels, setLevels] = useState<Levels>([]);
  const stored = uploaded.value;
  const source = useMemo(
    () => stored && { ...settings, file: `${stored.id}/${stored.files[0].name}` },
    [stored, settings],
  );
  const preview = useLoad(
    useMemo(
      () => source && ((signal: AbortSignal) => call('POST /v1/tables/preview', { body: source, signal })),
      [source],
    ),
  );
  useEffect(() => {
    // The rows go into the quote, so the file is not kept. A failure to delete it does no harm.
    if (stored)
      return () => void call('DELETE /v1/uploads/:id', { params: { id: stored.id } }).catch(() => {});
  }, [stored]);

  const table = preview.value;
  const guessed = table ? matchColumns(wanted, table.headers, table.values) : [];
  const columns = new Map([...guessed, ...chosen].filter(([, header]) => table?.headers.includes(header)));
  const unknown = wanted.flatMap((column) => {
    const values = table?.values[table.headers.indexOf(columns.get(column.key) ?? '')];
    return values && column.choices
      ? unknownValues(values, column.choices).map((value) => ({ column, value }))
      : [];
  });
  const levelsOf = (key: string) =>
    Object.fromEntries(
      levels.filter((match) => match.key === key && match.level).map(({ value, level }) => [value, level]),
    );

  return (
    <Dialog
      wide
      title={`${title}: ${file.name}`}
      onClose={onClose}
      submit={{
        label: table ? `Import ${counted(table.rowCount, 'row')}` : 'Import',
        disabled: !table || columns.size === 0,
        // The sheet that is read is the one that was shown.
        run: async () =>
          source &&
          read({ source: { ...source, sheet: source.sheet ?? table?.sheet }, columns, levels: levelsOf }),
      }}
    >
      <Faults faults={uploaded.faults} />
      <Settings preview={preview.latest} {...{ settings, setSettings }} />
      {!uploaded.faults && (
        <Await loaded={preview}>
          {(shown) => (
            <>
              <FirstRows table={shown} />
              <Section
                title="Columns"
                note="Check that each field is matched to the right column of your file."
              >
                <div className="fields">
                  {wanted.map(({ key, label }) => (
                    <Select
                      key={key}
                      label={label}
                      blank="Not in the file"
                      choices={shown.headers.filter(Boolean)}
                      value={columns.get(key) ?? ''}
                      onChange={(header) => setChosen(new Map(chosen).set(key, header))}
                    />
                  ))}
                </div>
              </Section>
              {unknown.length > 0 && <LevelMatches {...{ unknown, levels }} onChange={setLevels} />}
              {children}
            </>
          )}
        </Await>
      )}
    </Dialog>
  );
}

function FirstRows({ table: { headers, rows, warnings } }: { table: TablePreview }) {
  return (
    <>
      <Table<string[]>
        label="The first rows"
        rows={rows.slice(0, 4)}
        columns={headers.map((label, at) => ({ label, cell: (row) => row[at] }))}
      />
      <Warnings warnings={warnings} />
    </>
  );
}
