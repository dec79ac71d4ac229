// Finds where claims differ from the quotes by more than chance. A drift in one class shows in every segment
// that overlaps it, so the strongest is taken first, and the rest are judged with that one allowed for.
import { standardScore } from '../actuarial/chance.js';
import { normalQuantile } from '../statistics/normal.js';
import { ACTUAL, ATTRITIONAL, COUNT, LARGE_COUNT } from './earned.js';
import { WHOLE, type Portfolio } from './portfolio.js';
import { isCount, spreadOf } from './spreads.js';
import { SUMS, type Tally } from './tally.js';

export interface Drift {
  segment: number;
  measure: number;
  /** With the drifts before it allowed for. */
  expected: number;
  actual: number;
}

/** For each measure, the chance of a false alarm on the whole book, and that of one on any of its segments. */
const FALSE_ALARMS = 0.003;
const LEAST_DRIFT = 0.05;
/** With fewer claims than this, expected or seen, no drift is reported. */
export const LEAST_CLAIMS = 5;
const MOST_DRIFTS = 8;
const TESTED = [COUNT, ATTRITIONAL, LARGE_COUNT];

/** Multiplies what is expected of one segment, in every segment that shares its policies. */
function allowFor(
  { policies, parts }: Tally,
  expected: Float64Array,
  segment: number,
  measures: number[],
  ratio: number,
): void {
  let at = 0;
  for (const { segments, cellCount, levels, version } of policies) {
    const { perils, factors } = version;
    const holdsPolicy = segments.includes(segment);
    for (let cell = 0; cell < cellCount; cell++, at += 3 * perils.length) {
      let holdsCell = holdsPolicy;
      for (let factor = 0; factor < factors.length; factor++)
        holdsCell ||= levels[cell * factors.length + factor] === segment;
      if (!holdsCell && !perils.includes(segment)) continue;
      for (const measure of measures) {
        let change = 0;
        for (let peril = 0; peril < perils.length; peril++) {
          if (!holdsCell && perils[peril] !== segment) continue;
          const own = (ratio - 1) * parts[at + 3 * peril + measure];
          parts[at + 3 * peril + measure] += own;
          expected[3 * perils[peril] + measure] += own;
          change += own;
        }
        for (const each of segments) expected[3 * each + measure] += change;
        for (let factor = 0; factor < factors.length; factor++)
          expected[3 * levels[cell * factors.length + factor] + measure] += change;
      }
    }
  }
}

/** `candidates` are the segments that may be named. This overwrites the tally's `parts`. */
export function driftsOf(portfolio: Portfolio, tallied: Tally, candidates: number[]): Drift[] {
  const { sums, earner } = tallied;
  const expected = Float64Array.from(
    { length: 3 * portfolio.segments.length },
    (_, at) => sums[Math.floor(at / 3) * SUMS + (at % 3)],
  );
  const drifts: Drift[] = [];
  const [forWhole, forSegment] = [1, Math.max(1, candidates.length)].map(
    (tests) => -normalQuantile(FALSE_ALARMS / 2 / tests),
  );

  function strength(segment: number, measure: number): number {
    const spread = spreadOf(
      tallied,
      segment,
      measure,
      portfolio.segments[segment].dimension?.isFactor ?? false,
    );
    const [mean, actual] = [expected[3 * segment + measure], sums[segment * SUMS + ACTUAL + measure]];
    const counted = segment * SUMS + (isCount(measure) ? measure : COUNT);
    if (!(spread.mean > 0 && spread.variance > 0 && mean > 0)) return -1;
    if (
      Math.max(sums[counted], sums[counted + ACTUAL]) < LEAST_CLAIMS ||
      Math.abs(actual / mean - 1) < LEAST_DRIFT
    )
      return -1;
    // The continuity correction for counts.
    const nearer = isCount(measure) ? Math.sign(mean - actual) * Math.min(0.5, Math.abs(mean - actual)) : 0;
    const variance = spread.variance * (mean / spread.mean) ** spread.power;
    const score = standardScore(actual + nearer, { ...spread, mean, variance });
    return score ** 2 - (segment === WHOLE ? forWhole : forSegment) ** 2;
  }

  for (const measure of TESTED) {
    if (measure === LARGE_COUNT && earner.lacksLargeCounts) continue;
    const open = new Set([WHOLE, ...candidates]);
    while (drifts.length < MOST_DRIFTS) {
      let [segment, most] = [-1, 0];
      for (const each of open) {
        const own = strength(each, measure);
        if (own > most) [segment, most] = [each, own];
      }
      if (!open.delete(segment)) break;
      const drift = {
        segment,
        measure,
        expected: expected[3 * segment + measure],
        actual: sums[segment * SUMS + ACTUAL + measure],
      };
      drifts.push(drift);
      // More claims bring more cost, so what is left after that is a drift in their size.
      allowFor(
        tallied,
        expected,
        segment,
        TESTED.filter((each) => each >= measure),
        drift.actual / drift.expected,
      );
    }
  }
  return drifts;
}
