import { InputError } from '../../core/errors.js';
import { findDependencies, type Dependency } from './aliasing.js';
import { Cholesky, type BorderedMatrix } from './bordered-matrix.js';
import type { Cells } from './cells.js';
import { DesignMatrix } from './design-matrix.js';
import type { Family } from './family.js';
import { layOut, type Layout } from './layout.js';
import { CellLoss, fisherWeight, nullMean } from './link.js';
import { penaliseInformation, termSquares, type PenaltySquare } from './penalty.js';
import type { Term } from './problem.js';

/** A problem made ready to solve. */
export class System {
  readonly layout: Layout;
  readonly matrix: DesignMatrix;
  readonly loss: CellLoss;
  readonly nullMean: number;
  penalty: PenaltySquare[];
  private atNull?: Cholesky;
  private known?: Dependency[];

  constructor(
    readonly family: Family,
    terms: Term[],
    readonly cells: Cells,
  ) {
    this.nullMean = nullMean(cells);
    if (!(this.nullMean > 0))
      throw new InputError('There is nothing to fit: no row has a positive response.');
    this.layout = layOut(terms, cells);
    this.matrix = new DesignMatrix(this.layout, cells);
    this.penalty = this.layout.terms.flatMap((placed) => termSquares(placed, cells.variables));
    this.loss = new CellLoss(family, cells);
  }

  /** Fisher's information where every mean is `nullMean`. */
  get nullInformation(): Cholesky {
    const product = () =>
      this.matrix.crossProduct(this.cells.weights, fisherWeight(this.family, this.nullMean));
    return (this.atNull ??= new Cholesky(penaliseInformation(product(), this.penalty)));
  }

  /**
   * Their columns stay at zero. They are judged at a constant mean, where a vanishing fitted value cannot
   * pass for one.
   */
  get dependencies(): Dependency[] {
    return (this.known ??= findDependencies(this.layout, this.nullInformation));
  }

  get dependent(): number[] {
    return this.dependencies.map(({ column }) => column);
  }

  /** Factorises XᵀWX plus the penalty. It takes `product` over. */
  factorise(product: BorderedMatrix): Cholesky {
    penaliseInformation(product, this.penalty);
    if (!this.known) {
      // Columns that are independent under some weights are so under any, which saves judging them.
      const whole = new Cholesky(product);
      if (whole.dependent.length === 0) {
        this.known = [];
        return whole;
      }
    }
    return new Cholesky(product, this.dependent);
  }

  informationAt(weights: Float64Array): Cholesky {
    return this.factorise(this.matrix.crossProduct(weights));
  }
}
