import { sumOf } from '../../../core/sum-of.js';
import type { BurningCostYear } from '../../../pricing/schema/quote.js';
import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import { Section } from '../../controls/layout.js';
import { Table } from '../../controls/table.js';
import { date, inWords, money, period, quantity } from '../../text/format.js';

type Year = Pick<BurningCostYear, 'start' | 'end' | 'exposure' | 'claimCount' | 'incurred'> & {
  scaled?: number;
};

/** The perils together. A tariff blends nothing, so its record is as it was given. */
function yearsOf({ experience: ratings = [], risk: { experience } }: StoredQuote): Year[] {
  if (ratings.length > 0) {
    return ratings[0].years.map((year, at) => {
      const sum = (key: keyof Omit<BurningCostYear, 'start' | 'end'>) =>
        sumOf(ratings, ({ years }) => years[at][key]);
      return {
        ...year,
        claimCount: sum('claimCount'),
        incurred: sum('incurred'),
        scaled: sum('scaled') + sum('scaledTopSliced'),
      };
    });
  }
  return (experience?.periods ?? []).map((given) => {
    const { start, end, byPeril } = given;
    const listed = experience!.claims?.filter(({ date: day }) => start <= day && day <= end);
    const stated = byPeril ? Object.values(byPeril) : [given];
    return {
      start,
      end,
      exposure: given.exposure ?? NaN,
      claimCount: listed?.length ?? given.claimCount ?? sumOf(stated, ({ claimCount = 0 }) => claimCount),
      incurred: sumOf<{ paid?: number; outstanding?: number }>(
        listed ?? stated,
        ({ paid = 0, outstanding = 0 }) => paid + outstanding,
      ),
    };
  });
}

export function ClaimsRecord({ quote }: { quote: StoredQuote }) {
  const years = yearsOf(quote);
  const { experience } = quote.risk;
  const amount = (value?: number) => money(value, quote.currency, { whole: true });
  if (!experience)
    return (
      <Section
        title="Claims record"
        note="No claims experience was given, so the risk is priced at book rates."
      />
    );
  const sum = (key: 'exposure' | 'claimCount' | 'incurred') => sumOf(years, (year) => year[key]);
  const cost = ({ paid = 0, outstanding = 0 }) => paid + outstanding;
  const largest = (experience.claims ?? experience.largeClaims ?? [])
    .toSorted((a, b) => cost(b) - cost(a))
    .slice(0, 3);
  return (
    <Section title="Claims record" note={`As at ${date(experience.asAt)}`}>
      <Table<Year>
        label="Claims record"
        rows={years}
        totals={[
          {
            start: '',
            end: '',
            exposure: sum('exposure'),
            claimCount: sum('claimCount'),
            incurred: sum('incurred'),
          },
        ]}
        columns={[
          { label: 'Period', cell: ({ start, end }) => (start ? period(start, end) : 'Total') },
          !Number.isNaN(sum('exposure')) && {
            label: 'Exposure',
            kind: 'figure',
            cell: ({ exposure }) => quantity(exposure, 1),
          },
          { label: 'Claims', kind: 'figure', cell: ({ claimCount }) => quantity(claimCount) },
          { label: 'Incurred', kind: 'figure', cell: ({ incurred }) => amount(incurred) },
          years[0]?.scaled !== undefined && {
            label: 'Developed, on the quoted terms',
            kind: 'figure',
            cell: ({ scaled }) => scaled !== undefined && amount(scaled),
          },
        ]}
      />
      {largest.length > 0 && (
        <p>
          Largest claims:{' '}
          {largest
            .map(
              (claim) => `${amount(cost(claim))} on ${date(claim.date)}${claim.exclude ? ' (excluded)' : ''}`,
            )
            .join('; ')}
          .
        </p>
      )}
      {quote.experience?.map(({ peril, explanation }) => (
        <p key={peril} className="note">
          {quote.experience!.length > 1 && `${inWords(peril ?? '')}: `}
          {explanation}
        </p>
      ))}
    </Section>
  );
}
