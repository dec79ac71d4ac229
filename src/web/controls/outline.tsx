import { counted, formatCell } from '../../core/format.js';
import { inWords } from '../text/format.js';
import { Table } from './table.js';

const LONG_LIST = 12;

const isPlain = (value: unknown) => typeof value !== 'object' || value === null;

const plainText = (value: unknown): string =>
  typeof value === 'number'
    ? formatCell(value, 'number')
    : String((value as string | null | undefined) ?? '–');

/** Any JSON value, for a person: groups as nested lines, and lists of like groups as tables. */
export function Outline({ value }: { value: unknown }) {
  if (isPlain(value)) return plainText(value);
  if (!Array.isArray(value)) {
    const entries: [string, unknown][] = Object.entries(value as object);
    return (
      <dl className="outline">
        {entries
          .filter(([, each]) => each !== undefined)
          .map(([key, each]) => (
            <div key={key}>
              <dt>{key.includes('.') ? key : inWords(key)}</dt>
              <dd>
                <Outline value={each} />
              </dd>
            </div>
          ))}
      </dl>
    );
  }
  const list = value as Record<string, unknown>[];
  if (list.length <= LONG_LIST) return <List list={list} />;
  return (
    <details>
      <summary>{counted(list.length, 'value')}</summary>
      <List list={list} />
    </details>
  );
}

function List({ list }: { list: Record<string, unknown>[] }) {
  if (list.every(isPlain)) return list.map(plainText).join('; ');
  if (!list.every((row) => row && Object.values(row).every(isPlain)))
    return list.map((row, at) => <Outline key={at} value={row} />);
  const keys = [...new Set(list.flatMap((row) => Object.keys(row)))];
  return (
    <Table<Record<string, unknown>>
      label={keys.map(inWords).join(', ')}
      rows={list}
      columns={keys.map((key) => ({
        label: inWords(key),
        kind: typeof list[0][key] === 'number' ? 'figure' : 'prose',
        cell: (row) => plainText(row[key]),
      }))}
    />
  );
}
