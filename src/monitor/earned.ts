// One policy's actual and expected claims at a date, cell by cell.
import { reportedShare, reportedShareWithin, type Pattern } from '../actuarial/development/pattern.js';
import { ratioOr } from '../core/ratio-of.js';
import { costReported, patternsOf } from '../pricing/experience/expectation.js';
import { incurredOn, type HeldClaim } from './held-claims.js';
import { outsideCover } from './matching.js';
import { CELL, cellsOn, strideOf, type Version, type WatchedPolicy } from './portfolio.js';

/** A row holds the four measures' expected values, then their variances, their actual values and four more figures. */
export const MEASURES = ['claimCount', 'attritional', 'largeCount', 'large'] as const;
export const [COUNT, ATTRITIONAL, LARGE_COUNT, LARGE] = [0, 1, 2, 3];
export const [VARIANCE, ACTUAL] = [4, 8];
export const [EXPECTED_EVENTS, EVENTS, EXPOSURE, PREMIUM] = [12, 13, 14, 15];
export const ROW = 16;

type Shares = (pattern?: Pattern) => number;

/** Works through policies one at a time, and reuses its arrays. */
export class Earner {
  /** A row for each of the last policy's cells, and for each of its perils. */
  cells = new Float64Array(0);
  perils = new Float64Array(0);
  /** For each cell and peril, the first three measures as expected. */
  parts = new Float64Array(0);
  /** The book gives no number of large claims for some policy that expects them. */
  lacksLargeCounts = false;
  readonly claims = {
    counted: 0,
    withPeril: 0,
    ofMixedPolicies: 0,
    onItems: 0,
    outsideCover: [] as HeldClaim[],
  };
  readonly #shares = new Map<number, Shares>();

  constructor(readonly asAt: number) {}

  earn(policy: WatchedPolicy, claims: HeldClaim[] = []): void {
    const perilCount = policy.version.perils.length;
    const cleared = (array: Float64Array<ArrayBuffer>, length: number) =>
      array.length < length ? new Float64Array(2 * length) : array.fill(0, 0, length);
    this.cells = cleared(this.cells, policy.cellCount * ROW);
    this.perils = cleared(this.perils, perilCount * ROW);
    this.parts = cleared(this.parts, policy.cellCount * perilCount * 3);
    for (let cell = 0; cell < policy.cellCount; cell++) this.#expect(policy, cell);
    for (const claim of claims) this.#count(policy, claim);
  }

  #sharesOver(from: number, to: number, last: number): Shares {
    const key = (from * 1e5 + to) * 1e5 + last;
    let shares = this.#shares.get(key);
    if (shares) return shares;
    const known = new Map<Pattern | undefined, number>();
    shares = (pattern) =>
      known.get(pattern) ??
      known.set(pattern, reportedShareWithin(pattern, from, to, last, this.asAt)).get(pattern)!;
    this.#shares.set(key, shares);
    return shares;
  }

  /** For claims-made cover, the share of the claims that can have been made, allowing for any extension. */
  #madeSoFar({ cells, lastDay, madeBy = lastDay, madeInTerm }: WatchedPolicy, pattern?: Pattern): number {
    if (madeInTerm === 1 || this.asAt <= lastDay) return madeInTerm;
    const [then, now, end] = [lastDay, Math.min(this.asAt, madeBy), madeBy].map((day) =>
      reportedShare(pattern, cells[CELL.from], lastDay, day),
    );
    return madeInTerm + (1 - madeInTerm) * ratioOr(now - then, end - then);
  }

  #expect(policy: WatchedPolicy, cell: number): void {
    const { cells: held, version, shapes, lastDay, madeBy } = policy;
    const at = cell * strideOf(version);
    const [from, to] = [held[at + CELL.from], held[at + CELL.to]];
    if (from > this.asAt) return;
    const earnedTo = Math.min(to, this.asAt);
    const earned = (earnedTo + 1 - from) / (to + 1 - from);
    const { cells, perils, parts } = this;
    const row = cell * ROW;
    cells[row + EXPOSURE] = earned * held[at + CELL.unitYears];
    cells[row + PREMIUM] = earned * held[at + CELL.premium];
    cells[row + EXPECTED_EVENTS] = earned * held[at + CELL.catastrophe];
    const shareBy = this.#sharesOver(from, earnedTo, Math.min(lastDay, this.asAt));
    const runShapes = shapes[held[at + CELL.run]];
    for (let position = 0; position < runShapes.length; position++) {
      const shape = runShapes[position];
      if (!shape) continue;
      const peril = version.compiled.perils[position];
      const counted = shareBy(patternsOf(peril).counts);
      const costs = costReported(peril, shape.aboveCap ?? undefined, shareBy);
      // A claim is on claims-made cover only once it has been made, so only its amount has still to develop.
      const made =
        madeBy === undefined || counted === 0
          ? 1
          : counted / this.#madeSoFar(policy, patternsOf(peril).counts);
      const own = at + CELL.perils + 3 * position;
      const count = (earned * held[own] * counted) / made;
      const attritional = (earned * held[own + 1] * costs[0]) / made;
      const large = (earned * held[own + 2] * costs[1]) / made;
      const largeCount = shape.meanLarge === null ? 0 : large / shape.meanLarge;
      if (large > 0 && shape.meanLarge === null) this.lacksLargeCounts = true;
      for (
        let pass = 0, target = cells, start = row;
        pass < 2;
        pass++, target = perils, start = position * ROW
      ) {
        target[start + COUNT] += count;
        target[start + ATTRITIONAL] += attritional;
        target[start + LARGE_COUNT] += largeCount;
        target[start + LARGE] += large;
        target[start + VARIANCE + COUNT] += count;
        target[start + VARIANCE + ATTRITIONAL] += attritional * shape.attritionalScale;
        target[start + VARIANCE + LARGE_COUNT] += largeCount;
        target[start + VARIANCE + LARGE] += large * shape.largeScale;
      }
      const part = 3 * (cell * runShapes.length + position);
      parts[part + COUNT] = count;
      parts[part + ATTRITIONAL] = attritional;
      parts[part + LARGE_COUNT] = largeCount;
    }
  }

  /** A claim whose item is not known is shared among the policy's classes as each figure was expected to be. */
  #count(policy: WatchedPolicy, claim: HeldClaim): void {
    const { version, cells: held } = policy;
    const onCover = cellsOn(policy, claim.day);
    if (outsideCover(policy, claim, onCover)) return void this.claims.outsideCover.push(claim);
    const ofItem = claim.levels ? onCover.filter((cell) => hasLevels(policy, cell, claim.levels!)) : [];
    const cells = ofItem.length > 0 ? ofItem : onCover;
    const stride = strideOf(version);
    const peril =
      version.perils.length === 1 ? 0 : version.compiled.perils.findIndex(({ name }) => name === claim.peril);
    const amount = incurredOn(claim);

    const daily = (cell: number, figure: number) =>
      held[cell * stride + figure] / (held[cell * stride + CELL.to] + 1 - held[cell * stride + CELL.from]);
    const expectedOf = (part: number) => (cell: number) => {
      let sum = 0;
      for (let each = 0; each < version.perils.length; each++)
        if (peril < 0 || each === peril) sum += daily(cell, CELL.perils + 3 * each + part);
      return sum;
    };
    const add = (figure: number, value: number, weightOf: (cell: number) => number) => {
      if (value === 0) return;
      const weights = cells.length === 1 ? [1] : cells.map(weightOf);
      const total = weights.reduce((sum, weight) => sum + weight);
      cells.forEach(
        (cell, at) =>
          (this.cells[cell * ROW + figure] += value * ratioOr(weights[at], total, 1 / cells.length)),
      );
      if (peril >= 0) this.perils[peril * ROW + figure] += value;
    };
    if (claim.isCatastrophe) return add(EVENTS, amount, (cell) => daily(cell, CELL.premium));

    const byPremium = version.perils.length === 0 ? (cell: number) => daily(cell, CELL.premium) : undefined;
    const shapes = policy.shapes[held[cells[0] * stride + CELL.run]];
    const threshold = shapes[peril < 0 ? mostLarge(version, held, cells[0]) : peril]?.threshold ?? Infinity;
    add(ACTUAL + COUNT, 1, byPremium ?? expectedOf(0));
    add(ACTUAL + ATTRITIONAL, Math.min(amount, threshold), byPremium ?? expectedOf(1));
    if (amount > threshold) {
      add(ACTUAL + LARGE_COUNT, 1, expectedOf(2));
      add(ACTUAL + LARGE, amount - threshold, expectedOf(2));
    }
    this.claims.counted++;
    if (peril >= 0) this.claims.withPeril++;
    if (onCover.length > 1) this.claims.ofMixedPolicies++;
    if (onCover.length > 1 && ofItem.length > 0) this.claims.onItems++;
  }
}

const hasLevels = (
  { version: { factors }, levels }: WatchedPolicy,
  cell: number,
  labels: string[],
): boolean =>
  factors.every(({ segments }, at) => segments.get(labels[at]) === levels[cell * factors.length + at]);

/** A claim that names no peril has the attritional limit of the one with most large cost. */
function mostLarge(version: Version, cells: Float32Array, cell: number): number {
  const largeOf = (peril: number) => cells[cell * strideOf(version) + CELL.perils + 3 * peril + 2];
  return version.perils.reduce((best, _, peril) => (largeOf(peril) > largeOf(best) ? peril : best), 0);
}
