import { sum } from 'simple-statistics';
import { compoundOf, type CompoundPart } from '../statistics/compound.js';

export interface RetentionSplit {
  groundUp: number;
  /** What the insured keeps. */
  retained: number;
  /** What the insurer pays: the next two together. */
  insured: number;
  aboveClaim: number;
  aboveAggregate: number;
  /** The chance that the aggregate is used up. */
  exhaustion: number;
  /** False where `aboveAggregate` may be out by more than 1%, or `exhaustion` by more than 0.01. */
  isAccurate: boolean;
}

/** The insured keeps min(Σ min(claim, perClaim), aggregate), and the insurer the rest. */
export function splitRetention(
  claims: readonly CompoundPart[],
  { perClaim = Infinity, aggregate = Infinity }: { perClaim?: number; aggregate?: number },
): RetentionSplit {
  const groundUp = sum(
    claims.map(({ count, limitedMean, largest }) => (count > 0 ? count * limitedMean(largest) : 0)),
  );
  const kept = compoundOf(claims.map((part) => ({ ...part, largest: Math.min(part.largest, perClaim) })));
  const retained = Math.min(groundUp, kept.limitedMean(aggregate));
  return {
    groundUp,
    retained,
    insured: groundUp - retained,
    aboveClaim: Math.max(0, groundUp - kept.mean),
    aboveAggregate: Math.max(0, kept.mean - retained),
    exhaustion: 1 - kept.cdf(aggregate),
    isAccurate: kept.isAccurate(aggregate),
  };
}
