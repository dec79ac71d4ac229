import { Type, type Static } from '@sinclair/typebox';
import { Positive, Strict } from '../../core/schema/types.js';

export const BlendConstants = Strict({
  frequency: Type.Optional(
    Strict({ k: Positive('Expected claims that earn half weight.') }, { description: 'Omitted: no weight.' }),
  ),
  severity: Type.Optional(
    Strict({ k: Positive('Reported claims that earn half weight.') }, { description: 'Omitted: no weight.' }),
  ),
  decay: Type.Optional(
    Type.Number({ exclusiveMinimum: 0, maximum: 1, description: 'The weight of a year, against the next.' }),
  ),
  elasticity: Type.Optional(
    Type.Number({
      minimum: -1,
      maximum: 0,
      description:
        "Frequent claims tend to be small ones: the book's severity is multiplied by the frequency " +
        'multiplier to this power. Omitted: 0.',
    }),
  ),
  severityBalance: Type.Optional(
    Positive(
      "Multiplies the book's severity, as far as the risk's own frequency has weight, so that blending " +
        "leaves a portfolio's mean claim as it was. Omitted: 1.",
    ),
  ),
});
export type BlendConstants = Static<typeof BlendConstants>;

/** A past period as reported, beside what the book expects to have been reported by the same age. */
export interface ReportedPeriod {
  /** Years by which it is older than the year before the one that is priced. */
  yearsOld: number;
  claimCount: number;
  cappedCost: number;
  expectedCount: number;
  expectedCost: number;
}

export interface PooledExperience {
  /** N, after decay. */
  claimCount: number;
  /** E, after decay. */
  expectedCount: number;
  /** R: the reported capped cost over the book's for as many claims. */
  severityRatio: number;
}

export interface Blend extends PooledExperience {
  frequencyWeight: number;
  severityWeight: number;
  frequencyMultiplier: number;
  /** What R is weighed against: the frequency multiplier to the power of the elasticity, balanced. */
  severityComplement: number;
  severityMultiplier: number;
}

export function poolExperience(periods: readonly ReportedPeriod[], decay = 1): PooledExperience {
  let claimCount = 0;
  let expectedCount = 0;
  let cost = 0;
  let bookCost = 0;
  for (const period of periods) {
    if (period.expectedCount <= 0) continue;
    const weight = decay ** period.yearsOld;
    claimCount += weight * period.claimCount;
    expectedCount += weight * period.expectedCount;
    cost += weight * period.cappedCost;
    bookCost += (weight * period.claimCount * period.expectedCost) / period.expectedCount;
  }
  return { claimCount, expectedCount, severityRatio: bookCost > 0 ? Math.max(0, cost) / bookCost : 1 };
}

// In the next three, an infinite k gives no credibility.
const weightOf = (claims: number, k: number) => claims / (k + claims);

export const frequencyMultiplierOf = ({ claimCount, expectedCount }: PooledExperience, k: number): number =>
  k === Infinity ? 1 : (k + claimCount) / (k + expectedCount);

export const severityMultiplierOf = (pooled: PooledExperience, k: number, complement: number): number =>
  complement + weightOf(pooled.claimCount, k) * (pooled.severityRatio - complement);

/** Frequency and severity earn credibility apart, on undeveloped figures. */
export function blendExperience(periods: readonly ReportedPeriod[], constants: BlendConstants): Blend {
  const pooled = poolExperience(periods, constants.decay);
  const frequencyK = constants.frequency?.k ?? Infinity;
  const severityK = constants.severity?.k ?? Infinity;
  const frequencyMultiplier = frequencyMultiplierOf(pooled, frequencyK);
  const frequencyWeight = weightOf(pooled.expectedCount, frequencyK);
  const { elasticity = 0, severityBalance = 1 } = constants;
  const severityComplement =
    frequencyMultiplier ** elasticity * (1 + frequencyWeight * (severityBalance - 1));
  return {
    // Spelt out, because a spread here was the slowest step in tuning.
    claimCount: pooled.claimCount,
    expectedCount: pooled.expectedCount,
    severityRatio: pooled.severityRatio,
    frequencyWeight,
    severityWeight: weightOf(pooled.claimCount, severityK),
    frequencyMultiplier,
    severityComplement,
    severityMultiplier: severityMultiplierOf(pooled, severityK, severityComplement),
  };
}
