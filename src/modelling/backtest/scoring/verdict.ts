import { formatCell } from '../../../core/format.js';
import { METHODS, type BacktestResult, type Method, type ScoreDifference } from '../result.js';

const NAMES: Record<Method, string> = {
  flat: 'a flat rate',
  book: 'the book',
  experience: "the accounts' own experience",
  blend: 'the blend',
  charged: 'the premiums charged',
  inForce: 'the book in force',
};

const SUBJECTS = {
  lossDeviance: 'cost',
  countDeviance: 'claim counts',
  largeDeviance: 'the cost above the cap',
};

/** An actual over expected further than this from 1 is worth a sentence. */
const NOTABLE_BIAS = 0.05;

const opening = (method: Method) => NAMES[method].replace(/^./, (letter) => letter.toUpperCase());

function reading(methods: BacktestResult['methods'], gap: ScoreDifference): string {
  const { method, against, score, difference, low, high } = gap;
  const subject = SUBJECTS[score];
  const [own, other] = [method, against].map((name) => formatCell(methods[name]![score], 'factor'));
  const figures = `deviance ${own} against ${other}`;
  const [first, second] = [opening(method), NAMES[against]];
  if (high < 0) return `${first} beats ${second} on ${subject} (${figures}).`;
  if (low > 0) return `${first} is worse than ${second} on ${subject} (${figures}).`;
  if (low === high) return `${first} does not beat ${second} on ${subject}: their predictions are the same.`;
  return difference < 0
    ? `${first} is not shown to beat ${second} on ${subject}: its lead is within chance (${figures}).`
    : `${first} does not beat ${second} on ${subject}: it is behind, within chance (${figures}).`;
}

export function verdictOf(
  { methods, differences }: Pick<BacktestResult, 'methods' | 'differences'>,
  quoted: Method,
): string[] {
  const ratio = methods[quoted]!.actualOverExpected.capped;
  const bias =
    ratio !== null && Math.abs(ratio - 1) > NOTABLE_BIAS
      ? [
          `Capped cost was ${Math.round(Math.abs(ratio - 1) * 100)}% ${ratio > 1 ? 'above' : 'below'} what ${NAMES[quoted]} expected.`,
        ]
      : [];
  const unscored = METHODS.filter((method) => methods[method]?.zeroPredictions).map(
    (method) =>
      `There is no loss deviance for ${NAMES[method]}: a cost of nil was predicted for ` +
      `${methods[method]!.zeroPredictions} of the accounts that had one.`,
  );
  return [...differences.map((gap) => reading(methods, gap)), ...bias, ...unscored];
}
