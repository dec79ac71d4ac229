import { useEffect, useMemo, useState } from 'react';
import { counted } from '../../core/format.js';
import type { Answers, Intake } from '../../intake/submission/schema.js';
import { call } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { Await, Warnings } from '../controls/notices.js';
import { withParticulars, withLine } from './content.js';
import { LinePrice } from './line-price.js';
import { QuestionCard } from './questions.js';
import { Columns, Findings, ItemSources, withDates } from './sources.js';
import type { LineProps } from './use-submission.js';

export function LineFromFiles({ editing, line, isRecord }: LineProps & { isRecord: boolean }) {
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
    <Await loaded={intake} keepsLatest>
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
            {!isRecord && questions.length === 0 && <LinePrice {...{ editing, line }} risk={value?.risk} />}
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
