import { useState } from 'react';
import { counted } from '../../core/format.js';
import { columnKey } from '../../core/label.js';
import type { ColumnOutline, TableOutline } from '../../modelling/explore/columns.js';
import type { Loaded } from '../api/use-load.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Await } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { quantity } from '../text/format.js';
import type { ModelEditing, ModelText } from './model-text.js';
import {
  exposureInUnits,
  joinOf,
  roleOf,
  rolesFor,
  setJoin,
  setRole,
  type JoinPair,
  type Side,
} from './roles.js';

export type Outlines = Record<Side, Loaded<TableOutline>>;

type Row = Pick<ColumnOutline, 'name' | 'spelling' | 'blanks'> & { holds: string };

const TYPES = { number: 'Numbers', date: 'Dates', text: 'Text' };

/** The file's columns, and then those that the model derives. */
function rowsOf(model: ModelText, side: Side, outline?: TableOutline): Row[] {
  const own = (outline?.columns ?? []).map(({ type, distinct, values, ...column }) => ({
    ...column,
    holds:
      `${TYPES[type]}, ${quantity(distinct)} distinct${column.blanks > 0 ? `, ${quantity(column.blanks)} blank` : ''}: ` +
      `${values.join(' · ').slice(0, 60)}${distinct > values.length ? ' …' : ''}`,
  }));
  const hidden = [
    ...own.map(({ name }) => name),
    (side === 'policies' && exposureInUnits(model)?.derived) || '',
  ].map(columnKey);
  const derived = model
    .keysAt(side, 'derive')
    .filter((name) => !hidden.includes(columnKey(name)))
    .map((name) => ({
      name,
      spelling: `\`${name}\``,
      blanks: 0,
      holds: `Calculated as ${model.textAt(side, 'derive', name)}`,
    }));
  return [...own, ...derived];
}

export function ColumnsTab({ outlines, ...editing }: ModelEditing & { outlines: Outlines }) {
  const { model } = editing;
  const names = (side: Side) => rowsOf(model, side, outlines[side].value).map(({ name }) => name);
  return (
    <div className="halves-page">
      <Columns side="policies" title="Policies" outline={outlines.policies} {...editing} />
      {model.at('claims') !== undefined && (
        <div className="stack">
          <Columns side="claims" title="Claims" outline={outlines.claims} {...editing} />
          <Join policies={names('policies')} claims={names('claims')} {...editing} />
        </div>
      )}
    </div>
  );
}

function Columns(props: ModelEditing & { side: Side; title: string; outline: Loaded<TableOutline> }) {
  const { side, title, outline, model, edit } = props;
  const { sheets = [], sheet = '', rows: rowCount } = outline.latest ?? {};
  const joined = joinOf(model).map((pair) => columnKey(pair[side === 'policies' ? 0 : 1]));
  return (
    <Section
      title={title}
      note={`${model.textAt(side, 'file')}${rowCount === undefined ? '' : `, ${counted(rowCount, 'row')}`}`}
    >
      {sheets.length > 1 && (
        <Select
          label={`Sheet of ${title.toLowerCase()}`}
          choices={sheets}
          value={model.textAt(side, 'sheet') || sheet}
          onChange={(chosen) => edit((text) => text.set([side, 'sheet'], chosen))}
        />
      )}
      <Await loaded={outline}>
        {(table) => {
          const rows = rowsOf(model, side, table);
          return (
            <Table<Row>
              label={`Columns of ${title.toLowerCase()}`}
              rows={rows}
              columns={[
                {
                  label: 'Column',
                  kind: 'prose',
                  cell: ({ name, holds }) => (
                    <>
                      <strong>{name}</strong>
                      <div className="note">{holds}</div>
                    </>
                  ),
                },
                {
                  label: 'Role',
                  cell: (row) => (
                    <Select
                      label={`Role of ${row.name} in ${title.toLowerCase()}`}
                      hideLabel
                      className="role"
                      blank={joined.includes(columnKey(row.name)) ? 'Links claims to policies' : 'No role'}
                      choices={rolesFor(model, side)}
                      value={roleOf(model, side, row.name)}
                      onChange={(role) =>
                        edit((text) =>
                          setRole(
                            text,
                            side,
                            row,
                            role,
                            rows.map(({ name }) => name),
                          ),
                        )
                      }
                    />
                  ),
                },
              ]}
            />
          );
        }}
      </Await>
    </Section>
  );
}

function Join({ policies, claims, model, edit }: ModelEditing & Record<Side, string[]>) {
  const pairs = joinOf(model);
  /** A pair goes into the model only when it has both its columns. */
  const [begun, setBegun] = useState<JoinPair>(['', '']);
  function change(at: number, pair: JoinPair) {
    const isWhole = pair.every(Boolean);
    if (at === pairs.length) setBegun(isWhole ? ['', ''] : pair);
    if (isWhole || at < pairs.length)
      edit((text) => setJoin(text, isWhole ? pairs.toSpliced(at, 1, pair) : pairs.toSpliced(at, 1)));
  }
  return (
    <Section
      title="Link claims to policies"
      note="A claim belongs to the policy row where all these columns match."
    >
      {[...pairs, begun].map(([policy, claim], at) => (
        <div key={at} className="fields halves">
          <Select
            label={`Policy column ${at + 1}`}
            blank={at < pairs.length ? 'Remove' : 'Choose a column'}
            choices={policies.filter((name) => name === policy || !pairs.some(([used]) => used === name))}
            value={policy}
            onChange={(name) => change(at, [name, claim])}
          />
          <Select
            label={`Claims column ${at + 1}`}
            blank={at < pairs.length ? 'Remove' : 'Choose a column'}
            choices={claims}
            value={claim}
            onChange={(name) => change(at, [policy, name])}
          />
        </div>
      ))}
    </Section>
  );
}
