// How much noisier a term's estimates are than the likelihood says. Rows of one cluster, such as an
// account's years, share a level of their own, so a term that is constant within clusters has far less
// evidence than it has rows. This is Rao and Scott's design effect, under a random effect for each cluster.
import { quickExp } from '../exp.js';
import type { Cells } from '../glm/cells.js';
import { fisherWeight } from '../glm/link.js';
import type { GlmProblem } from '../glm/problem.js';
import type { TermRows } from '../glm/terms.js';

/** Of the information in a row. Data that the model fits exactly still need a scale. */
const LEAST = 1e-9;

export class Dispersion {
  /** For a term whose entries share no cluster. */
  ofRows = 1;
  /** The variance of the clusters' own levels, on the log scale. */
  private between = 0;
  private readonly information: Float64Array;
  private readonly scores: Float64Array;
  /** The rows, cluster by cluster. */
  private readonly order?: Int32Array;

  constructor(
    private readonly problem: Omit<GlmProblem, 'terms'>,
    private readonly cells: Cells,
    private readonly clusters?: Int32Array,
  ) {
    this.information = new Float64Array(clusters?.length ?? 0);
    this.scores = new Float64Array(clusters?.length ?? 0);
    this.order = clusters && Int32Array.from(clusters.keys()).sort((a, b) => clusters[a] - clusters[b]);
  }

  get hasClusters(): boolean {
    return this.between > 0;
  }

  /** From the residuals of a fit with `freedom` effective coefficients, the most in one term being `entries`. */
  update(predictors: Float64Array, freedom: number, entries: number): void {
    const { family, rowCount } = this.problem;
    const [total, squares, informationSquares] = this.sumResiduals(predictors, new Float64Array(3));
    this.between = this.varianceBetween(freedom);
    const whole = (squares / total) * (rowCount / Math.max(1, rowCount - freedom));
    const within = Math.max(whole - (this.between * informationSquares) / total, whole / 10);
    if (family.name !== 'poisson') this.ofRows = Math.max(within, (LEAST * total) / rowCount);
    // With about a row to each level, extra spread cannot be told from the levels' own effects.
    else this.ofRows = rowCount < 2 * entries ? 1 : Math.max(1, within);
  }

  /** Adds to `sums` the information, the squared scores and the squared information. */
  private sumResiduals(predictors: Float64Array, sums: Float64Array): Float64Array {
    const { family, response, weights, scale } = this.problem;
    const { cellOfRow } = this.cells;
    const { information, scores, clusters } = this;
    for (let row = 0; row < cellOfRow.length; row++) {
      const mean = (scale ? scale[row] : 1) * quickExp(predictors[cellOfRow[row]]);
      const size = (weights ? weights[row] : 1) * fisherWeight(family, mean);
      const score = size * (response[row] / mean - 1);
      sums[0] += size;
      sums[1] += score * score;
      sums[2] += size * size;
      if (!clusters) continue;
      information[row] = size;
      scores[row] = score;
    }
    return sums;
  }

  /** For a term, whose rows are worked out only if there are clusters. */
  of(rowsOfTerm: () => TermRows): number {
    if (this.between === 0) return this.ofRows;
    const { entries, entryCount, values } = rowsOfTerm();
    const { information } = this;
    const { cellOfRow } = this.cells;
    const totals = new Float64Array(entryCount);
    let [total, centre] = [0, 0];
    for (let row = 0; row < information.length; row++) {
      total += information[row];
      if (values) centre += information[row] * values[cellOfRow[row]];
    }
    const valueAt = (row: number) => (values ? values[cellOfRow[row]] - centre / total : 1);
    for (let row = 0; row < information.length; row++)
      totals[entries[cellOfRow[row]]] += information[row] * valueAt(row) ** 2;

    const own = new Float64Array(entryCount);
    let shared = 0;
    this.eachCluster((rows) => {
      let size = 0;
      for (const row of rows) {
        own[entries[cellOfRow[row]]] += information[row] * valueAt(row);
        size += information[row];
      }
      for (const row of rows) {
        const entry = entries[cellOfRow[row]];
        if (own[entry] !== 0) shared += own[entry] ** 2 / totals[entry];
        own[entry] = 0;
      }
      // What moves every entry alike goes into the intercept.
      if (!values) shared -= size ** 2 / total;
    });
    const contrasts = totals.filter((each) => each > 0).length - Number(!values);
    return this.ofRows + (this.between * Math.max(0, shared)) / Math.max(1, contrasts);
  }

  /** By the method of moments, from the products of residuals within each cluster. */
  private varianceBetween(freedom: number): number {
    const { information, scores } = this;
    let [products, expected, count] = [0, 0, 0];
    this.eachCluster((rows) => {
      let [score, size, squares, sizeSquares] = [0, 0, 0, 0];
      for (const row of rows) {
        score += scores[row];
        size += information[row];
        squares += scores[row] ** 2;
        sizeSquares += information[row] ** 2;
      }
      count++;
      if (rows.length < 2 || size === 0) return;
      products += (score ** 2 - squares) / size;
      expected += (size ** 2 - sizeSquares) / size;
    });
    return products > 0 ? (products / expected) * (count / Math.max(count / 2, count - freedom)) : 0;
  }

  private eachCluster(visit: (rows: Int32Array) => void): void {
    const { order, clusters } = this;
    if (!order || !clusters) return;
    for (let first = 0, next = 1; first < order.length; first = next++) {
      while (next < order.length && clusters[order[next]] === clusters[order[first]]) next++;
      visit(order.subarray(first, next));
    }
  }
}
