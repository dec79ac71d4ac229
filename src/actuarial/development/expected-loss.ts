import { sum } from 'simple-statistics';

interface Developing {
  latest: number;
  /** Above 0. */
  toUltimate: number;
}

/** The ultimate: what has emerged, and the share of a prior ultimate that is still to come. */
export const bornhuetterFerguson = ({ latest, toUltimate }: Developing, prior: number): number =>
  latest + prior * (1 - 1 / toUltimate);

/** Cape Cod's prior for a unit of exposure: all that has emerged, over the exposure that is used up. */
export function capeCodRate(origins: readonly Developing[], exposures: readonly number[]): number | null {
  const usedUp = sum(origins.map((origin, row) => exposures[row] / origin.toUltimate));
  return usedUp > 0 ? sum(origins.map((origin) => origin.latest)) / usedUp : null;
}
