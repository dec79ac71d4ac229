import { Type, type Static } from '@sinclair/typebox';
import { Positive, Strict } from '../../core/schema/types.js';

export const BlendConstants = Strict({
  frequency: Type.Optional(
    Strict(
      { k: Positive("The number of expected claims at which a risk's own frequency gets half the weight.") },
      {
        description:
          "How much weight a risk's own claim count gets. If it is left out, claim counts get no weight.",
      },
    ),
  ),
  severity: Type.Optional(
    Strict(
      {
        k: Positive(
          "The number of reported claims at which a risk's own average claim size gets half the weight.",
        ),
      },
      {
        description:
          "How much weight a risk's own average claim size gets. If it is left out, claim sizes get no weight.",
      },
    ),
  ),
  decay: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      maximum: 1,
      description:
        'The weight of each year of experience relative to the year after it. With 0.8, the latest ' +
        'three years count 1, 0.8 and 0.64. Default: 1.',
    }),
  ),
  elasticity: Type.Optional(
    Type.Number({
      minimum: -1,
      maximum: 0,
      description:
        "Allows for frequent claims tending to be small ones. The book's average claim is multiplied " +
        "by the risk's frequency multiplier raised to this power. Default: 0.",
    }),
  ),
  severityBalance: Type.Optional(
    Positive(
      "Multiplies the book's average claim, to the extent that the risk's own frequency has weight. " +
        'It stops blending from changing the average claim of a whole portfolio. Default: 1.',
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
