import { useState, type ReactNode } from 'react';
import { quantity } from '../text/format.js';

export interface TableColumn<Row> {
  label: string;
  cell: (row: Row) => ReactNode;
  /** Figures are right-aligned, prose may wrap, and a column of buttons has a hidden heading. */
  kind?: 'figure' | 'prose' | 'buttons';
  /** What the service sorts it by. */
  sort?: string;
}

export interface Sorting {
  sort?: string;
  order?: 'desc';
  onSort: (key: string) => void;
}

interface Props<Row> {
  label: string;
  columns: (TableColumn<Row> | false)[];
  rows: readonly Row[];
  totals?: readonly Row[];
  /** Fetches further rows. */
  more?: () => void;
  /** Every row at once, as for print. */
  isWhole?: boolean;
  sorting?: Sorting;
}

const ROWS_AT_FIRST = 200;

export function Table<Row>({ label, rows, totals, more, isWhole = false, sorting, ...props }: Props<Row>) {
  const columns = props.columns.filter((column) => column !== false);
  const [showsAll, setShowsAll] = useState(isWhole);
  const shown = showsAll ? rows : rows.slice(0, ROWS_AT_FIRST);
  const line = (row: Row, at: number) => (
    <tr key={at}>
      {columns.map(({ cell, kind }, place) => (
        <td key={place} className={kind}>
          {cell(row)}
        </td>
      ))}
    </tr>
  );
  return (
    <>
      <div className="table" tabIndex={0} role="group" aria-label={label}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map(({ label: heading, kind, sort }, at) => (
                <th
                  key={at}
                  scope="col"
                  className={kind}
                  aria-sort={
                    sort && sort === sorting?.sort ? (sorting.order ? 'descending' : 'ascending') : undefined
                  }
                >
                  {kind === 'buttons' ? (
                    <span className="visually-hidden">{heading}</span>
                  ) : sort && sorting ? (
                    <button type="button" className="link" onClick={() => sorting.onSort(sort)}>
                      {heading}
                    </button>
                  ) : (
                    heading
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{shown.map(line)}</tbody>
          {totals && <tfoot>{totals.map(line)}</tfoot>}
        </table>
      </div>
      {(more || shown.length < rows.length) && (
        <button
          type="button"
          className="more"
          onClick={shown.length < rows.length ? () => setShowsAll(true) : more}
        >
          {shown.length < rows.length ? `Show all ${quantity(rows.length)} rows` : 'Show more'}
        </button>
      )}
    </>
  );
}
