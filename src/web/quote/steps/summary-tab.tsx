// What an approver reads first.
import { hasTechnical } from '../../../pricing/schema/quote.js';
import type { ApprovalSummary, StoredQuote } from '../../../server/api/quote-shapes.js';
import { urlOf } from '../../api/client.js';
import type { Loaded } from '../../api/use-load.js';
import { Facts, Section } from '../../controls/layout.js';
import { Await, Lines } from '../../controls/notices.js';
import { termsInWords } from '../../quotation/terms-in-words.js';
import { href } from '../../shell/route.js';
import { date, instant, inWords, money, percent } from '../../text/format.js';
import { ACTION_WORDS } from './action-words.js';
import { ClaimsRecord } from './claims-record.js';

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
          <ClaimsRecord quote={quote} />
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
