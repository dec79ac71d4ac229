// Which terms a GLM should have, by what each gains in marginal likelihood.
import { sumOf } from '../../core/sum-of.js';
import { BandMatrix } from '../band-matrix.js';
import type { Cells } from '../glm/cells.js';
import { CellLoss, nullMean, predictorOf } from '../glm/link.js';
import { withStrengths } from '../glm/penalty.js';
import type { CodedVariable, Codes } from '../glm/problem.js';
import { addEffects, termRows } from '../glm/terms.js';
import {
  coarseRows,
  fitByReml,
  lonePenalties,
  STRENGTH_RANGE,
  type OpenTerm,
  type RemlData,
  type RemlFit,
  type SettledTerm,
} from './fit.js';
import { settleAlone } from './lone-term.js';

/** A term that stays only if it gains `leastGain`. Without that, it stays. */
export type Candidate<Label> = OpenTerm & { label: Label; leastGain?: number; leastDispersion?: number };

export type Judged<Label> = Candidate<Label> & Pick<SettledTerm, 'gain' | 'dispersion'>;

export interface Search<Label> extends RemlFit {
  terms: (SettledTerm & Candidate<Label>)[];
  rejected: Judged<Label>[];
}

/** A term with less freedom than this does nothing, so leaving it out cannot help or harm another. */
const IDLE = 0.3;

/** A table that gains less than this by itself is not worth a closer look. */
const PROMISING = 1.5;

/**
 * The terms that earn their place. The work of a joint fit grows with the cube of its size, so a table stays
 * out of it if it shows nothing either alone or beside the others.
 */
export function bestTerms<Label>(data: RemlData, terms: Candidate<Label>[]): Search<Label> {
  const judged = (loss: CellLoss, term: Candidate<Label>): Judged<Label> => {
    const { ridge, neighbours } = term.penalty!;
    // With no base held, a ridge must settle the table's level.
    const penalty = { ridge: ridge ?? neighbours!.strength / 100, neighbours };
    const { gain, dispersion } = onResiduals(data, loss, { ...term, penalty });
    return { ...term, gain, dispersion };
  };
  const isQuickToJudge = ({ leastGain, penalty }: Candidate<Label>) =>
    leastGain !== undefined && Boolean(penalty?.ridge) !== Boolean(penalty?.neighbours);
  const flat = flatLoss(data);
  const aside = terms.filter((term) => isQuickToJudge(term) && judged(flat, term).gain < PROMISING);
  let fit = withoutWeakTerms(
    data,
    terms.filter((term) => !aside.includes(term)),
  );
  const again = aside.map((term) => judged(fit.loss, term));
  const rejected = [...fit.rejected, ...again.filter(({ gain }) => gain < PROMISING)];
  const back = again.filter(({ gain }) => gain >= PROMISING);
  if (back.length === 0) return { ...fit, rejected };

  fit = withoutWeakTerms(data, [...fit.terms, ...back], fit);
  const position = ({ label }: Candidate<Label>) => terms.findIndex((term) => term.label === label);
  return {
    ...fit,
    terms: fit.terms.sort((a, b) => position(a) - position(b)),
    rejected: [...rejected, ...fit.rejected],
  };
}

/** Where every mean is the overall one. The dispersion is measured there too. */
function flatLoss({ family, cells, dispersion }: RemlData): CellLoss {
  const predictors = new Float64Array(cells.count).fill(predictorOf(nullMean(cells)));
  const loss = new CellLoss(family, cells);
  loss.evaluate(predictors);
  dispersion.update(predictors, 1, 0);
  return loss;
}

/** Leaves out the weakest term until all earn their place. One at a time, since two may say the same thing. */
function withoutWeakTerms<Label>(data: RemlData, terms: Candidate<Label>[], start?: RemlFit): Search<Label> {
  const rejected: Judged<Label>[] = [];
  let fit = fitByReml(data, terms, start) as Omit<Search<Label>, 'rejected'>;
  for (;;) {
    const weak = fit.terms
      .filter(({ gain, leastGain = -Infinity }) => gain < leastGain)
      .sort((a, b) => a.gain - b.gain);
    if (weak.length === 0) return { ...fit, rejected };
    const idle = weak.filter(({ freedom }) => freedom < IDLE);
    const leaving = [...idle, ...weak.filter((term) => !idle.includes(term)).slice(0, 1)];
    rejected.push(...leaving);
    const kept = fit.terms.filter((term) => !leaving.includes(term));
    fit = fitByReml(data, kept, { ...fit, terms: kept }) as typeof fit;
  }
}

/** By entry of a one-way or two-way table, the totals of a fit's score and curvature. */
function totalsOf({ variables }: OpenTerm, { family, cells }: RemlData, { score, curvature }: CellLoss) {
  const [rows, columns = rows] = variables.map((index) => cells.variables[index] as CodedVariable);
  const [first, second, width] = [rows.codes, columns.codes, variables.length > 1 ? columns.levelCount : 0];
  const [scores, curvatures] = [0, 1].map(() => new Float64Array(rows.levelCount * (width || 1)));
  addByEntry(curvatures, curvature, first, second, width);
  if (family.name !== 'poisson')
    return { scores: addByEntry(scores, score, first, second, width), curvatures };
  // A count's score is what was observed less its curvature, and most cells have no claims.
  for (const cell of cellsWithClaims(cells)) scores[first[cell] * width + second[cell]] += cells.totals[cell];
  return { scores: scores.map((observed, entry) => observed - curvatures[entry]), curvatures };
}

function addByEntry(totals: Float64Array, values: Float64Array, first: Codes, second: Codes, width: number) {
  for (let cell = 0; cell < values.length; cell++) totals[first[cell] * width + second[cell]] += values[cell];
  return totals;
}

const WITH_CLAIMS = new WeakMap<Float64Array, number[]>();

function cellsWithClaims({ totals }: Cells): number[] {
  if (WITH_CLAIMS.has(totals)) return WITH_CLAIMS.get(totals)!;
  const cells: number[] = [];
  for (let cell = 0; cell < totals.length; cell++) if (totals[cell] > 0) cells.push(cell);
  WITH_CLAIMS.set(totals, cells);
  return cells;
}

const NEWTON_STEPS = 4;

/** The table fitted by itself to what a fit leaves unexplained. Its entries' totals say all that there is. */
function onResiduals<Label>(data: RemlData, whole: CellLoss, term: Candidate<Label>) {
  const { family, cells, dispersion } = data;
  const { scores, curvatures } = totalsOf(term, data, whole);
  const weights = curvatures.map((each, entry) => Math.max(0, each - (family.power - 1) * scores[entry]));
  const totals = weights.map((each, entry) => Math.max(0, each + scores[entry]));
  const loss = new CellLoss(family, { count: weights.length, weights, totals });
  let penalties = lonePenalties(term, Int32Array.from(weights.keys()), cells.variables);
  let [effects, scale, gain, freedom] = [
    new Float64Array(weights.length) as Float64Array,
    dispersion.ofRows,
    0,
    0,
  ];
  loss.evaluate(effects);
  const before = loss.value;

  for (let step = 0; step < NEWTON_STEPS && (step === 0 || gain > PROMISING); step++) {
    // Clusters can only lower a gain, and take a pass over the rows.
    if (step === 1)
      scale = Math.max(
        term.leastDispersion ?? 0,
        dispersion.of(() => coarseRows(term, cells)),
      );
    const information = new BandMatrix(weights.length, 0);
    loss.curvature.forEach((value, entry) => information.add(entry, entry, value));
    const score = loss.score.map((value, entry) => value + loss.curvature[entry] * effects[entry]);
    const quadratic = sumOf([...effects.keys()], (at) => effects[at] * (score[at] + loss.score[at])) / 2;
    const range = [STRENGTH_RANGE[0] * scale, STRENGTH_RANGE[1] * scale] as const;
    const open = penalties.map((penalty) => ({ ...penalty, range }));
    const fit = settleAlone({ information, score, dispersion: scale }, open, 8, step === 0 ? 0.05 : 0.01);
    [gain, freedom] = [fit.gain + (before - loss.value - quadratic) / scale, fit.freedom];
    penalties = penalties.map((penalty, at) => ({ ...penalty, strength: fit.strengths[at] }));
    effects = effects.map(
      (value, entry) => value + Math.max(-1, Math.min(1, fit.coefficients[entry] - value)),
    );
    loss.evaluate(effects);
  }
  const strengths = penalties.map(({ kind, strength }) => [kind, strength] as const);
  const penalty = withStrengths(term.penalty!, strengths);
  return { ...term, penalty, gain, freedom, dispersion: scale, coefficients: Array.from(effects) };
}

/** The best of some two-way tables, added one at a time, each to the residuals that those before it leave. */
export function bestTables<Label>(
  data: RemlData,
  fit: RemlFit,
  tables: Candidate<Label>[],
  most: { tables: number; cells: number },
): Pick<Search<Label>, 'terms' | 'rejected'> {
  const { family, cells } = data;
  const predictors = fit.predictors.slice();
  const loss = new CellLoss(family, cells);
  loss.evaluate(predictors);
  const waiting = tables.map((table) => onResiduals(data, loss, table));
  const current = new Set(waiting);
  const added: typeof waiting = [];
  const sizeOf = ({ coefficients }: SettledTerm) => coefficients.length;

  for (;;) {
    const room = added.length < most.tables ? most.cells - sumOf(added, sizeOf) : 0;
    const [best] = waiting
      .filter(
        (table) => table.leastGain === undefined || (table.gain >= table.leastGain && sizeOf(table) <= room),
      )
      .sort((a, b) => b.gain - a.gain);
    if (!best) return { terms: added, rejected: waiting };
    // A gain seldom rises when another table goes in, so only the leader is worked out again.
    if (!current.has(best)) {
      current.add(Object.assign(best, onResiduals(data, loss, best)));
      continue;
    }
    added.push(...waiting.splice(waiting.indexOf(best), 1));
    const { entries } = termRows(best, cells.variables, cells.count);
    addEffects(predictors, Float64Array.from(best.coefficients), entries);
    loss.evaluate(predictors);
    current.clear();
  }
}
