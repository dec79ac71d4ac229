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
  const [than, moreOrFewer] = [actual > expected ? 'higher' : 'lower', isAdverse ? 'more' : 'fewer'];
  const what =
    drift.measure === ATTRITIONAL
      ? `claims cost ${isAdverse ? 'more' : 'less'} than expected. The attritional cost is ${currency} ${whole(actual)} against ${whole(expected)}`
      : `there are ${moreOrFewer} ${drift.measure === COUNT ? 'claims' : 'large claims'} than expected. The number is ${count(actual)} against ${count(expected)}`;
  const isAdjusted = Math.abs(drift.expected / expected - 1) > 0.02;
  const beyond = isAdjusted
    ? ` After allowing for the findings above, it is ${share(drift.actual / drift.expected)} ${isAdverse ? 'higher' : 'lower'}.`
    : '';
  return {
    kind,
    ...(dimension && { by: dimension.key, segment: label }),
    isAdverse,
    words: `${dimension ? `${dimension.label} "${label}"` : 'Across the book'}: ${what}, which is ${share(actual / expected)} ${than}.${beyond}`,
  };
}

/** Missing a target by less than half a percentage point is not reported. */
const NEAR = 0.005;

export function targetFindings({ adequacy, rateChange }: MonitoredSegment, targets: Targets): Finding[] {
  const missed = (kind: 'adequacy' | 'rateChange', name: string, value: number | null): Finding[] =>
    value !== null && value < targets[kind] - NEAR
      ? [
          {
            kind,
            isAdverse: true,
            words: `${name} is ${percent(value)}, below the target of ${percent(targets[kind])}.`,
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
    return `${incurred}${premium}. The quotes give no expected claims to compare them with.`;
  }
  const comparison = `${incurred}, against ${whole(expected)} expected by now.`;
  if (driftCount > 0)
    return `${comparison} The book is drifting: ${counted(driftCount, 'difference is', 'differences are')} too large to be due to chance.`;
  if (claimCount && claimCount.expected < LEAST_CLAIMS)
    return `${comparison} It is too early to judge the book.`;
  const { high, expected: mean } = claimCount ?? attritional ?? { high: 0, expected: 0 };
  const sensitivity =
    mean > 0
      ? ` With this much data, a drift of less than about ${share(1 + (1.5 * (high - mean)) / mean)} across the book would not be detected.`
      : '';
  return `${comparison} There is no significant drift.${sensitivity}`;
}
