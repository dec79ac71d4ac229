import { useEffect, useMemo, useState } from 'react';
import { counted } from '../../core/format.js';
import type { Answers, Intake } from '../../intake/submission/schema.js';
import type { RiskInput } from '../../pricing/schema/risk.js';
import type { SubmissionContent, SubmissionLine } from '../../store/records/submission.js';
import { call, randomKey } from '../api/client.js';
import { useAction, useLoad } from '../api/use-load.js';
import { Facts, Section } from '../controls/layout.js';
import { Await, Faults, Lines, Warnings } from '../controls/notices.js';
import { toDraft } from '../draft/convert.js';
import type { DraftGroup } from '../draft/draft.js';
import { forgetDraft } from '../draft/storage.js';
import { Verdict } from '../quote/price/verdict.js';
import { QuoteTable } from '../quotes/quote-table.js';
import { go, href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { inWords, money, percent } from '../text/format.js';
import { withLine } from './content.js';
import { QuestionCard } from './questions.js';
import { Columns, Findings, ItemSources, withDates } from './sources.js';
import { lineDraftId } from './start.js';
import type { Editing } from './use-submission.js';

interface Props {
  editing: Editing;
  line: SubmissionLine;
}

/** What the files say fills the submission's blanks, and replaces nothing that was typed. */
export function withParticulars(
  content: SubmissionContent,
  { risk, particulars }: Intake,
): SubmissionContent {
  const { address, business, deadline, expiringPremium, targetPremium } = particulars;
  const found = { client: risk.account, broker: risk.broker, address, business, deadline };
  const given = Object.fromEntries(Object.entries(content).filter(([, value]) => value !== undefined));
  return withLine({ ...found, ...given }, risk.book!, (line) => ({
    expiringPremium: line.expiringPremium ?? expiringPremium,
    targetPremium: line.targetPremium ?? targetPremium,
  }));
}

export function Line({ editing, line }: Props) {
  const { saved, change } = editing;
  const { mayQuote, user } = useSession();
  const { book, draft } = line;
  const quote = saved.quotes.find((each) => each.book.name === book);
  const isQuoted = quote !== undefined && quote.status !== 'declined' && quote.status !== 'lapsed';
  const [showsSources, setShowsSources] = useState(false);
  const hasFiles = Boolean(saved.files?.length);
  const address = href(['drafts', lineDraftId(saved.id, book)]);
  function dropDraft() {
    forgetDraft(user.name, lineDraftId(saved.id, book));
    change((content) => withLine(content, book, () => ({ draft: undefined })));
  }
  return (
    <Section
      title={inWords(book)}
      actions={
        mayQuote &&
        !quote &&
        !draft && (
          <button
            type="button"
            className="link"
            onClick={() =>
              change((content) => ({
                ...content,
                lines: content.lines?.filter((each) => each.book !== book),
              }))
            }
          >
            Remove this line
          </button>
        )
      }
    >
      {quote && <QuoteTable quotes={[quote]} isBrief />}
      {isQuoted ? (
        hasFiles && (
          <details onToggle={({ currentTarget }) => setShowsSources(currentTarget.open)}>
            <summary>What was read from the broker's files (without any later changes to the quote)</summary>
            {showsSources && <Reading {...{ editing, line }} isRecord />}
          </details>
        )
      ) : draft || !hasFiles ? (
        <div className="notice spaced">
          {draft
            ? 'A quote has been started but not finished.'
            : "Add the broker's files, or enter the risk yourself."}
          {mayQuote && (
            <button
              type="button"
              className="primary"
              onClick={() =>
                void editing.save().then(
                  () => go(address),
                  () => {},
                )
              }
            >
              {draft ? 'Continue' : 'Enter the risk'}
            </button>
          )}
          {mayQuote && draft && hasFiles && (
            <button type="button" onClick={dropDraft}>
              Discard it, and read the files again
            </button>
          )}
        </div>
      ) : (
        <Reading {...{ editing, line }} isRecord={!mayQuote} />
      )}
    </Section>
  );
}

function Reading({ editing, line, isRecord }: Props & { isRecord: boolean }) {
  const { saved, change } = editing;
  const { book, answers = {} } = line;
  // The files are read as they are saved, so a change to them is waited for.
  const key = JSON.stringify([{ submission: saved.id, book, answers }, saved.files, saved.broker]);
  const intake = useLoad(
    useMemo(
      () => (signal: AbortSignal) =>
        call('POST /v1/intake', { body: (JSON.parse(key) as [object])[0], signal }),
      [key],
    ),
  );
  const [filledFrom, setFilledFrom] = useState<string>();
  const files = JSON.stringify(saved.files);
  const { value } = intake;
  useEffect(() => {
    if (!value || isRecord || filledFrom === files) return;
    const timer = setTimeout(() => {
      setFilledFrom(files);
      if (
        JSON.stringify(withParticulars(editing.content, value)) !==
        JSON.stringify(withLine(editing.content, book, () => ({})))
      )
        change((content) => withParticulars(content, value));
    });
    return () => clearTimeout(timer);
  }, [value, isRecord, filledFrom, files, editing.content, book, change]);

  const onAnswer = (given: Answers) =>
    change((content) =>
      withLine(content, book, (own) => ({
        answers: Object.fromEntries(
          Object.entries({ ...own.answers, ...given }).filter(([, answer]) => answer),
        ),
      })),
    );
  return (
    <Await loaded={intake} lingers>
      {(shown) => {
        const { questions, settled, findings, warnings } = shown;
        const card = (question: Intake['questions'][number]) => (
          <QuestionCard
            key={`${question.id} ${question.answer}`}
            question={{ ...question, text: withDates(question.text) }}
            {...{ answers, onAnswer }}
          />
        );
        const remembered = settled.filter(({ isRemembered }) => isRemembered).length;
        return (
          <div className="stack" aria-busy={!value}>
            {!isRecord && questions.length > 0 && (
              <div className="stack" role="region" aria-label="Questions">
                <h3>Answer {counted(questions.length, 'question')} to get a price</h3>
                {questions.map(card)}
              </div>
            )}
            {!isRecord && questions.length === 0 && <Price {...{ editing, line }} risk={value?.risk} />}
            <Warnings warnings={warnings} />
            <Findings findings={findings} />
            {settled.length > 0 && (
              <details open={remembered > 0}>
                <summary>
                  {counted(settled.length, 'answer')}
                  {remembered > 0 && `, ${remembered} of them remembered for this broker`}
                </summary>
                <fieldset disabled={isRecord}>{settled.map(card)}</fieldset>
              </details>
            )}
            <ItemSources intake={shown} />
            <Columns intake={shown} onAnswer={isRecord ? undefined : onAnswer} />
          </div>
        );
      }}
    </Await>
  );
}

function Price({ editing, line, risk: read }: Props & { risk?: RiskInput }) {
  const { saved, content, change, save } = editing;
  const { client, broker } = content;
  const risk = useMemo(
    () => read && { ...read, account: client ?? read.account, broker: broker ?? read.broker },
    [read, client, broker],
  );
  const priced = useLoad(
    useMemo(() => read && ((signal: AbortSignal) => call('POST /v1/assess', { body: read, signal })), [read]),
  );
  const idempotencyKey = useMemo(() => risk && randomKey(), [risk]);
  const action = useAction();
  async function createQuote() {
    await save();
    const { id } = await call('POST /v1/quotes', {
      body: risk,
      query: { submission: saved.id },
      idempotencyKey,
    });
    go(href(['quotes', id]));
  }
  async function edit() {
    change((last) => withLine(last, line.book, () => ({ draft: toDraft(risk) as DraftGroup })));
    await save();
    go(href(['drafts', lineDraftId(saved.id, line.book)]));
  }
  const quote = priced.value;
  const amount = (value: number) => money(value, quote!.currency);
  const against = (value: number) =>
    `${amount(value)} (${percent((quote!.premium.whole ?? quote!.premium).quoted / value - 1, { signed: true })})`;
  return (
    <div className="stack" data-price={quote ? 'current' : 'none'}>
      {quote ? (
        <>
          <Facts
            as="tiles"
            facts={[
              [
                quote.premium.whole ? 'Our share of the premium' : 'Premium',
                <output>{amount(quote.premium.quoted)}</output>,
              ],
              ['Payable with tax', amount(quote.premium.payable)],
              line.expiringPremium !== undefined && [
                'Compared with the expiring premium',
                against(line.expiringPremium),
              ],
              line.targetPremium !== undefined && [
                "Compared with the broker's target",
                against(line.targetPremium),
              ],
            ]}
          />
          <Verdict authority={quote.authority} />
          {quote.warnings.length > 0 && (
            <div className="notice">
              <Lines lines={quote.warnings} />
            </div>
          )}
        </>
      ) : (
        !priced.faults && <p className="loading">Pricing…</p>
      )}
      <Faults faults={priced.faults ?? action.faults} />
      <div className="spaced">
        <button
          type="button"
          className="primary"
          disabled={!quote}
          aria-busy={action.busy}
          onClick={() => action.busy || action.run(createQuote)}
        >
          Save as a quote
        </button>
        {priced.faults && (
          <button type="button" onClick={() => action.run(edit)}>
            Fix the errors in the quote form
          </button>
        )}
      </div>
    </div>
  );
}
