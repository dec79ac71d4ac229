import type { RateBook } from '../../book/schema/rate-book.js';
import type { TariffStep, TariffTable } from '../../book/tariff/schema.js';
import { named } from '../../core/records.js';
import { Section } from '../controls/layout.js';
import { Table } from '../controls/table.js';
import { inWords, quantity } from '../text/format.js';
import { Examples } from './examples.js';
import { chargeRule, finishing, runsFor, stepRule, type Phrase } from './tariff-words.js';

type Charge = NonNullable<NonNullable<RateBook['pricing']>['charges']>[number];

const Rule = ({ phrase }: { phrase: Phrase }) =>
  phrase.map((part, at) => (typeof part === 'string' ? part : <code key={at}>{part.formula}</code>));

const Name = ({ id, label }: { id: string; label?: string }) => (
  <>
    {label ?? inWords(id)} <code className="faint">{id}</code>
  </>
);

/** A rate manual: its steps in order, the charges after them, its examples and its tables. */
export function Tariff({ book }: { book: RateBook }) {
  const { steps = [], tables = {} } = book.tariff ?? {};
  const charges = book.pricing?.charges ?? [];
  return (
    <>
      {steps.length > 0 && (
        <Section title="Steps" note="The premium is the sum of the steps marked as charged.">
          <Table<TariffStep>
            label="Steps"
            rows={steps}
            isWhole
            columns={[
              { label: 'No.', cell: (step) => steps.indexOf(step) + 1 },
              { label: 'Step', kind: 'prose', cell: (step) => <Name {...step} /> },
              { label: 'Calculated for', cell: (step) => runsFor(step, steps) },
              { label: 'Rule', kind: 'prose', cell: (step) => <Rule phrase={stepRule(step, steps)} /> },
              {
                label: 'Limits and rounding',
                kind: 'prose',
                cell: (step) => <Rule phrase={finishing(step)} />,
              },
              { label: 'Charged', cell: ({ charge }) => charge && 'Yes' },
            ]}
          />
        </Section>
      )}
      {charges.length > 0 && (
        <Section title="Taxes and fees">
          <Table<Charge>
            label="Taxes and fees"
            rows={charges}
            columns={[
              { label: 'Charge', kind: 'prose', cell: (charge) => <Name {...charge} /> },
              { label: 'Type', cell: ({ kind }) => inWords(kind) },
              { label: 'Rule', kind: 'prose', cell: (charge) => <Rule phrase={chargeRule(charge)} /> },
              {
                label: 'Limits and rounding',
                kind: 'prose',
                cell: (charge) => <Rule phrase={finishing(charge)} />,
              },
              { label: 'Charged on', cell: ({ on = ['new', 'renewal'] }) => inWords(on.join(', ')) },
            ]}
          />
        </Section>
      )}
      <Examples book={book} />
      {Object.keys(tables).length > 0 && (
        <Section title="Tables">
          <div className="charts">
            {Object.entries(tables).map(([name, table]) => (
              <TableCard key={name} name={name} table={table} />
            ))}
          </div>
        </Section>
      )}
    </>
  );
}

function TableCard({ name, table }: { name: string; table: TariffTable }) {
  const { label, keys, match, rows, value = 'Value' } = table;
  return (
    <div className="card long">
      <h3>
        <Name id={name} label={label} />
      </h3>
      <Table<TariffTable['rows'][number]>
        label={label ?? inWords(name)}
        rows={rows}
        columns={[
          ...keys.map((key, at) => ({
            label: named(match, key) ? `${key} (${named(match, key)})` : key,
            kind: 'prose' as const,
            cell: (row: TariffTable['rows'][number]) => row[at],
          })),
          {
            label: value,
            kind: 'figure',
            cell: ({ [keys.length]: cell }) =>
              typeof cell === 'number' ? quantity(cell, 20) : (cell ?? 'No rate'),
          },
        ]}
      />
    </div>
  );
}
