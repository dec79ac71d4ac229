// Which terms a GLM should have, by what each gains in marginal likelihood.
import { sumOf } from '../../core/sum-of.js';
import { BandMatrix } from '../band-matrix.js';
import { CellLoss } from '../glm/link.js';
import { withStrengths } from '../glm/penalty.js';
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

/** A term that stays only if it gains this much. Omitted: it stays. */
export type Candidate<Label> = OpenTerm & { label: Label; leastGain?: number };

export type Judged<Label> = Candidate<Label> & Pick<SettledTerm, 'gain'>;

export interface Search<Label> extends RemlFit {
  terms: (SettledTerm & Candidate<Label>)[];
  rejected: Judged<Label>[];
}

/** A term with less freedom than this does nothing, so leaving it out cannot help or harm another. */
const IDLE = 0.3;

/** Leaves out the weakest term until all earn their place. One at a time, since two may say the same thing. */
export function withoutWeakTerms<Label>(
  data: RemlData,
  terms: Candidate<Label>[],
  start?: Search<Label>,
): Search<Label> {
  const rejected = [...(start?.rejected ?? [])];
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

/** The term fitted by itself to what a fit leaves unexplained. */
function onResiduals<Label>({ cells, dispersion }: RemlData, loss: CellLoss, term: Candidate<Label>) {
  const { entries, entryCount } = termRows(term, cells.variables, cells.count);
  const [score, curvature] = [new Float64Array(entryCount), new Float64Array(entryCount)];
  for (let cell = 0; cell < cells.count; cell++) {
    score[entries[cell]] += loss.score[cell];
    curvature[entries[cell]] += loss.curvature[cell];
  }
  const information = new BandMatrix(entryCount, 0);
  curvature.forEach((value, entry) => information.add(entry, entry, value));
  const penalties = lonePenalties(term, Int32Array.from(score.keys()), cells.variables);
  const fitAt = (scale: number) => {
    const range = [STRENGTH_RANGE[0] * scale, STRENGTH_RANGE[1] * scale] as const;
    const open = penalties.map((penalty) => ({ ...penalty, range }));
    return settleAlone({ information, score, dispersion: scale }, open, 20);
  };
  let fit = fitAt(dispersion.ofRows);
  // Clusters can only lower a gain, and take a pass over the rows.
  const scale = fit.gain > 1 ? dispersion.of(() => coarseRows(term, cells)) : dispersion.ofRows;
  if (scale !== dispersion.ofRows) fit = fitAt(scale);
  const strengths = penalties.map(({ kind }, at) => [kind, fit.strengths[at]] as const);
  const coefficients = Array.from(fit.coefficients);
  return { ...term, penalty: withStrengths(term.penalty!, strengths), gain: fit.gain, coefficients };
}

/** Adds the best of some tables, one at a time, each to the residuals that those before it leave. */
export function withBestTables<Label>(
  data: RemlData,
  fit: Search<Label>,
  tables: Candidate<Label>[],
  most: { tables: number; cells: number },
): Search<Label> {
  const { family, cells } = data;
  const predictors = fit.predictors.slice();
  const loss = new CellLoss(family, cells);
  loss.evaluate(predictors);
  const waiting = tables.map((table) => onResiduals(data, loss, table));
  const current = new Set(waiting);
  const added: typeof waiting = [];
  const sizeOf = ({ coefficients }: (typeof waiting)[number]) => coefficients.length;

  while (added.length < most.tables) {
    const room = most.cells - sumOf(added, sizeOf);
    const [best] = waiting
      .filter((table) => table.gain >= (table.leastGain ?? 0) && sizeOf(table) <= room)
      .sort((a, b) => b.gain - a.gain);
    if (!best) break;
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
  const start = { ...fit, rejected: [...fit.rejected, ...waiting] };
  return added.length > 0 ? withoutWeakTerms(data, [...fit.terms, ...added], start) : start;
}
