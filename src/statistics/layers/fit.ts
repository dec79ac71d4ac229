// A piecewise Pareto whose log shape, in each band, is linear in some terms. Thin bands borrow from their
// neighbours, with strengths by REML. The GLM solver would hold bands × columns densely; this one is banded.
import { sumOf } from '../../core/sum-of.js';
import { BandMatrix } from '../band-matrix.js';
import { nextStrength } from '../reml/update.js';
import type { LayerCells, LayerTerm } from './cells.js';
import { fadingsOf } from './fading.js';
import { eachEntry, termDeterminant, weightedSum, type BandLayout, type BandPenalty } from './penalties.js';

export interface LayerFit {
  /** The log shape of each band, before any term. */
  baseline: number[];
  /** By term, column and band. A term that was left out has none. */
  effects: (number[][] | undefined)[];
  /** Laplace's approximation to the log marginal likelihood, by which fits are compared. */
  evidence: number;
}

const STRENGTHS = [0.05, 1e6] as const;
/** On each baseline coefficient, so that a straight line through too few sizes stays finite. */
const RIDGE = 1e-4;
const MOST_ROUNDS = 60;
/** The gain in log marginal likelihood that a term must bring. Noise brings it about one time in thirty. */
const LEAST_GAIN = 2;
/** The usual fading is given up only for this gain. */
const LEAST_FOR_OTHER_FADING = 0.5;

class LayerModel implements BandLayout {
  readonly bands: number;
  readonly width: number;
  private readonly terms: (LayerTerm & { firstColumn: number })[];
  /** The baseline's, then two for each term. */
  private readonly penalties: BandPenalty[];
  private coefficients: Float64Array;

  evidence = -Infinity;

  /** `kept` are the terms in use. `start` is a model that has them all. */
  constructor(
    private readonly cells: LayerCells,
    readonly kept: number[],
    readonly fading: Float64Array,
    start?: LayerModel,
  ) {
    let width = 1;
    this.terms = kept.map((at) => {
      const term = { ...cells.terms[at], firstColumn: width };
      width += term.columnCount;
      return term;
    });
    [this.bands, this.width] = [cells.bands, width];
    const earlier = kept.map((term) => start?.kept.indexOf(term) ?? -1);
    // What an effect was in the bands below fades. Its freedom to change does not, so that tails can still differ.
    const weights = fading.map((share) => share ** 2);
    this.penalties = [
      { firstColumn: 0, columnCount: 1, order: 2, strength: start?.penalties[0].strength ?? 20 },
      ...this.terms.flatMap(({ firstColumn, columnCount }, at) =>
        ([0, 1] as const).map((order) => {
          const strength = start?.penalties[1 + 2 * earlier[at] + order].strength ?? [2, 100][order];
          return { firstColumn, columnCount, order, strength, ...(order === 1 && { weights }) };
        }),
      ),
    ];
    const sources = [0, ...earlier.flatMap((at) => (start ? start.columnsOf(at) : []))];
    this.coefficients = new Float64Array(this.bands * width).map((_, at) =>
      start ? start.coefficients[Math.floor(at / width) * start.width + sources[at % width]] : 0,
    );
    this.settle();
  }

  private columnsOf(term: number): number[] {
    const { firstColumn, columnCount } = this.terms[term];
    return Array.from({ length: columnCount }, (_, column) => firstColumn + column);
  }

  /** The log likelihood less half the penalty. It fills in the score and information if given them. */
  private objective(coefficients: Float64Array, score?: Float64Array, information?: BandMatrix): number {
    const { count, bands, exposure, ends, reach } = this.cells;
    const [columns, values] = [
      new Int32Array(this.terms.length + 1),
      new Float64Array(this.terms.length + 1).fill(1),
    ];
    const [unfaded, fading] = [values.slice(), this.fading];
    let sum = this.cells.constant;
    for (let cell = 0; cell < count; cell++) {
      let used = 1;
      for (const term of this.terms) {
        if (term.columns[cell] < 0) continue;
        columns[used] = term.firstColumn + term.columns[cell];
        unfaded[used++] = term.values ? term.values[cell] : 1;
      }
      for (let band = 0, first = 0; band < reach[cell]; band++, first += this.width) {
        const [exposed, ended] = [exposure[cell * bands + band], ends[cell * bands + band]];
        if (exposed <= 0 && ended === 0) continue;
        for (let i = 1; i < used; i++) values[i] = unfaded[i] * fading[band];
        let logShape = 0;
        for (let i = 0; i < used; i++) logShape += coefficients[first + columns[i]] * values[i];
        const expected = Math.max(exposed, 0) * Math.exp(logShape);
        sum += ended * logShape - expected;
        if (!score || !information) continue;
        for (let i = 0; i < used; i++) {
          score[first + columns[i]] += (ended - expected) * values[i];
          for (let j = 0; j <= i; j++) {
            information.add(first + columns[i], first + columns[j], expected * values[i] * values[j]);
          }
        }
      }
    }
    for (const penalty of [
      ...this.penalties,
      { firstColumn: 0, columnCount: 1, order: 0, strength: RIDGE } as const,
    ]) {
      eachEntry(penalty, this, (row, column, value) => {
        const entry = penalty.strength * value;
        sum -= (row === column ? 0.5 : 1) * entry * coefficients[row] * coefficients[column];
        if (!score || !information) return;
        information.add(row, column, entry);
        score[row] -= entry * coefficients[column];
        if (row !== column) score[column] -= entry * coefficients[row];
      });
    }
    return sum;
  }

  /** Newton steps until one gains less than `tolerance`. Returns the objective and the factorised information. */
  private maximise(tolerance: number): [number, BandMatrix] {
    const size = this.coefficients.length;
    for (let step = 0; ; step++) {
      const [score, information] = [new Float64Array(size), new BandMatrix(size, 2 * this.width)];
      const value = this.objective(this.coefficients, score, information);
      const move = information.factorise().solve(score);
      const gain = move.reduce((sum, each, at) => sum + each * score[at], 0) / 2;
      if (step === 200 || !Number.isFinite(gain))
        throw new Error('The fit of sizes by band did not converge.');
      const moved = (length: number) => this.coefficients.map((each, at) => each + length * move[at]);
      if (gain < tolerance) {
        this.coefficients = moved(1);
        return [value + gain, information];
      }
      let length = 1;
      while (length > 1e-6 && !(this.objective(moved(length)) > value)) length /= 2;
      this.coefficients = moved(length);
    }
  }

  /** Fellner-Schall updates of the strengths, between Newton steps. */
  private settle(): void {
    const { penalties, bands } = this;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const [value, information] = this.maximise(0.5);
      const determinants = [
        { log: (bands - 2) * Math.log(penalties[0].strength), slopes: [bands - 2] },
        ...this.terms.map((_, at) => termDeterminant(penalties[1 + 2 * at], penalties[2 + 2 * at], bands)),
      ];
      const before = this.evidence;
      this.evidence = value + (sumOf(determinants, ({ log }) => log) - information.logDeterminant()) / 2;
      if (Math.abs(this.evidence - before) < 0.01) break;
      const inverse = information.inverse();
      const slopes = determinants.flatMap((each) => each.slopes);
      penalties.forEach((penalty, at) => {
        const freedom =
          slopes[at] - penalty.strength * weightedSum(penalty, this, (i, j) => inverse.get(i, j));
        const squares = weightedSum(penalty, this, (i, j) => this.coefficients[i] * this.coefficients[j]);
        penalty.strength = nextStrength(penalty.strength, { freedom, squares }, STRENGTHS, round > 2);
      });
    }
  }

  result(): LayerFit {
    this.maximise(1e-9);
    const along = (column: number) =>
      Array.from(
        { length: this.bands },
        (_, band) => this.coefficients[band * this.width + column] * (column > 0 ? this.fading[band] : 1),
      );
    const effects = this.cells.terms.map((_, term) =>
      this.kept.includes(term) ? this.columnsOf(this.kept.indexOf(term)).map(along) : undefined,
    );
    return { baseline: along(0), effects, evidence: this.evidence };
  }
}

/** How well the terms, all of them, explain the sizes. */
export const layerEvidence = (cells: LayerCells): number =>
  new LayerModel(cells, [...cells.terms.keys()], new Float64Array(cells.bands).fill(1)).evidence;

/** The fit with only those terms that show a difference in sizes. The last term is tried first. */
export function fitLayers(cells: LayerCells): LayerFit {
  const all = [...cells.terms.keys()];
  const [first, ...others] = fadingsOf(cells);
  let model = new LayerModel(cells, all, first);
  for (const fading of all.length > 0 ? others : []) {
    const other = new LayerModel(cells, all, fading, model);
    if (other.evidence > model.evidence + (model.fading === first ? LEAST_FOR_OTHER_FADING : 0))
      model = other;
  }
  for (const term of model.kept.toReversed()) {
    const rest = model.kept.filter((each) => each !== term);
    const without = new LayerModel(cells, rest, model.fading, model);
    if (model.evidence - without.evidence < LEAST_GAIN) model = without;
  }
  return model.result();
}
