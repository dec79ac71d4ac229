import { formatCell } from '../../../core/format.js';
import {
  METHODS,
  type BacktestResult,
  type Method,
  type MethodScores,
  type ScoreDifference,
} from '../result.js';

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

type Scored = Pick<BacktestResult, 'methods' | 'differences'>;

const expectsLarge = ({ actualOverExpected: { large } }: MethodScores) => large !== null;

/** Two books with the same tables can still have very different large-claim loads. */
function differsAboveCap({ methods, differences }: Scored, { method, against }: ScoreDifference): boolean {
  const gap = differences.find(
    (each) => each.method === method && each.against === against && each.score === 'largeDeviance',
  );
  if (gap) return gap.low !== gap.high;
  return methods[method]!.actualOverExpected.large !== methods[against]!.actualOverExpected.large;
}

function sentenceOn(scored: Scored, gap: ScoreDifference): string {
  const { methods } = scored;
  const { method, against, score, difference, low, high } = gap;
  const isCapped = score === 'lossDeviance' && [method, against].some((name) => expectsLarge(methods[name]!));
  const subject = isCapped ? 'capped cost' : SUBJECTS[score];
  const [own, other] = [method, against].map((name) => formatCell(methods[name]![score], 'factor'));
  const figures = `deviance ${own} against ${other}`;
  const [first, second] = [opening(method), NAMES[against]];
  if (high < 0) return `${first} beats ${second} on ${subject} (${figures}).`;
  if (low > 0) return `${first} is worse than ${second} on ${subject} (${figures}).`;
  if (low === high) {
    const but = isCapped && differsAboveCap(scored, gap) ? ' They differ above the cap.' : '';
    return `${first} and ${second} predict the same ${subject.replace(/^the /, '')}.${but}`;
  }
  return difference < 0
    ? `${first} is not shown to beat ${second} on ${subject}: its lead could be due to chance (${figures}).`
    : `${first} does not beat ${second} on ${subject}: it is behind, although that could be due to chance (${figures}).`;
}

export function verdictOf(scored: Scored, quoted: Method): string[] {
  const { methods, differences } = scored;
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
  const unscoredLarge = [...new Set<Method>([quoted, 'inForce'])]
    .filter(
      (method) => methods[method] && expectsLarge(methods[method]) && methods[method].largeDeviance === null,
    )
    .map(
      (method) =>
        `The cost above the cap is not scored for ${NAMES[method]}, which predicted none for an account that had some.`,
    );
  const noneCapped =
    ratio === null && expectsLarge(methods[quoted]!)
      ? [
          'No capped cost was expected, so only the cost above the cap is scored. Raise the cap above the excesses.',
        ]
      : [];
  return [
    ...noneCapped,
    ...differences.map((gap) => sentenceOn(scored, gap)),
    ...bias,
    ...unscored,
    ...unscoredLarge,
  ];
}
