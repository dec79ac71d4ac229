import { useState } from 'react';
import type { Figure, FigureGroup } from '../../../book/adjust/schema.js';
import { labelKey } from '../../../core/label.js';
import { RelativityChart } from '../../charts/relativity.js';
import { Input } from '../../controls/inputs.js';
import { Table } from '../../controls/table.js';
import { percent, quantity } from '../../text/format.js';
import { figureText, readEntry, type Typed } from './typed-changes.js';

const MOST_CHARTED = 25;

const NOTES: Partial<Record<FigureGroup['kind'], string>> = {
  relativity: 'The base rate is not rebalanced, so raising a relativity raises the total premium.',
  coefficient: 'These are the slopes of a curve, and not relativities.',
  loading: 'Type rates as percentages: for 12.5%, type 12.5.',
  example: 'Work out the new figures by hand or in a spreadsheet, so that they remain an independent check.',
};

interface Props {
  group: FigureGroup;
  typed: Typed;
  onType: (id: string, text: string) => void;
}

/** One table of a book, with a box beside each figure for its new value. */
export function FigureTable({ group, typed, onType }: Props) {
  const [search, setSearch] = useState('');
  const { kind, title, figures } = group;
  const entryOf = (figure: Figure) => readEntry(group, figure, typed[figure.id]);
  const has = (key: keyof Figure) => figures.some((figure) => figure[key] !== undefined);
  const isLong = figures.length > MOST_CHARTED;

  function move(figure: Figure) {
    const { value } = entryOf(figure) ?? {};
    if (typeof value !== 'number') return null;
    const [low = -Infinity, high = Infinity] = figure.interval ?? [];
    return (
      <>
        {figure.format === 'number' &&
          Boolean(figure.value) &&
          percent(value / Number(figure.value) - 1, { signed: true })}{' '}
        {(value < low || value > high) && <span className="status caution">Outside the interval</span>}
      </>
    );
  }

  return (
    <>
      {NOTES[kind] && <p className="note">{NOTES[kind]}</p>}
      {isLong && <Input label="Find a row" type="search" value={search} onChange={setSearch} />}
      <div>
        <Table<Figure>
          label={title}
          rows={figures.filter(({ label }) => labelKey(label).includes(labelKey(search)))}
          columns={[
            {
              label: kind === 'relativity' ? 'Level' : 'Figure',
              kind: 'prose',
              cell: ({ label, refer }) => (
                <>
                  {label}
                  {refer && <div className="note">Referral reason: {refer}</div>}
                </>
              ),
            },
            has('exposure') && {
              label: 'Exposure',
              kind: 'figure',
              cell: ({ exposure }) => quantity(exposure, 0),
            },
            has('fitted') && {
              label: 'Fitted',
              kind: 'figure',
              cell: ({ fitted }) => figureText(fitted ?? '–'),
            },
            has('interval') && {
              label: '95% interval',
              kind: 'figure',
              cell: ({ interval }) => interval?.map((end) => figureText(end)).join(' to ') ?? '–',
            },
            { label: 'Current', kind: 'figure', cell: ({ value, format }) => figureText(value, format) },
            {
              label: 'New',
              cell: (figure) => (
                <div className="with-unit">
                  <Input
                    label={`New value for ${figure.label}`}
                    hideLabel
                    value={typed[figure.id] ?? ''}
                    fault={entryOf(figure)?.fault}
                    onChange={(text) => onType(figure.id, text)}
                  />
                  {figure.format === 'percent' && '%'}
                </div>
              ),
            },
            { label: 'Change', kind: 'prose', cell: move },
          ]}
        />
      </div>
      {kind === 'relativity' && has('fitted') && !has('interval') && (
        <p className="note">
          This table has no confidence intervals. They are available for versions fitted on the Modelling
          page.
        </p>
      )}
      {kind === 'relativity' && !isLong && (
        <RelativityChart
          title={title}
          oldName="Current"
          levels={figures.map((figure) => {
            const value = entryOf(figure)?.value;
            const old = Number(figure.value);
            return {
              ...figure,
              level: figure.label,
              ...(value === undefined ? { value: old } : { value: Number(value), old }),
            };
          })}
        />
      )}
    </>
  );
}
