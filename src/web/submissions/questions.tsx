import { useId, useState } from 'react';
import type { Answers, Question } from '../../intake/submission/schema.js';
import { Input, Select } from '../controls/inputs.js';
import { date, percent, quantity } from '../text/format.js';
import { readNumber, readPercent } from '../text/typed.js';

interface Props {
  question: Question;
  answers: Answers;
  onAnswer: (answers: Answers) => void;
}

/** More choices than this are shown as a drop-down list instead of buttons. */
const MOST_BUTTONS = 7;

function inWords({ choices, input }: Question, value: string): string {
  const known = choices?.find((choice) => choice.value === value)?.label;
  if (known !== undefined || input === undefined || input === 'text') return known ?? value;
  return input === 'date'
    ? date(value)
    : input === 'percent'
      ? percent(Number(value))
      : quantity(Number(value), 6);
}

/** Nothing is chosen beforehand, so that no answer is given without being read. */
export function QuestionCard({ question, answers, onAnswer }: Props) {
  const {
    id,
    text,
    source,
    choices = [],
    input,
    suggestion,
    parts,
    problem,
    answer,
    isRemembered,
  } = question;
  const [isApart, setApart] = useState(() => parts?.some((part) => answers[part.id]) ?? false);
  const label = useId();
  const give = (value: string) =>
    onAnswer({ ...Object.fromEntries(parts?.map((part) => [part.id, '']) ?? []), [id]: value });
  return (
    <div className="question" role="group" aria-labelledby={label}>
      <p id={label}>{text}</p>
      {(source ?? isRemembered) && (
        <small>{[source, isRemembered && 'Remembered for this broker'].filter(Boolean).join('. ')}</small>
      )}
      {problem && <p className="fault">{problem}</p>}
      {!isApart && (
        <div className="spaced">
          {input && suggestion !== undefined && answer === undefined && (
            <button type="button" onClick={() => give(suggestion)}>
              Use {inWords(question, suggestion)}
            </button>
          )}
          {input && <Typed question={question} label="Your answer" value={answer} onGive={give} />}
          {choices.length > MOST_BUTTONS ? (
            <Select
              label="Your choice"
              hideLabel
              blank="Choose…"
              value={answer ?? ''}
              choices={choices.map((each) => [each.value, each.label] as const)}
              onChange={give}
            />
          ) : (
            choices.map(({ value, label }) => (
              <button key={value} type="button" aria-pressed={value === answer} onClick={() => give(value)}>
                {label}
                {value === suggestion && answer === undefined && <small> (suggested)</small>}
              </button>
            ))
          )}
          {!input && choices.length > MOST_BUTTONS && suggestion !== undefined && answer === undefined && (
            <button type="button" onClick={() => give(suggestion)}>
              Use {inWords(question, suggestion)}
            </button>
          )}
          {parts && (
            <button type="button" className="link" onClick={() => setApart(true)}>
              Answer for each separately
            </button>
          )}
        </div>
      )}
      {isApart && (
        <div className="parts">
          {parts?.map((part) => (
            <div key={part.id} className="spaced">
              <span>{part.label}</span>
              {input && (
                <Typed
                  question={question}
                  label={part.label}
                  value={answers[part.id] || answer}
                  onGive={(value) => onAnswer({ [part.id]: value })}
                />
              )}
              {choices.length > 0 && (
                <Select
                  label={`${part.label}: choice`}
                  hideLabel
                  blank={answer === undefined ? 'Choose…' : inWords(question, answer)}
                  value={choices.some(({ value }) => value === answers[part.id]) ? answers[part.id] : ''}
                  choices={choices.map((each) => [each.value, each.label] as const)}
                  onChange={(value) => onAnswer({ [part.id]: value })}
                />
              )}
            </div>
          ))}
          <button type="button" className="link" onClick={() => setApart(false)}>
            Give one answer for all
          </button>
        </div>
      )}
    </div>
  );
}

function Typed({
  question,
  label,
  value,
  onGive,
}: {
  question: Question;
  label: string;
  value?: string;
  onGive: (value: string) => void;
}) {
  const { input, choices } = question;
  const given = value === undefined || choices?.some((choice) => choice.value === value) ? '' : value;
  const [text, setText] = useState(input === 'percent' && given ? inWords(question, given) : given);
  const parsed = !text.trim()
    ? undefined
    : input === 'number'
      ? readNumber(text)
      : input === 'percent'
        ? readPercent(text)
        : { value: text };
  const typed = parsed?.value === undefined ? undefined : input === 'percent' ? text : String(parsed.value);
  return (
    <form
      className="spaced"
      onSubmit={(event) => {
        event.preventDefault();
        if (typed !== undefined) onGive(typed);
      }}
    >
      <Input
        label={label}
        hideLabel
        type={input === 'date' ? 'date' : undefined}
        value={text}
        onChange={setText}
        fault={parsed && 'fault' in parsed ? parsed.fault : undefined}
      />
      <button disabled={typed === undefined || typed === given}>Use this</button>
    </form>
  );
}
