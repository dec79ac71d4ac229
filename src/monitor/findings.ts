// What the monitor has found, in words.
import { counted, formatCell } from '../core/format.js';
import { LEAST_CLAIMS, type Drift } from './drift.js';
import { ATTRITIONAL, COUNT, MEASURES } from './earned.js';
import type { Portfolio } from './portfolio.js';
import type { Finding, MonitoredSegment, Targets } from './result.js';

const percent = (value: number) => `${Number((100 * value).toFixed(1))}%`;
const whole = (value: number) => formatCell(value, 'integer');
const count = (value: number) => (value < 10 ? String(Number(value.toFixed(1))) : whole(value));
const share = (ratio: number) => `${Math.round(100 * Math.abs(ratio - 1))}%`;

export function driftFinding(
  { segments }: Portfolio,
  drift: Drift,
  figures: MonitoredSegment,
  currency: string,
): Finding {
  const { dimension, label } = segments[drift.segment];
  const kind = MEASURES[drift.measure] as 'claimCount' | 'attritional' | 'largeCount';
  const { actual, expected } = figures[kind]!;
  const isAdverse = drift.actual > drift.expected;
  const [than, moreOrFewer] = [actual > expected ? 'above' : 'below', isAdverse ? 'more' : 'fewer'];
  const what =
    drift.measure === ATTRITIONAL
      ? `claims cost ${isAdverse ? 'more' : 'less'} than priced. Attritional cost is ${currency} ${whole(actual)} against ${whole(expected)} expected`
      : `there are ${moreOrFewer} ${drift.measure === COUNT ? 'claims' : 'large claims'} than priced, with ${count(actual)} against ${count(expected)} expected`;
  const isAdjusted = Math.abs(drift.expected / expected - 1) > 0.02;
  const beyond = isAdjusted
    ? ` With the findings above allowed for, it is ${share(drift.actual / drift.expected)} ${isAdverse ? 'above' : 'below'}.`
    : '';
  return {
    kind,
    ...(dimension && { by: dimension.key, segment: label }),
    isAdverse,
    words: `${dimension ? `${dimension.label} ${label}` : 'Across the book'}: ${what}, or ${share(actual / expected)} ${than}.${beyond}`,
  };
}

/** A miss of less than half a point is not worth a word. */
const NEAR = 0.005;

export function targetFindings({ adequacy, rateChange }: MonitoredSegment, targets: Targets): Finding[] {
  const missed = (kind: 'adequacy' | 'rateChange', name: string, value: number | null): Finding[] =>
    value !== null && value < targets[kind] - NEAR
      ? [
          {
            kind,
            isAdverse: true,
            words: `${name} is ${percent(value)}, under the target of ${percent(targets[kind])}.`,
          },
        ]
      : [];
  return [
    ...missed('adequacy', 'Adequacy', adequacy),
    ...missed('rateChange', 'The rate change on renewals', rateChange),
  ];
}

export function summaryOf(total: MonitoredSegment, driftCount: number, currency: string): string {
  const { actual, expected, earnedPremium, claimCount, attritional } = total;
  const incurred = `Claims of ${currency} ${whole(actual)} have been reported`;
  if (expected === 0) {
    const premium = earnedPremium > 0 ? `, or ${percent(actual / earnedPremium)} of the earned premium` : '';
    return `${incurred}${premium}. The quotes give no expected claims to set them against.`;
  }
  const standing = `${incurred}, against ${whole(expected)} expected by now.`;
  if (driftCount > 0)
    return `${standing} The book is drifting: ${counted(driftCount, 'difference is', 'differences are')} beyond chance.`;
  if (claimCount && claimCount.expected < LEAST_CLAIMS)
    return `${standing} It is too early to judge the book.`;
  const { high, expected: mean } = claimCount ?? attritional ?? { high: 0, expected: 0 };
  const unseen =
    mean > 0
      ? ` A drift of under about ${share(1 + (1.5 * (high - mean)) / mean)} across the book would not show yet.`
      : '';
  return `${standing} No drift stands out from chance.${unseen}`;
}
