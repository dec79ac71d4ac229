import { barX, ruleX } from '@observablehq/plot';
import type { Grouping, PortfolioRow } from '../../store/records/quote.js';
import { useGet } from '../api/use-load.js';
import { Chart, COLOURS, shortened } from '../charts/chart.js';
import { Select } from '../controls/inputs.js';
import { Facts, Page, Section } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { useFilters, useRoute } from '../shell/route.js';
import { money, percent, quantity } from '../text/format.js';
import { BookFilters, useBookFilters } from './book-filters.js';

const GROUPINGS: Record<Grouping, string> = {
  class: 'Book',
  underwriter: 'Underwriter',
  owner: 'Owner',
  team: 'Team',
  broker: 'Broker',
  month: 'Month of inception',
};
const MOST_BARS = 24;

const nameOf = ({ group }: PortfolioRow) => group ?? 'Not given';

export function PortfolioPage() {
  const { by: asked = 'class' } = useRoute().query;
  const by = asked as Grouping;
  const filter = useFilters();
  const portfolio = useGet('GET /v1/portfolio', { query: { by, ...useBookFilters() } });
  const books =
    useGet('GET /v1/portfolio', { query: { by: 'class', ...useBookFilters() } }).value?.items ?? [];
  const simulated = (useGet('GET /v1/books').value?.items ?? []).filter(
    ({ name, example }) => example === 'simulated' && books.some(({ group }) => group === name),
  );
  return (
    <Page
      title="Portfolio"
      note="Premium, adequacy (quoted ÷ technical premium) and rate change for the bound policies."
    >
      <div className="filters">
        <Select label="Group by" choices={Object.entries(GROUPINGS)} {...filter('by')} value={by} />
        <BookFilters />
      </div>
      {simulated.length > 0 && (
        <p className="note">
          These books were fitted on simulated data: {simulated.map(({ name }) => name).join(', ')}.
        </p>
      )}
      <Await loaded={portfolio}>
        {({ items, totals }) =>
          items.length === 0 ? (
            <Empty title="No bound policies">Policies appear here once they are bound.</Empty>
          ) : (
            totals.map((total) => (
              <InCurrency
                key={total.currency}
                by={by}
                total={total}
                rows={items.filter(({ currency }) => currency === total.currency)}
              />
            ))
          )
        }
      </Await>
    </Page>
  );
}

function InCurrency({ by, total, rows }: { by: Grouping; total: PortfolioRow; rows: PortfolioRow[] }) {
  const whole = (value: number) => money(value, total.currency, { whole: true });
  const largest = rows.toSorted((a, b) => b.quoted - a.quoted).slice(0, MOST_BARS);
  const charted = rows.filter((row) => largest.includes(row));
  return (
    <Section title={`Policies in ${total.currency}`}>
      <Facts
        as="tiles"
        facts={[
          ['Policies', quantity(total.policies)],
          ['Written premium', whole(total.written)],
          ['Adequacy', percent(total.adequacy)],
          ['Expected loss ratio', percent(total.lossRatio)],
          ['Rate change on renewals', percent(total.rateChange, { signed: true })],
        ]}
      />
      <Table<PortfolioRow>
        label={`Policies in ${total.currency}`}
        rows={rows}
        totals={[{ ...total, group: 'Total' }]}
        columns={[
          { label: GROUPINGS[by], kind: 'prose', cell: nameOf },
          { label: 'Policies', kind: 'figure', cell: ({ policies }) => quantity(policies) },
          { label: 'Technical premium', kind: 'figure', cell: ({ technical }) => whole(technical) },
          { label: 'Premium as bound', kind: 'figure', cell: ({ quoted }) => whole(quoted) },
          { label: 'Written premium', kind: 'figure', cell: ({ written }) => whole(written) },
          { label: 'Adequacy', kind: 'figure', cell: ({ adequacy }) => percent(adequacy) },
          { label: 'Expected loss ratio', kind: 'figure', cell: ({ lossRatio }) => percent(lossRatio) },
          { label: 'Renewals', kind: 'figure', cell: ({ renewals }) => quantity(renewals) },
          {
            label: 'Rate change',
            kind: 'figure',
            cell: ({ rateChange }) => percent(rateChange, { signed: true }),
          },
        ]}
      />
      <div className="charts">
        <Departures title="Adequacy" rows={charted} measure="adequacy" par={1} />
        <Departures title="Rate change" rows={charted} measure="rateChange" par={0} />
      </div>
    </Section>
  );
}

function Departures(props: {
  title: string;
  rows: PortfolioRow[];
  measure: 'adequacy' | 'rateChange';
  par: number;
}) {
  const { title, measure, par } = props;
  const bars = props.rows.flatMap((row) =>
    row[measure] === null ? [] : { name: nameOf(row), value: row[measure] },
  );
  if (bars.length === 0) return null;
  const reach = Math.max(0.05, ...bars.map(({ value }) => Math.abs(value - par)));
  return (
    <div>
      <h3>{title}</h3>
      <Chart
        label={`${title}: ${bars.map(({ name, value }) => `${name} ${percent(value)}`).join('; ')}`}
        options={{
          height: 30 + 24 * bars.length,
          marginLeft: 150,
          marginTop: 0,
          x: {
            domain: [par - reach, par + reach],
            nice: true,
            grid: true,
            label: null,
            ticks: 5,
            tickFormat: (value: number) => percent(value),
          },
          y: {
            domain: bars.map(({ name }) => name),
            label: null,
            tickSize: 0,
            padding: 0.3,
            tickFormat: shortened,
          },
          marks: [
            barX(bars, {
              y: 'name',
              x1: par,
              x2: 'value',
              fill: ({ value }: { value: number }) => (value < par ? COLOURS.rise : COLOURS.main),
            }),
            ruleX([par]),
          ],
        }}
      />
    </div>
  );
}
