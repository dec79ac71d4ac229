import { distance } from 'fastest-levenshtein';
import { letters } from '../nearest.js';

/**
 * Other markets' words, and the keys that mean the same here. The first key that is valid at the place
 * is suggested: a policy's effective date is its `inception`, and a past period's is its `start`.
 */
const SYNONYMS: [words: string[], keys: string[]][] = [
  [['deductible', 'deductibleAmount', 'ded', 'xs'], ['excess']],
  [['deductibleShare', 'deductiblePercent', 'percentageDeductible'], ['excessShare']],
  [['deductibleFactor'], ['excessFactor']],
  [['deductibleOn'], ['excessOn']],
  [
    ['attachment', 'attachmentPoint'],
    ['excess', 'retention'],
  ],
  [['selfInsuredRetention', 'sir'], ['retention']],
  [
    ['effective', 'effectiveDate'],
    ['inception', 'start', 'from'],
  ],
  [
    ['expiration', 'expirationDate'],
    ['expiry', 'end', 'to'],
  ],
  [['asOf', 'asOfDate', 'valuationDate', 'evaluationDate'], ['asAt']],
  [
    ['dateOfLoss', 'accidentDate'],
    ['lossDate', 'date'],
  ],
  [['retroDate'], ['retroactiveDate']],
  [['insured', 'namedInsured', 'policyholder'], ['account']],
  [['producer'], ['broker']],
  [['brokerage'], ['commission']],
  [['reserve', 'caseReserve'], ['outstanding']],
  [['causeOfLoss'], ['peril']],
  [['indemnityPeriod', 'periodOfIndemnity'], ['indemnityMonths']],
  [['waitingPeriod', 'timeExcess', 'timeDeductible'], ['waitingDays']],
  [['lossCost', 'riskPremium'], ['purePremium']],
  [['eml', 'pml'], ['maximumLoss']],
  [['ilf', 'ilfs'], ['increasedLimits']],
  [['ulae'], ['claimsHandling']],
  [['ipt'], ['tax']],
];

/** A long word may have one wrong letter, as "deductable" has. A short one must be exact. */
const isSpeltLike = (typed: string, word: string): boolean =>
  distance(typed, letters(word)) <= (word.length > 6 ? 1 : 0);

/** The key among `known` for which `word` is another market's term. */
export function synonymAmong(word: string, known: readonly string[]): string | undefined {
  const typed = letters(word);
  return SYNONYMS.filter(([words]) => words.some((each) => isSpeltLike(typed, each)))
    .flatMap(([, keys]) => keys)
    .find((key) => known.includes(key));
}
