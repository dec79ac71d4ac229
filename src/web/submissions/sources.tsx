// Where each value came from, and what each column was taken to be.
import type { ReactNode } from 'react';
import { counted } from '../../core/format.js';
import type { Answers, Finding, Intake } from '../../intake/submission/schema.js';
import { Select } from '../controls/inputs.js';
import { Table, type TableColumn } from '../controls/table.js';
import { date, inWords, quantity } from '../text/format.js';

export const withDates = (text: string): string =>
  text.replace(/(?<!")\b\d{4}-\d\d-\d\d\b/g, (day) => date(day));

export function Findings({ findings }: { findings: Finding[] }) {
  return (
    <Table<Finding>
      label="What was read"
      rows={findings}
      columns={[
        { label: 'What was read', cell: ({ label }) => label },
        { label: 'Value', kind: 'prose', cell: ({ value }) => withDates(value) },
        { label: 'Source', kind: 'prose', cell: ({ source }) => <span className="faint">{source}</span> },
      ]}
    />
  );
}

export function ItemSources({ intake: { risk, itemSources } }: { intake: Intake }) {
  const { items = [], factors: shared } = risk;
  const names = [...new Set(itemSources.flatMap((source) => Object.keys(source)))].filter(
    (name) => name !== 'row',
  );
  const valueOf = (at: number, name: string) => {
    const value = items[at].factors?.[name] ?? shared?.[name];
    return typeof value === 'number' ? quantity(value) : value;
  };
  const explained = (value: ReactNode, source?: string) => (
    <>
      {value ?? <span className="fault">Needs an answer</span>}
      <br />
      <small>{source}</small>
    </>
  );
  return (
    <details>
      <summary>The schedule as it was read: {counted(items.length, 'row')}</summary>
      <Table<number>
        label="The schedule as it was read"
        rows={[...items.keys()]}
        columns={[
          {
            label: 'Item',
            kind: 'prose',
            cell: (at) => explained(items[at].id ?? at + 1, itemSources[at].row),
          },
          ...names.map((name): TableColumn<number> => ({
            label: inWords(name),
            kind: 'prose',
            cell: (at) => explained(valueOf(at, name), itemSources[at][name]),
          })),
        ]}
      />
    </details>
  );
}

export function Columns({
  intake: { tables },
  onAnswer,
}: {
  intake: Intake;
  onAnswer?: (answers: Answers) => void;
}) {
  return tables.map(({ id, kind, source, rowCount, columns, meanings }) => (
    <details key={id}>
      <summary>
        The columns of the {kind}{' '}
        <span className="faint">
          ({source}; {counted(rowCount, 'row')})
        </span>
      </summary>
      <div className="fields">
        {columns.map((column) => (
          <Select
            key={column.id}
            label={column.heading}
            value={column.meaning}
            disabled={!onAnswer}
            choices={meanings.map(({ value, label }) => [value, label] as const)}
            onChange={(meaning) => onAnswer?.({ [column.id]: meaning })}
          />
        ))}
      </div>
      {onAnswer && (
        <button type="button" className="link" onClick={() => onAnswer({ [id]: 'leave out' })}>
          Leave this table out
        </button>
      )}
    </details>
  ));
}
