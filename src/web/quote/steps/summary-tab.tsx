// What an approver reads first.
import { sumOf } from '../../../core/sum-of.js';
import { hasTechnical, type BurningCostYear } from '../../../pricing/schema/quote.js';
import type { ApprovalSummary, StoredQuote } from '../../../server/api/quote-shapes.js';
import { urlOf } from '../../api/client.js';
import type { Loaded } from '../../api/use-load.js';
import { Facts, Section } from '../../controls/layout.js';
import { Await, Lines } from '../../controls/notices.js';
import { Table } from '../../controls/table.js';
import { termsInWords } from '../../quotes/terms-in-words.js';
import { href } from '../../shell/route.js';
import { date, instant, inWords, money, percent, period, quantity } from '../../text/format.js';
import { ACTION_WORDS } from './standing.js';

export function SummaryTab({ quote, summary }: { quote: StoredQuote; summary: Loaded<ApprovalSummary> }) {
  return (
    <Await loaded={summary}>
      {(loaded) => (
        <>
          {loaded.referral && (
            <Section
              title="Why it was referred"
              note={`By ${loaded.referral.by}, ${instant(loaded.referral.at)}`}
            >
              <div className="notice caution">
                <Lines
                  lines={
                    loaded.referral.reasons.length > 0
                      ? loaded.referral.reasons
                      : ["It was within the underwriter's authority, and was referred for a second opinion."]
                  }
                />
                {loaded.referral.note && <q>{loaded.referral.note}</q>}
              </div>
            </Section>
          )}
          <Price quote={quote} summary={loaded} />
          <Record quote={quote} />
          <Notes quote={quote} summary={loaded} />
        </>
      )}
    </Await>
  );
}

function Price({
  quote,
  summary: { expiringPremium, targetPremium },
}: {
  quote: StoredQuote;
  summary: ApprovalSummary;
}) {
  const { premium, currency, renewal, risk, movement, options = [] } = quote;
  const amount = (value: number) => money(value, currency, { whole: true });
  const against = (value: number, ours = premium.quoted) => (
    <>
      {amount(value)} <small>{percent(ours / value - 1, { signed: true })}</small>
    </>
  );
  // A broker's figures are for the whole risk.
  const whole = (premium.whole ?? premium).quoted;
  const adjustments = [
    ...(risk.riskAdjustments ?? []).map(
      ({ change, reason }) => `Risk adjustment of ${percent(change, { signed: true })}: ${reason}`,
    ),
    ...(risk.commercialAdjustments ?? []).map(
      ({ change, amount: added, target, reason }) =>
        `${target !== undefined ? `Target premium of ${amount(target)}` : `Commercial adjustment of ${change === undefined ? money(added, currency, { signed: true }) : percent(change, { signed: true })}`}: ${reason}`,
    ),
    ...options.map(
      (option) =>
        `${option.name}: ${amount(option.premium.quoted)}${option.premium.adequacy === null ? '' : `, at ${percent(option.premium.adequacy)} of technical`}`,
    ),
  ];
  return (
    <Section
      title="Price"
      note="The small percentages show how far the quoted premium is above or below each figure."
    >
      <Facts
        as="tiles"
        facts={[
          [movement ? 'Quoted, for the full term' : 'Quoted', amount(premium.quoted)],
          hasTechnical(premium) && premium.technical > 0 && ['Technical', against(premium.technical)],
          Boolean(premium.tariff) && ['Tariff', against(premium.tariff!)],
          [
            'Expiring',
            expiringPremium ? against(expiringPremium, renewal ? premium.quoted : whole) : 'Not known',
          ],
          targetPremium !== undefined && ["Broker's target", against(targetPremium, whole)],
          renewal && ['Rate change', percent(renewal.rateChange, { signed: true })],
          premium.lossRatio !== null && ['Expected loss ratio', percent(premium.lossRatio)],
        ]}
      />
      {adjustments.length > 0 && <Lines lines={adjustments} />}
      <p className="note">
        {termsInWords(risk, currency)
          .map((line) => line.join(': '))
          .join('. ')}
      </p>
    </Section>
  );
}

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

function Record({ quote }: { quote: StoredQuote }) {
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

function Notes({ quote, summary: { submission, notes } }: { quote: StoredQuote; summary: ApprovalSummary }) {
  const lines = [
    ...notes.map(({ action, by, at, note }) => `${ACTION_WORDS[action]} by ${by}, ${instant(at)}: ${note}`),
    ...(quote.conditions ?? []).map(({ kind, text }) => `${inWords(kind)}: ${text}`),
  ];
  return (
    <Section title="Notes" note={lines.length === 0 && !submission?.notes && 'None.'}>
      {submission?.notes && <p className="well">{submission.notes}</p>}
      {lines.length > 0 && <Lines lines={lines} />}
      {submission && (
        <p className="spaced">
          <a href={href(['submissions', submission.id])}>Submission {submission.reference}</a>
          {submission.deadline && <span>Due {date(submission.deadline)}</span>}
          {submission.files.map((name) => (
            <a
              key={name}
              href={urlOf('GET /v1/submissions/:id/file', { params: { id: submission.id }, query: { name } })}
            >
              {name}
            </a>
          ))}
        </p>
      )}
    </Section>
  );
}
