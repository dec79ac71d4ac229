import { useState } from 'react';
import type { RateBook } from '../../book/schema/rate-book.js';
import { GLM_KINDS, type RateRow, type RateTable } from '../../book/schema/relativities.js';
import { formatCell } from '../../core/format.js';
import { CurveChart, RelativityChart } from '../charts/relativity.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Table } from '../controls/table.js';
import { factorLabel } from '../quote/risk/factors.js';
import { inWords, money, quantity } from '../text/format.js';
import { curvePoints, curvesOf, levelName } from './relativity-points.js';

const MOST_CHARTED = 60;

/** A version's tables, compared with those of the version in force if that is a different one. */
export function Relativities({ book, inForce }: { book: RateBook; inForce?: RateBook }) {
  const perils = Object.keys(book.perils);
  const [peril, setPeril] = useState(perils[0]);
  return (
    <>
      {perils.length > 1 && (
        <div className="filters">
          <Select
            label="Peril"
            choices={perils.map((name) => [name, inWords(name)] as const)}
            value={peril}
            onChange={setPeril}
          />
        </div>
      )}
      {GLM_KINDS.map((kind) => {
        const [tariff, old] = [book, inForce].map((each) => each?.perils[peril]?.[kind]);
        if (!tariff) return null;
        const base = (value: number) =>
          kind === 'frequency' || value < 10 ? formatCell(value, 'factor') : money(value, book.currency);
        return (
          <Section
            key={kind}
            title={inWords(kind)}
            note={`Base rate ${base(tariff.base)}${old ? ` (${base(old.base)} in the version in force)` : ''}`}
          >
            {tariff.tables.length === 0 && <p className="note">This does not vary by any rating factor.</p>}
            <div className="charts">
              {tariff.tables.map((table, at) => {
                const before = old?.tables.find(({ factors }) => factors.join() === table.factors.join());
                return (
                  <TableCard
                    key={at}
                    book={book}
                    table={table}
                    old={inForce && before && { book: inForce, table: before }}
                  />
                );
              })}
            </div>
          </Section>
        );
      })}
    </>
  );
}

interface InBook {
  book: RateBook;
  table: RateTable;
}

function TableCard({ book, table, old }: InBook & { old?: InBook }) {
  const title = table.factors.map((name) => factorLabel(name, book.factors[name])).join(' × ');
  const [curve] = curvesOf(book, table);
  const points = curvePoints(book, table);
  const { rows } = table;
  const before = new Map(old?.table.rows.map((row) => [levelName(row), row.value]));
  const isCharted = curve ? points.length > 0 : rows.length <= MOST_CHARTED;
  const has = (key: keyof RateRow) => rows.some((row) => row[key] !== undefined);
  return (
    <div className="card">
      <h3>{title}</h3>
      {isCharted &&
        (curve ? (
          <CurveChart
            title={title}
            points={points}
            old={old ? curvePoints(old.book, old.table) : []}
            isLog={curve.curve === 'log'}
          />
        ) : (
          <RelativityChart
            title={title}
            levels={rows.map((row) => ({ ...row, level: levelName(row), old: before.get(levelName(row)) }))}
          />
        ))}
      <details open={!isCharted}>
        <summary>Figures</summary>
        <Table<RateRow>
          label={title}
          rows={rows}
          columns={[
            {
              label: 'Level',
              kind: 'prose',
              cell: (row) => levelName(row) || `${inWords(curve?.curve ?? '')} curve`,
            },
            {
              label: curve ? 'Coefficient' : 'Relativity',
              kind: 'figure',
              cell: ({ value }) => formatCell(value, 'factor'),
            },
            old !== undefined && {
              label: 'In force',
              kind: 'figure',
              cell: (row) => formatCell(before.get(levelName(row)), 'factor'),
            },
            has('fitted') && {
              label: 'As fitted',
              kind: 'figure',
              cell: ({ fitted }) => formatCell(fitted, 'factor'),
            },
            has('exposure') && {
              label: 'Exposure',
              kind: 'figure',
              cell: ({ exposure }) => quantity(exposure, 0),
            },
            has('refer') && { label: 'Referral reason', kind: 'prose', cell: ({ refer }) => refer },
          ]}
        />
      </details>
    </div>
  );
}
