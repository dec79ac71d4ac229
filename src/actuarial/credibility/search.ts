import { mean } from 'simple-statistics';
import { seededRandom } from '../../statistics/random.js';
import { lossDeviance } from '../deviance.js';
import { frequencyMultiplierOf, poolExperience, severityMultiplierOf, type BlendConstants } from './blend.js';
import { severityBalanceOf, supportedByRenewals, type Deviance, type Renewal } from './renewals.js';

/** What a search leaves alone. */
type FixedConstants = Pick<BlendConstants, 'decay' | 'elasticity' | 'severityBalance'>;

export const fixedConstants = ({ decay, elasticity, severityBalance }: BlendConstants): FixedConstants => ({
  ...(decay !== undefined && { decay }),
  ...(elasticity !== undefined && { elasticity }),
  ...(severityBalance !== undefined && { severityBalance }),
});

export interface Search {
  /** Empty where no blend beats the book by more than luck. */
  chosen: BlendConstants;
  /** The single candidate with the lowest deviance. */
  lowest: BlendConstants;
}

interface Candidate {
  decay: number;
  frequencyK: number;
  elasticity: number;
  severityK: number;
}

interface Grid {
  decays: number[];
  elasticities: number[];
  ks: number[];
  deviance: Deviance;
}

// Each list starts with its plainest value, which therefore wins a tie. An infinite k is no credibility.
const ksDownTo = (least: number) => [
  Infinity,
  ...Array.from({ length: 1 + Math.log2(1024 / least) }, (_, halvings) => 1024 / 2 ** halvings),
];
/** The search goes on to the second where it ends at the first. */
const [USUAL_LEAST_K, LEAST_K] = [1 / 2, 1 / 256];
const DECAYS = [1, 0.8, 0.6, 0.4];
const ELASTICITIES = [0, -0.25, -0.5];

/** Accounts are resampled in blocks, so that a resample costs the same for any size of portfolio. */
const BLOCKS = 40;
const RESAMPLES = 100;

/**
 * The deviance surface is flat and noisy, and its lowest point jumps about. So the choice is the
 * average of the winners over resamples of the accounts, as far as the renewals bear it out.
 */
export function searchConstants(
  renewals: Renewal[],
  fixed: FixedConstants = {},
  deviance: Deviance = lossDeviance,
  leastK: number = USUAL_LEAST_K,
): Search {
  const canDecay = renewals.some(({ history }) => history.length > 1);
  const grid = {
    decays: fixed.decay === undefined && canDecay ? DECAYS : [fixed.decay ?? 1],
    elasticities: fixed.elasticity === undefined ? ELASTICITIES : [fixed.elasticity],
    ks: ksDownTo(leastK),
    deviance,
  };
  const candidates = candidatesOf(grid);
  const blocks = devianceByBlock(renewals, grid, candidates.length);
  const random = seededRandom(1);
  const winners = Array.from(
    { length: RESAMPLES },
    () => candidates[lowestOver(blocks.map(() => blocks[random.index(blocks.length)]))],
  );
  const lowest = candidates[lowestOver(blocks)];
  if (leastK > LEAST_K && Math.min(lowest.frequencyK, lowest.severityK) === leastK)
    return searchConstants(renewals, fixed, deviance, LEAST_K);
  const average = { ...constantsOf(averageOf(winners, typicalClaims(renewals))), ...fixed };
  const chosen = supportedByRenewals(renewals, average);
  const severityBalance = chosen.severityBalance ?? severityBalanceOf(renewals, chosen);
  return {
    chosen: { ...chosen, ...(severityBalance !== undefined && { severityBalance }) },
    lowest: constantsOf(lowest),
  };
}

const candidatesOf = ({ decays, elasticities, ks }: Grid): Candidate[] =>
  decays.flatMap((decay) =>
    ks.flatMap((frequencyK) =>
      elasticities.flatMap((elasticity) =>
        ks.map((severityK) => ({ decay, frequencyK, elasticity, severityK })),
      ),
    ),
  );

function devianceByBlock(renewals: Renewal[], grid: Grid, candidates: number): Float64Array[] {
  const blocks: Float64Array[] = [];
  const blockOf = new Map<number, number>();
  for (const renewal of renewals) {
    const block = blockOf.get(renewal.account) ?? blockOf.size % BLOCKS;
    blockOf.set(renewal.account, block);
    addDeviances(renewal, grid, (blocks[block] ??= new Float64Array(candidates)));
  }
  return blocks;
}

/** In the order of `candidatesOf`, working each step of the blend once for all that follow from it. */
function addDeviances({ history, expectedCost, cappedCost }: Renewal, grid: Grid, sums: Float64Array): void {
  let candidate = 0;
  for (const decay of grid.decays) {
    const pooled = poolExperience(history, decay);
    for (const frequencyK of grid.ks) {
      const frequency = frequencyMultiplierOf(pooled, frequencyK);
      for (const elasticity of grid.elasticities) {
        const complement = elasticity === 0 ? 1 : frequency ** elasticity;
        const claimFree = grid.deviance(cappedCost, expectedCost * frequency * complement);
        for (const severityK of grid.ks) {
          sums[candidate++] +=
            pooled.claimCount === 0
              ? claimFree
              : grid.deviance(
                  cappedCost,
                  expectedCost * frequency * severityMultiplierOf(pooled, severityK, complement),
                );
        }
      }
    }
  }
}

function lowestOver(blocks: Float64Array[]): number {
  const totals = new Float64Array(blocks[0].length);
  for (const block of blocks) {
    for (let candidate = 0; candidate < totals.length; candidate++) totals[candidate] += block[candidate];
  }
  // A later candidate must win by more than rounding.
  return totals.reduce(
    (best, total, candidate) => (total < totals[best] * (1 - 1e-12) ? candidate : best),
    0,
  );
}

/** The expected claims in a history, averaged as the deviance weighs accounts. */
function typicalClaims(renewals: Renewal[]): number {
  const weights = renewals.map(({ expectedCost }) => Math.sqrt(expectedCost));
  const weighted = renewals.map(({ history }, at) => weights[at] * poolExperience(history).expectedCount);
  return mean(weighted) / mean(weights);
}

/** A k may be infinite, so what is averaged is the weight that it gives to a typical history. */
function averageOf(winners: Candidate[], claims: number): Candidate {
  const averageK = (key: 'frequencyK' | 'severityK') =>
    claims / mean(winners.map((winner) => claims / (claims + winner[key]))) - claims;
  return {
    decay: mean(winners.map(({ decay }) => decay)),
    elasticity: mean(winners.map(({ elasticity }) => elasticity)),
    frequencyK: averageK('frequencyK'),
    severityK: averageK('severityK'),
  };
}

/** More figures than these would be noise. */
export const roundedK = (k: number): number => Number(k.toPrecision(3));

function constantsOf(candidate: Candidate): BlendConstants {
  const { frequencyK, severityK } = candidate;
  const [decay, elasticity] = [candidate.decay, candidate.elasticity].map((value) =>
    Number(value.toFixed(2)),
  );
  return {
    ...(frequencyK < Infinity && { frequency: { k: roundedK(frequencyK) } }),
    ...(severityK < Infinity && { severity: { k: roundedK(severityK) } }),
    ...(decay < 1 && { decay }),
    ...(elasticity < 0 && { elasticity }),
  };
}
