import {
  hasTechnical,
  type BurningCostYear,
  type ExpectedClaims,
  type ExperienceRating,
} from '../../../pricing/schema/quote.js';
import type { RenewalSplit } from '../../../pricing/schema/renewal-split.js';
import type { Assessment } from '../../../server/api/quote-shapes.js';
import { BurningCostChart, yearLabels } from '../../charts/burning-cost.js';
import type { Step } from '../../charts/waterfall-bars.js';
import { Waterfall } from '../../charts/waterfall.js';
import { Facts, Section } from '../../controls/layout.js';
import { Table, type TableColumn } from '../../controls/table.js';
import { inWords, money, percent, quantity } from '../../text/format.js';

/** Each subtotal goes where the running sum reaches it, so a new premium step needs no code here. */
function withTotals({ breakdown, premium }: Assessment): Step[] {
  let sum = 0;
  const sums = breakdown.map(({ amount }) => (sum += amount));
  const reaches = (total: number) => (each: number) => Math.abs(each - total) < 1e-4;
  const [start, name] = hasTechnical(premium)
    ? [premium.technical, 'Technical premium']
    : [premium.tariff!, 'Tariff premium'];
  const technical = sums.findIndex(reaches(start)) + 1 || breakdown.length;
  const quoted = Math.max(technical, sums.findLastIndex(reaches(premium.quoted)) + 1);
  const [commercial, tax] = [breakdown.slice(technical, quoted), breakdown.slice(quoted)];
  return [
    ...breakdown.slice(0, technical),
    ...(commercial.length > 0 ? [{ label: name }, ...commercial] : []),
    ...(tax.length > 0 ? [{ label: 'Quoted premium' }, ...tax] : []),
    { label: 'Payable' },
  ];
}

export function WhyTab({ quote }: { quote: Assessment }) {
  const { currency, experience, renewal } = quote;
  return (
    <>
      <Section title="From book rate to amount payable">
        <Waterfall steps={withTotals(quote)} currency={currency} />
      </Section>
      {renewal && <Renewal renewal={renewal} currency={currency} />}
      {experience?.map((rating) => (
        <Experience key={rating.peril} rating={rating} currency={currency} />
      ))}
      {!experience?.length && hasTechnical(quote.premium) && (
        <Section title="Experience">
          <p className="note">No claims experience was entered, so the risk is priced at book rates.</p>
        </Section>
      )}
      {hasTechnical(quote.premium) && <ClaimsByPeril quote={quote} />}
    </>
  );
}

function Renewal({ renewal, currency }: { renewal: RenewalSplit; currency: string }) {
  return (
    <Section
      title="From the expiring premium"
      note={`Pure rate change: ${percent(renewal.rateChange, { signed: true })}`}
    >
      <Waterfall
        steps={[
          { label: 'Expiring premium', amount: renewal.expiring },
          ...renewal.steps,
          { label: 'Renewal premium' },
        ]}
        currency={currency}
      />
      {renewal.notes.map((note) => (
        <p key={note} className="note">
          {note}
        </p>
      ))}
    </Section>
  );
}

function Experience({ rating, currency }: { rating: ExperienceRating; currency: string }) {
  const whole = (value: number) => money(value, currency, { whole: true });
  const labels = yearLabels(rating.years);
  const step = (
    label: string,
    key: Exclude<keyof BurningCostYear, 'start' | 'end'>,
    show = whole,
  ): TableColumn<BurningCostYear> => ({
    label,
    kind: 'figure',
    cell: (year) => show(year[key]),
  });
  const title =
    rating.peril === null
      ? 'Own experience and book rates'
      : `Experience: ${inWords(rating.peril).toLowerCase()}`;
  return (
    <Section title={title} note="The cost of attritional claims, adjusted to the quoted exposure and terms.">
      <p>{rating.explanation}</p>
      <div className="beside-chart">
        <BurningCostChart rating={rating} currency={currency} />
        <Facts
          facts={[
            ['At book rates', whole(rating.book)],
            ['Burning cost', whole(rating.experience)],
            ['Blend', <strong>{whole(rating.blend)}</strong>],
            [
              rating.severityWeight === undefined ? 'Credibility' : 'Frequency credibility',
              percent(rating.weight),
            ],
            rating.severityWeight !== undefined && ['Severity credibility', percent(rating.severityWeight)],
            [
              'Residual trend a year',
              percent(rating.trend, { signed: true }),
              "The yearly change that remains in the burning cost after the book's trend is applied.",
            ],
            [
              'Volatility',
              percent(rating.volatility),
              'How much the burning cost varies between years (its coefficient of variation).',
            ],
          ]}
        />
      </div>
      <p className="note">From left to right, the columns turn the claims incurred into the burning cost.</p>
      <Table
        label={`${title}, by period`}
        rows={rating.years}
        columns={[
          { label: 'Period', cell: (year) => labels[rating.years.indexOf(year)] },
          step('Exposure', 'exposure', (value) => quantity(value, 1)),
          step('Claims', 'claimCount', quantity),
          step('Incurred', 'incurred'),
          step('Developed', 'developed'),
          step('At quoted excess', 'restated'),
          step('Trended', 'trended'),
          step('Above attritional limit', 'topSliced'),
          step('Capped', 'capped'),
          step('At quoted exposure', 'scaled'),
        ]}
      />
    </Section>
  );
}

function ClaimsByPeril({ quote: { perils, expected, currency } }: { quote: Assessment }) {
  type Row = [string, ExpectedClaims];
  const rows = Object.entries(perils);
  const kinds = ['attritional', 'large', 'catastrophe', 'latent'] as const;
  const whole = (value: number) => money(value, currency, { whole: true });
  return (
    <Section title="Expected claims">
      <Table<Row>
        label="Expected claims"
        rows={rows}
        totals={[['Whole risk', expected]]}
        columns={[
          { label: 'Peril', cell: ([peril]) => inWords(peril) },
          { label: 'Number', kind: 'figure', cell: ([, claims]) => claims.claimCount.toFixed(2) },
          ...kinds.map((kind): TableColumn<Row> => ({
            label: inWords(kind),
            kind: 'figure',
            cell: ([, claims]) => whole(claims[kind]),
          })),
          {
            label: 'Total',
            kind: 'figure',
            cell: ([, claims]) => whole(kinds.reduce((sum, kind) => sum + claims[kind], 0)),
          },
        ]}
      />
    </Section>
  );
}
