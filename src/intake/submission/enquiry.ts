// Keeps what one reading of a submission has found, asked and been told.
import { parseIsoDate } from '../../core/calendar.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import { named } from '../../core/records.js';
import { parseNumber } from '../../tables/columns/parse-number.js';
import type { Answers, Choice, Finding, Question } from './schema.js';

export const LEAVE_OUT = 'leave out';
export const KEEP = 'keep';

export const choice = (value: string, label = value): Choice => ({ value, label });

export const keepOrLeaveOut = (keep: string, leave: string): Choice[] => [
  choice(KEEP, keep),
  choice(LEAVE_OUT, leave),
];

/** With more questions than this, the files need correcting, and no one would work through the list. */
const MOST_QUESTIONS = 200;

export class Enquiry {
  readonly open = new Map<string, Question>();
  readonly settled = new Map<string, Question>();
  readonly findings: Finding[] = [];
  readonly warnings = new Set<string>();

  constructor(
    private readonly answers: Answers = {},
    private readonly remembered: Answers = {},
  ) {}

  /** What a person has said under an id, whether or not it was asked. */
  answerTo(id: string): string | undefined {
    return named(this.answers, id) || named(this.remembered, id) || undefined;
  }

  /** The answer, if there is one that can be used. Otherwise the question stays open. */
  ask(question: Question, part?: string): string | undefined {
    const id = part !== undefined && this.answerTo(part) !== undefined ? part : question.id;
    const given = this.answerTo(id);
    const answer = given === undefined ? undefined : parseAnswer(question, given);
    const isRemembered = !named(this.answers, id);
    if (answer !== undefined) {
      const own = id === question.id ? { answer, ...(isRemembered && { isRemembered }) } : {};
      if (!this.open.has(question.id))
        this.settled.set(question.id, { ...question, ...this.settled.get(question.id), ...own });
      return answer;
    }
    this.settled.delete(question.id);
    const problem = given === undefined || isRemembered ? undefined : problemWith(question, given);
    if (this.open.has(question.id) ? problem : this.open.size < MOST_QUESTIONS)
      this.open.set(question.id, { ...question, ...(problem && { problem }) });
    return undefined;
  }

  /** Asks again, because the answer that was given does not fit the rest of the submission. */
  reopen(question: Question, problem: string): void {
    this.settled.delete(question.id);
    this.open.set(question.id, { ...question, problem });
  }

  /** Undefined too where the answer is one of the question's choices. */
  askNumber(question: Question, part?: string): number | undefined {
    const answer = Number(this.ask({ input: 'number', ...question }, part));
    return Number.isNaN(answer) ? undefined : answer;
  }

  /** Whether an open question about a table, or about a column that may be `meaning`, could make another needless. */
  awaits(meaning?: string): boolean {
    return [...this.open.values()].some(
      ({ id, suggestion }) =>
        id.startsWith('table:') ||
        (meaning !== undefined && id.startsWith('column:') && suggestion === meaning),
    );
  }

  found(label: string, value: string, source: string): void {
    this.findings.push({ label, value, source });
  }

  warn(warning: string): void {
    this.warnings.add(warning);
  }
}

export const YOUR_ANSWER = 'Your answer';

function parseAnswer({ choices = [], input }: Question, given: string): string | undefined {
  const chosen = choices.find(({ value }) => labelKey(value) === labelKey(given));
  if (chosen) return chosen.value;
  const text = given.trim();
  if (input === 'text') return text || undefined;
  if (input === 'date') return Number.isNaN(parseIsoDate(text)) ? undefined : text;
  const value = input === undefined ? NaN : (parseNumber(text)?.values[0] ?? NaN);
  if (!(value >= 0)) return undefined;
  if (input === 'number') return text.includes('%') ? undefined : String(value);
  const share = text.includes('%') ? value : Number((value / 100).toPrecision(12));
  return share <= 1 ? String(share) : undefined;
}

const EXPECTED = {
  number: 'a number, such as 2500',
  percent: 'a percentage, such as 12.5%',
  date: 'a date, such as 2027-01-31',
  text: 'some text',
};

function problemWith({ choices = [], input }: Question, given: string): string {
  const allowed = [
    input && EXPECTED[input],
    choices.length > 0 && `one of ${listed(choices.map(({ value }) => quoted(value)))}`,
  ];
  return `${quoted(given)} cannot be used. Give ${allowed.filter(Boolean).join(', or ')}.`;
}
