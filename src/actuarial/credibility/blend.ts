import { Type, type Static } from '@sinclair/typebox';
import { Positive, Strict } from '../../schema.js';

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
});
export type BlendConstants = Static<typeof BlendConstants>;

/** A past period as reported, beside what the book expects to have been reported by the same age. */
export interface ReportedPeriod {
  /** Years before the latest period. */
  yearsOld: number;
  claimCount: number;
  cappedCost: number;
  expectedCount: number;
  expectedCost: number;
}

export interface Blend {
  /** N, after decay. */
  claimCount: number;
  /** E, after decay. */
  expectedCount: number;
  /** R: the reported capped cost over the book's for as many claims. */
  severityRatio: number;
  frequencyWeight: number;
  severityWeight: number;
  frequencyMultiplier: number;
  severityMultiplier: number;
}

/** Frequency and severity earn credibility apart, on undeveloped figures. */
export function blendExperience(periods: readonly ReportedPeriod[], constants: BlendConstants): Blend {
  let claimCount = 0;
  let expectedCount = 0;
  let cost = 0;
  let bookCost = 0;
  for (const period of periods) {
    if (period.expectedCount <= 0) continue;
    const weight = (constants.decay ?? 1) ** period.yearsOld;
    claimCount += weight * period.claimCount;
    expectedCount += weight * period.expectedCount;
    cost += weight * period.cappedCost;
    bookCost += (weight * period.claimCount * period.expectedCost) / period.expectedCount;
  }
  const severityRatio = bookCost > 0 ? Math.max(0, cost) / bookCost : 1;
  const { frequency, severity } = constants;
  const severityWeight = severity ? claimCount / (severity.k + claimCount) : 0;
  return {
    claimCount,
    expectedCount,
    severityRatio,
    frequencyWeight: frequency ? expectedCount / (frequency.k + expectedCount) : 0,
    severityWeight,
    frequencyMultiplier: frequency ? (frequency.k + claimCount) / (frequency.k + expectedCount) : 1,
    severityMultiplier: 1 + severityWeight * (severityRatio - 1),
  };
}
