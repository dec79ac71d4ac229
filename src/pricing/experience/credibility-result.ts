import type { Multiplier } from '../exposure/rescale.js';

/** What a credibility method makes of a group's experience. */
export interface CredibilityResult {
  /** The burning cost that it looks at, over the book's. */
  ratio: number;
  weight: number;
  severityWeight?: number;
  /** These multiply the book's claim count and its attritional cost. */
  count: Multiplier;
  cost: Multiplier;
  explanation: string;
}

export const wholePercent = (share: number): string => `${Math.round(share * 100)}%`;

export const claimsText = (count: number): string => {
  const shown = count >= 100 ? Math.round(count) : Number(count.toPrecision(count >= 1 ? 3 : 2));
  return `${shown} claim${shown === 1 ? '' : 's'}`;
};

/** The formula for a weighted sum of one figure over a group's periods. */
export const periodSum = (id: string, weights: number[], term: (year: string) => string): string =>
  weights
    .flatMap((weight, at) =>
      weight > 0
        ? `${weight === 1 ? '' : `${Number(weight.toPrecision(13))} * `}${term(`${id}.year${at + 1}`)}`
        : [],
    )
    .join(' + ') || '0';
