import { blendExperience, type BlendConstants } from '../../actuarial/credibility/blend.js';
import type { Worksheet } from '../worksheet.js';
import { burningRatio, weightOfPeriod } from './burning-cost.js';
import type { ComparedGroup } from './compare.js';
import { claimsText, wholePercent, periodSum, type CredibilityResult } from './credibility-result.js';

/** The default blend: how often and how much each earn their own weight. */
export function weighFrequencyAndSeverity(
  { id, suffix, periods }: ComparedGroup,
  constants: BlendConstants,
  sheet?: Worksheet,
): CredibilityResult {
  const blend = blendExperience(periods, constants);
  const { claimCount, expectedCount, frequencyMultiplier, severityMultiplier } = blend;
  const { frequency, severity, decay = 1, elasticity = 0, severityBalance = 1 } = constants;
  if (sheet) {
    const weights = periods.map((period) => (period.expectedCount > 0 ? decay ** period.yearsOld : 0));
    const sum = (term: (year: string) => string) => periodSum(id, weights, term);
    const note =
      decay < 1
        ? `The year before inception counts in full, and each earlier one for ${wholePercent(decay)} of the next.`
        : undefined;
    const [reported, expected] = [`${id}.reportedClaims`, `${id}.expectedClaims`];
    const bookCost = sum((year) => `${year}.claims * ${year}.expectedCost / ${year}.expectedClaims`);
    const hasCost = periods.some(
      (period) => period.claimCount * period.expectedCount * period.expectedCost > 0,
    );
    const complement =
      (elasticity === 0 ? '1' : `${id}.frequencyMultiplier ^ (${elasticity})`) +
      (severityBalance === 1 ? '' : ` * (1 + ${id}.frequencyWeight * (${severityBalance} - 1))`);
    sheet.number(
      reported,
      `Claims reported${suffix}`,
      claimCount,
      sum((year) => `${year}.claims`),
      note,
    );
    sheet.number(
      expected,
      `Claims the book expects${suffix}`,
      expectedCount,
      sum((year) => `${year}.expectedClaims`),
    );
    sheet.percent(
      `${id}.frequencyWeight`,
      `Weight on own frequency${suffix}`,
      blend.frequencyWeight,
      frequency && `${expected} / (${frequency.k} + ${expected})`,
    );
    sheet.factor(
      `${id}.frequencyMultiplier`,
      `Frequency multiplier${suffix}`,
      frequencyMultiplier,
      frequency && `(${frequency.k} + ${reported}) / (${frequency.k} + ${expected})`,
    );
    sheet.factor(
      `${id}.severityRatio`,
      `Own claim size relative to the book's${suffix}`,
      blend.severityRatio,
      hasCost ? `max(0, ${sum((year) => `${year}.capped`)}) / (${bookCost})` : undefined,
    );
    sheet.percent(
      `${id}.severityWeight`,
      `Weight on own claim size${suffix}`,
      blend.severityWeight,
      severity && `${reported} / (${severity.k} + ${reported})`,
    );
    sheet.factor(
      `${id}.severityMultiplier`,
      `Severity multiplier${suffix}`,
      severityMultiplier,
      `${id}.severityWeight * ${id}.severityRatio + (1 - ${id}.severityWeight) * ${complement}`,
    );
  }
  const sizes =
    claimCount > 0
      ? ` Their size was ${wholePercent(blend.severityRatio)} of the book's, and gets a weight of ${wholePercent(blend.severityWeight)}.`
      : '';
  const balanced =
    severityBalance === 1
      ? ''
      : ` The book's claim size is taken at ${wholePercent(1 + blend.frequencyWeight * (severityBalance - 1))}, so that blending keeps the portfolio's mean claim.`;
  const ratio = burningRatio(periods, periods.map(weightOfPeriod));
  const multiplier = frequencyMultiplier * severityMultiplier;
  const isOutside = multiplier > 1.005 * Math.max(1, ratio) || multiplier < 0.995 * Math.min(1, ratio);
  const outside = isOutside
    ? ` Because frequency and claim size are weighted separately, the blend lies ${multiplier > 1 ? 'above' : 'below'} both the book and the burning cost.`
    : '';
  return {
    ratio,
    weight: blend.frequencyWeight,
    severityWeight: blend.severityWeight,
    count: [frequencyMultiplier, `${id}.frequencyMultiplier`],
    cost: [multiplier, `${id}.frequencyMultiplier * ${id}.severityMultiplier`],
    explanation:
      `${decay < 1 ? 'Counting older years for less, the' : 'The'} risk had ${claimsText(claimCount)} where the book ` +
      `expected ${claimsText(expectedCount)}. That much experience earns its own frequency a weight of ${wholePercent(blend.frequencyWeight)}.${sizes}${balanced}${outside}`,
  };
}
