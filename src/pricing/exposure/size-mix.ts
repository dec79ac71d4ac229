// A policy's claim sizes for one peril are the mixture of its items'. Amounts on a curve are net of the
// book's excess, and in the money of its cost date.

import { groundUpLayer, netCurve, type ItemCurve, type Layer } from '../../actuarial/layers.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import { DAYS_A_YEAR } from '../../book/compile/stated-sizes.js';
import { hasClaimSizes, type Peril } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { OwnTerms, SizeClass } from './totals.js';

export interface SizePart {
  curve: ItemCurve;
  /** Times a layer's mean on the curve, it is that layer's yearly cost; with one curve for all, in proportion. */
  weight: number;
  /** Its share of the claims at book rates. */
  countShare: number;
  maximumLoss: number;
  terms: OwnTerms | undefined;
  /** Absent where the peril's items are all alike. */
  source?: SizeClass;
}

/** A part, and the layer of its claims that some terms cover. */
export interface Slice extends Layer {
  part: SizePart;
  weight: number;
}

export interface SizeMix {
  parts: SizePart[];
  /** What the book's rates are for. */
  standard: Slice[];
}

/** A placeholder for a book with no curve. Whatever needs a curve asks `requireSizes` first. */
const NO_CURVE: ItemCurve = { passing: () => 1, mean: (from, to) => (to > from ? 1 : 0) };

/** The excess that the book's rates are for. */
export const bookExcessOf = ({ definition }: CompiledPeril): number => definition.cover?.excess ?? 0;

export function requireSizes(peril: CompiledPeril, path: string, fix = 'Remove it'): void {
  if (hasClaimSizes(peril.definition)) return;
  throw new InputError({
    path,
    message: `The book has no severity curve for ${peril.name}, so it cannot price this. ${fix}, or give the book a \`curve\`.`,
  });
}

const sharedMixes = new WeakMap<CompiledPeril, SizeMix>();

/** For items that all have the peril's one curve, and the policy's terms. */
function sharedMix(peril: CompiledPeril): SizeMix {
  let mix = sharedMixes.get(peril);
  if (mix) return mix;
  const curve = peril.curve ? netCurve(peril.curve) : NO_CURVE;
  const part = { curve, weight: 1, countShare: 1, maximumLoss: Infinity, terms: undefined };
  mix = { parts: [part], standard: [{ part, weight: 1, from: 0, to: peril.largestClaim }] };
  sharedMixes.set(peril, mix);
  return mix;
}

/** `trend` is that of severity, from the cost date. */
export function sizeMixOf(
  peril: CompiledPeril,
  classes: Map<string, SizeClass> | undefined,
  trend: number,
): SizeMix {
  const { sizes, definition } = peril;
  if (!classes) return sizes ? { parts: [], standard: [] } : sharedMix(peril);
  const sources = [...classes.values()];
  const [count, cost] = [sumOf(sources, (each) => each.count), sumOf(sources, (each) => each.cost)];
  const parts = sources.map((source): SizePart => {
    const { maximumLoss, terms } = source;
    const curve = sizes
      ? sizes.curveOf(source.values, source.sizeKey, maximumLoss, trend)
      : sharedMix(peril).parts[0].curve;
    const weight = !sizes
      ? ratioOr(source.cost, cost)
      : !definition.sizes
        ? ratioOr(source.cost, meanOnBookCover(peril, curve, maximumLoss, trend), 0)
        : sizes.implied
          ? source.costOverImplied
          : ratioOr(source.cost, cappedMean(definition, curve, maximumLoss), 0);
    return {
      curve,
      weight,
      countShare: ratioOr(source.count, count, 1 / sources.length),
      maximumLoss,
      terms,
      source,
    };
  });
  const standard = parts.map((part) => {
    const layer = sizes ? layerOf(peril, part, trend, {}) : { from: 0, to: peril.largestClaim };
    return { part, weight: part.weight, from: layer.from, to: layer.to };
  });
  return { parts, standard };
}

/** The mean claim up to the cap, on the book's cover and its cost date: what a severity tariff gives. */
export function cappedMean(
  { cap = Infinity, cover }: Pick<Peril, 'cap' | 'cover'>,
  curve: ItemCurve,
  maximumLoss: number,
): number {
  return curve.mean(0, Math.min(cap, cover?.limit ?? Infinity, maximumLoss - (cover?.excess ?? 0)));
}

/** For a stated curve, the rates are for the book's cover in the money of the quote. */
function meanOnBookCover(peril: CompiledPeril, curve: ItemCurve, maximumLoss: number, trend: number): number {
  const { from, to } = layerOf(peril, { maximumLoss }, trend, {});
  return curve.mean(from, Math.min(to, peril.definition.cap ?? Infinity));
}

type Valued = Pick<SizePart, 'maximumLoss' | 'source'>;

/** The excess as an amount. One that is left out is the book's, and one that a factor prices leaves the curve alone. */
export function excessOf(
  { definition: { cover }, isInterruption }: CompiledPeril,
  { maximumLoss, source }: Valued,
  terms: OwnTerms,
): number {
  const bookExcess = cover?.excess ?? 0;
  const stated =
    cover?.excessFactor === undefined ? (terms.excess ?? (terms.excessShare ? 0 : bookExcess)) : bookExcess;
  const ofValue = terms.excessShare ? terms.excessShare * source!.value : 0;
  const ofTime = isInterruption
    ? (maximumLoss * (terms.waitingDays ?? cover?.waitingDays ?? 0)) / DAYS_A_YEAR
    : 0;
  return Math.max(stated, ofValue, ofTime);
}

/** Where a loss stops. For business interruption that is the value of the indemnity period. */
export const highestLossOf = (
  { definition: { cover }, isInterruption }: CompiledPeril,
  { maximumLoss }: Valued,
  terms: OwnTerms,
): number =>
  isInterruption ? (maximumLoss * (terms.indemnityMonths ?? cover?.indemnityMonths ?? 12)) / 12 : maximumLoss;

function layerOf(peril: CompiledPeril, part: Valued, trend: number, terms: OwnTerms): Layer {
  const { cover, sizes } = peril.definition;
  const { maximumLoss } = part;
  const bookExcess = bookExcessOf(peril);
  const excess = excessOf(peril, part, terms);
  const limit = terms.limit ?? cover?.limit ?? Infinity;
  if (peril.sizes) {
    const maximum = Math.min(highestLossOf(peril, part, terms), (sizes?.stop ?? Infinity) * trend);
    return groundUpLayer({ excess, limit, maximum }, bookExcess, trend);
  }
  // One curve is of claims net of the book's excess, so that is what its trend acts on.
  const from = (excess - bookExcess) / trend;
  // Without a limit in the book, no limit can cost more than none.
  const width = Math.min(limit / trend, cover?.limit === undefined ? peril.largestClaim : Infinity);
  return { from, to: Math.min(from + width, (maximumLoss - bookExcess) / trend) };
}

/** A part's own terms come before the policy's. */
export const termsOfPart = ({ terms: own }: SizePart, policy: OwnTerms): OwnTerms =>
  own
    ? {
        excess: own.excess ?? policy.excess,
        limit: own.limit ?? policy.limit,
        excessShare: own.excessShare ?? policy.excessShare,
        indemnityMonths: own.indemnityMonths ?? policy.indemnityMonths,
        waitingDays: own.waitingDays ?? policy.waitingDays,
      }
    : policy;

/** The limit on a slice: its items' own, or else the policy's. */
export const ownLimit = ({ part }: Slice, limit: number | undefined): number | undefined =>
  part.terms?.limit ?? limit;

export const slicesOn = (
  peril: CompiledPeril,
  { parts }: SizeMix,
  trend: number,
  policy: OwnTerms,
): Slice[] =>
  parts.map((part) => {
    const { from, to } = layerOf(peril, part, trend, termsOfPart(part, policy));
    return { part, weight: part.weight, from, to };
  });

/** The slices' weighted cost between two amounts on the curve. */
export function costOf(slices: Slice[], low = -Infinity, high = Infinity): number {
  let cost = 0;
  for (const { part, weight, from, to } of slices)
    cost += weight * part.curve.mean(Math.max(from, low), Math.min(to, high));
  return cost;
}

/** The claims that reach the slices, for each claim at book rates. */
export const passingOf = (slices: Slice[]): number =>
  sumOf(slices, ({ part, from, to }) => (to > from ? part.countShare * part.curve.passing(from) : 0));

/** The slices, as far as `size` above where each starts. */
export const limitedTo = (slices: Slice[], size: number): Slice[] =>
  slices.map(({ part, weight, from, to }) => ({ part, weight, from, to: Math.min(to, from + size) }));

/** The most that one claim can cost. */
export const widestOf = (slices: Slice[]): number =>
  slices.reduce((most, { from, to }) => Math.max(most, to - from), 0);
