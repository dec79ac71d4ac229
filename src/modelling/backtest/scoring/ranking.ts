// How well a prediction puts risks in order: Lorenz curve, Gini, lift and double lift.
import { sumOf } from '../../../core/sum-of.js';

/** One entry a risk. `actual` and `predicted` are totals, not rates. */
export interface Outcomes {
  exposure: ArrayLike<number>;
  actual: ArrayLike<number>;
  predicted: ArrayLike<number>;
}

/** Cumulative shares, from the lowest predicted rate up. */
interface LorenzPoint {
  exposure: number;
  actual: number;
}

/** Totals for a group of risks; divide by `exposure` for rates. */
export interface LiftGroup {
  exposure: number;
  actual: number;
  predicted: number;
}

export interface DoubleLiftGroup extends LiftGroup {
  rival: number;
}

/** Rates equal but for rounding are ties: otherwise the order of a flat rate would be noise. */
const TIE = 1e-10;

/** Totals for each distinct key, in rising order. Risks without exposure have no rate and are left out. */
function tiedBlocks(outcomes: Outcomes, key: (risk: number) => number, rival?: ArrayLike<number>) {
  const { exposure, actual, predicted } = outcomes;
  const keys = Float64Array.from({ length: exposure.length }, (_, risk) => key(risk));
  const order = Array.from(keys.keys())
    .filter((risk) => exposure[risk] > 0)
    .sort((a, b) => keys[a] - keys[b] || 0);
  const blocks: DoubleLiftGroup[] = [];
  let blockKey = -Infinity;
  for (const risk of order) {
    if (keys[risk] * (1 - TIE) > blockKey) {
      blocks.push({ exposure: 0, actual: 0, predicted: 0, rival: 0 });
      blockKey = keys[risk];
    }
    const block = blocks[blocks.length - 1];
    block.exposure += exposure[risk];
    block.actual += actual[risk];
    block.predicted += predicted[risk];
    block.rival += rival?.[risk] ?? 0;
  }
  return blocks;
}

const byPredictedRate = (outcomes: Outcomes) =>
  tiedBlocks(outcomes, (risk) => outcomes.predicted[risk] / outcomes.exposure[risk]);

const total = (blocks: LiftGroup[], key: keyof LiftGroup) => sumOf(blocks, (block) => block[key]);

/** Groups of about equal exposure. Ties stay together, so there may be fewer than were asked for. */
function equalGroups(blocks: DoubleLiftGroup[], count: number): DoubleLiftGroup[] {
  const width = total(blocks, 'exposure') / count;
  const groups = new Map<number, DoubleLiftGroup>();
  let before = 0;
  for (const block of blocks) {
    const position = Math.min(count - 1, Math.floor((before + block.exposure / 2) / width));
    before += block.exposure;
    const group = groups.get(position);
    if (!group) groups.set(position, { ...block });
    else for (const key of ['exposure', 'actual', 'predicted', 'rival'] as const) group[key] += block[key];
  }
  return [...groups.values()];
}

function cumulativeShares(groups: LiftGroup[]): LorenzPoint[] {
  const exposure = total(groups, 'exposure');
  const actual = total(groups, 'actual');
  if (actual <= 0) return [];
  const points = [{ exposure: 0, actual: 0 }];
  for (const group of groups) {
    const last = points[points.length - 1];
    points.push({
      exposure: last.exposure + group.exposure / exposure,
      actual: last.actual + group.actual / actual,
    });
  }
  return points;
}

/** One less twice the area under the curve. */
function giniOf(curve: LorenzPoint[]): number | null {
  if (curve.length === 0) return null;
  let twiceArea = 0;
  for (let point = 1; point < curve.length; point++) {
    const [from, to] = [curve[point - 1], curve[point]];
    twiceArea += (to.exposure - from.exposure) * (to.actual + from.actual);
  }
  return 1 - twiceArea;
}

export interface Ranking {
  /** Weighted by exposure and not normalised. Null, with no curve, where nothing was claimed. */
  gini: number | null;
  /** Thinned to about a hundred points, for drawing. */
  lorenz: LorenzPoint[];
  /** From the lowest predicted rate to the highest. */
  lift: LiftGroup[];
}

export function rankingOf(outcomes: Outcomes, groups = 10): Ranking {
  const blocks = byPredictedRate(outcomes);
  return {
    gini: giniOf(cumulativeShares(blocks)),
    lorenz: cumulativeShares(equalGroups(blocks, 100)),
    lift: equalGroups(blocks, groups).map(({ rival, ...group }) => group),
  };
}

/** Groups in order of predicted ÷ rival: where the two disagree most, which one does the actual follow? */
export function doubleLift(outcomes: Outcomes, rival: ArrayLike<number>, groups = 10): DoubleLiftGroup[] {
  const ratio = (risk: number) =>
    outcomes.predicted[risk] === rival[risk] ? 1 : outcomes.predicted[risk] / rival[risk];
  return equalGroups(tiedBlocks(outcomes, ratio, rival), groups);
}
