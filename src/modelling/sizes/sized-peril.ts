// How a peril with sizes for each item enters its GLMs, and how its cost is balanced afterwards.
import { unseenShareWarnings } from '../../actuarial/large-claims/tail-warnings.js';
import type { Layer } from '../../actuarial/layers.js';
import type { ClaimSizes } from '../../book/schema/claim-sizes.js';
import type { Relativities } from '../../book/schema/relativities.js';
import { counted, percent } from '../../core/format.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { cappedMean } from '../../pricing/exposure/size-mix.js';
import { findRoot } from '../../statistics/root.js';
import type { AssumptionContext } from '../assumptions/input.js';
import { cappedCost } from '../assumptions/restate.js';
import { pick, rowsWhere, total, totalsBy, type Claims } from '../data/model-data.js';
import { balanceTail } from './balance.js';
import { errorOfProduct } from './cap-distortion.js';
import { wantsTail } from './choice.js';
import { fitSizes } from './fit-sizes.js';
import { paidOfLoss, type GroundUpLosses } from './ground-up.js';
import type { RowSizes } from './row-sizes.js';

/** With no cap, the cost is balanced above the size that this share of the claims passes. */
const TAIL_SHARE = 0.05;
/** With fewer claims above the cap, the tail is little better than a guess. */
const FEWEST_LARGE = 10;
/** Unless the other claims show that under this share pass the cap. */
const RARE = 0.005;

const MOST_LOG_SCALE = 3;
const MOST_POWER = 6;
const MOST_SAMPLED = 2000;
/** With no cap, one claim that is this much of the cost sets its class's rate. */
const LARGEST_SHARE = 0.2;

export class SizedPeril {
  /** Each row's claims for each claim at book rates. */
  readonly passing: Float64Array;
  /** Given when the cost is balanced. */
  readonly warnings: string[] = [];
  /** By row, what the severity tables are measured against: the capped mean on the book's cover, or the implied tables' rate. */
  private references: Float64Array = new Float64Array();
  private readonly cap: number;
  /** By row: times a mean on its curve, the expected cost. It is set once the GLMs are fitted. */
  private weights: Float64Array = new Float64Array();

  /** `claims` are those that `losses` came from. */
  constructor(
    private readonly context: AssumptionContext,
    private rows: RowSizes,
    readonly losses: GroundUpLosses,
    claims: Claims,
  ) {
    this.cap = context.cap ?? Infinity;
    this.settle(claims);
    this.passing = rows.passing();
  }

  private settle(claims: Claims): void {
    const { cap, rowCover } = this.context;
    if (cap === undefined) this.balanceUncapped(claims);
    this.references = this.rows.each((curve, row) =>
      cappedMean({ cap, cover: rowCover.book }, curve, rowCover.maximumLoss(row)),
    );
  }

  /** Fits the sizes again on fewer terms, with each loss scaled so that its capped mean is multiplied by its move. */
  refit(terms: string[][], moves: Float64Array | undefined, claims: Claims): void {
    const { losses, rows } = this;
    const scales = moves && this.scalesFor(moves);
    const scaled = (sizes: Float64Array) => (scales ? sizes.map((size, at) => size * scales[at]) : sizes);
    const sizes = fitSizes(
      this.context,
      { ...losses, from: scaled(losses.from), to: scaled(losses.to) },
      terms,
    );
    const { largestClaim, stop } = this.sizes;
    this.rows = rows.withSizes({ ...sizes, largestClaim, ...(stop !== undefined && { stop }) });
    this.settle(claims);
  }

  /**
   * Each scale is a power of its move, one for the rises and one for the falls. Meeting every row's move on its
   * own would take extreme scales where claims are mostly at the cap, and so distort the other factors.
   */
  private scalesFor(moves: Float64Array): Float64Array {
    const { losses, rows, context } = this;
    const { bookExcess } = rows;
    const powerFor = (sign: number) => {
      const all = rowsWhere(moves.length, (at) => Math.sign(moves[at] - 1) === sign);
      const sample = Array.from(
        all.filter((_, at) => at % Math.ceil(all.length / MOST_SAMPLED) === 0),
        (at) => {
          const row = losses.rows[at];
          const top = Math.min(
            bookExcess + Math.min(this.cap, context.rowCover.book?.limit ?? Infinity),
            context.rowCover.maximumLoss(row),
          );
          const curve = rows.curveAt(row);
          const meanAt = (scale: number) => scale * curve.mean(-bookExcess, top / scale - bookExcess);
          return { move: moves[at], meanAt, wanted: moves[at] * meanAt(1) };
        },
      );
      const fallsShort = (power: number) =>
        sign * sumOf(sample, ({ move, meanAt, wanted }) => meanAt(move ** power) / wanted - 1) < 0;
      return findRoot(fallsShort, 1, MOST_POWER, 1e-3);
    };
    const [up, down] = [powerFor(1), powerFor(-1)];
    const most = Math.exp(MOST_LOG_SCALE);
    return moves.map((move) => Math.min(most, Math.max(1 / most, move ** (move > 1 ? up : down))));
  }

  get sizes(): ClaimSizes {
    return this.rows.sizes;
  }

  private balanceUncapped(claims: Claims): void {
    const { rows, losses } = this;
    if (this.context.spec.large?.basis === 'curve') return;
    const above =
      Number(losses.to.toSorted()[Math.floor((1 - TAIL_SHARE) * losses.to.length)].toPrecision(2)) -
      rows.bookExcess;
    if (above <= 0) return;
    const passing = rows.passing();
    const counts = totalsBy(losses.rows, passing.length, pick(claims.counts, losses.claims));
    balanceTail(
      rows,
      above,
      counts.map((count, row) => count / passing[row]),
      total(this.actualIn(claims, above, Infinity)),
    );
  }

  /** By claim, what was paid between two amounts above the book's excess. A nil or negative claim is in the lowest layer. */
  actualIn(claims: Claims, low: number, high: number): Float64Array {
    const { losses, rows } = this;
    const actual = claims.amounts.map((amount) => (low === -Infinity ? Math.min(amount, 0) : 0));
    losses.claims.forEach((claim, at) => {
      actual[claim] =
        claims.counts[claim] * paidOfLoss(losses, at, rows.bookExcess + low, rows.bookExcess + high);
    });
    return actual;
  }

  /** By row, the book's cost between the same two amounts. */
  expectedIn(low: number, high: number): Float64Array {
    return this.rows.means(low, high).map((mean, row) => mean * this.weights[row]);
  }

  /** The same for several layers. Each is spread over the rows only when it is asked for. */
  expectedByLayer(layers: Layer[]): (layer: number) => Float64Array {
    const { rows, weights } = this;
    const means = rows.cellMeans(layers);
    return (layer) => weights.map((weight, row) => weight * means[layer][rows.cellOfRow[row]]);
  }

  /** The claims as the severity GLM would see them, had each been the mean of its row's sizes. */
  atTheirMeans(claims: Claims): Claims {
    return {
      ...claims,
      amounts: claims.amounts.map((amount, claim) =>
        amount > 0 ? claims.counts[claim] * this.references[claims.rows[claim]] : 0,
      ),
    };
  }

  /** How far a product of relativities is from the capped claims, where that is plain. */
  errorOfProduct(rates: Float64Array, claims: Claims): number | undefined {
    const { losses, references, cap } = this;
    return errorOfProduct(
      Array.from(losses.claims, (claim, at) => {
        const row = losses.rows[at];
        const count = claims.counts[claim];
        return {
          count,
          actual: cappedCost(claims, claim, cap) / count / rates[row],
          fitted: references[row] / rates[row],
        };
      }),
    );
  }

  /** From here on the severity tables are measured against `rates`, so that their log-linear form does not flatten the sizes' own effects. */
  imply(relativities: Relativities, rates: Float64Array): void {
    const tables = relativities.tables.map(({ factors, rows }) => ({
      factors,
      rows: rows.map(({ levels, value }) => ({ levels, value })),
    }));
    this.rows.sizes = { ...this.sizes, implied: { base: relativities.base, tables } };
    this.references = rates;
  }

  /** Each claim, capped above its own excess, as it would have been on the book's cover. */
  onBookCover(claims: Claims): Claims {
    const { losses, rows, cap } = this;
    const amounts = claims.amounts.slice();
    losses.claims.forEach((claim, at) => {
      const curve = rows.curveAt(losses.rows[at]);
      const [from, bound] = [losses.from[at] - rows.bookExcess, losses.bound[at] - rows.bookExcess];
      const expected = curve.mean(from, Math.min(from + cap, bound)) / curve.passing(from);
      const capped = Math.min(amounts[claim], claims.counts[claim] * cap);
      amounts[claim] = capped * ratioOr(this.references[losses.rows[at]], expected);
    });
    return { ...claims, amounts };
  }

  /** By loss, its chance of passing the cap. */
  chancesOfLarge(): Float64Array {
    const { losses, rows, cap } = this;
    return losses.from.map((from, at) => {
      const curve = rows.curveAt(losses.rows[at]);
      const canPass = losses.bound[at] - rows.bookExcess > cap;
      return canPass ? Math.min(1, ratioOr(curve.passing(cap), curve.passing(from - rows.bookExcess))) : 0;
    });
  }

  /** From each row's cost at the GLMs' rates, its attritional cost on its own terms. */
  attritionalOf(atRates: Float64Array): Float64Array {
    this.weights = atRates.map((cost, row) => ratioOr(cost, this.references[row], 0));
    return this.expectedIn(-Infinity, this.cap);
  }

  /**
   * Actual over expected cost, each capped above its row's own excess. It is for data whose excesses are
   * mostly above the cap, where too few claims have an attritional part to balance on; otherwise undefined.
   */
  balanceAboveOwnExcess(claims: Claims): number | undefined {
    const { losses, rows, cap } = this;
    if (2 * losses.from.filter((from) => from - rows.bookExcess < cap).length >= losses.from.length)
      return undefined;
    const means = rows.each((curve, row) => rows.meanAt(row, -Infinity, rows.layerAt(row).from + cap, curve));
    const actual = claims.amounts.map((_, claim) => cappedCost(claims, claim, cap));
    return total(actual) / total(means.map((mean, row) => mean * this.weights[row]));
  }

  /** Takes on the balance of the capped cost, and balances the cost above the cap. Returns that cost. */
  balance(claims: Claims, balance: number, warn: (warning: string) => void): number {
    const { cap, context } = this;
    for (const warning of this.warnings) warn(warning);
    this.weights = this.weights.map((weight) => weight * balance);
    if (cap === Infinity) {
      const share = claims.amounts.reduce((most, amount) => Math.max(most, amount)) / total(claims.amounts);
      if (share > LARGEST_SHARE)
        warn(
          `One claim is ${percent(share)} of the cost, and with no cap it sets the rate of its class in every layer. Give a \`cap\`.`,
        );
      return 0;
    }
    const above = this.actualIn(claims, cap, Infinity);
    const actual = context.spec.large?.basis === 'curve' ? undefined : total(above);
    const expected = balanceTail(this.rows, cap, this.weights, actual);
    const count = above.filter((cost) => cost > 0).length;
    if (count < FEWEST_LARGE && count + 1 > RARE * above.length && expected > 0) {
      warn(
        `The cap is exceeded by ${counted(count, 'claim')}, so the large-claim load and the cost of high limits are uncertain.`,
      );
    } else if (actual && Math.abs(expected / actual - 1) > 0.01) {
      warn(
        `The claim sizes give ${percent(expected / actual)} of the actual cost above the cap, and adjusting the tail cannot close the gap. Check the largest claims.`,
      );
    }
    if (this.sizes.stop !== undefined && wantsTail(context.spec)) this.checkUnseen(warn);
    return expected;
  }

  private checkUnseen(warn: (warning: string) => void): void {
    const { largestClaim = Infinity } = this.sizes;
    const unseen =
      total(this.expectedIn(largestClaim - this.rows.bookExcess, Infinity)) /
      total(this.expectedIn(-Infinity, Infinity));
    unseenShareWarnings(
      unseen,
      largestClaim,
      'Give the most that a claim can cost as `cover.limit`.',
    ).forEach(warn);
  }
}
