// Cover that the book's claim sizes cannot be trusted to price.
import type { CompiledPeril } from '../../book/compile/book.js';
import { StatedSizes } from '../../book/compile/stated-sizes.js';
import type { ClaimSizes } from '../../book/schema/claim-sizes.js';
import { shapeKindOf, type CurveShape } from '../../book/schema/stated-curves.js';
import { formatCell } from '../../core/format.js';
import { sumOf } from '../../core/sum-of.js';
import { amountFor } from '../exposure/basis.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import {
  bookExcessOf,
  costOf,
  excessOf,
  highestLossOf,
  ownLimit,
  passingOf,
  termsOfPart,
  type Slice,
} from '../exposure/size-mix.js';
import type { OwnTerms } from '../exposure/totals.js';
import type { Notes } from '../notes.js';
import type { Terms } from '../schema/terms.js';

function referLowExcess({ suffix }: CompiledPeril, lowest: number | undefined, notes: Notes): void {
  notes.refer(
    'cover',
    `The excess${suffix} is under the book's ${lowest}. The book has no data on smaller claims, so they are not priced.`,
  );
}

const isBelowMaximum = ({ from, to }: Slice) => to > from;

/** For a peril with one curve. */
export function checkCurveCover(
  cost: PerilCost,
  slices: Slice[],
  ratio: number,
  limit: number | undefined,
  notes: Notes,
): void {
  const { peril } = cost;
  const { largestClaim, curve, definition } = peril;
  const isBeyond =
    slices.some((slice) => (ownLimit(slice, limit) ?? 0) > largestClaim) &&
    curve!.survival(largestClaim) === 0;
  if (slices.some(({ from }) => from < 0)) referLowExcess(peril, definition.cover?.excess, notes);
  else if (totalOf(cost) > 0 && ((ratio === 0 && slices.some(isBelowMaximum)) || isBeyond)) {
    notes.refer(
      'cover',
      `The cover${peril.suffix} lies beyond the largest claim on the book's curve, so nothing is charged for that part.`,
    );
  }
}

/** Of a cover's cost, the share above the largest claim seen. */
const MOST_UNSEEN = 0.5;
/** Had all the book's claims been like this risk's, those that would have passed its excess. */
const FEWEST_PASSING = 5;

const amount = (value: number) => formatCell(value, 'integer');

/** For a peril with sizes for each item, or a maximum loss. Terms are compared as they are written. */
export function checkSizedCover(cost: PerilCost, slices: Slice[], terms: OwnTerms, notes: Notes): void {
  const { peril, trends } = cost;
  const { suffix } = peril;
  const { sizes } = peril.definition;
  const bookExcess = bookExcessOf(peril);
  const lowest = sizes?.lowestExcess ?? bookExcess;
  const stop = (sizes?.stop ?? Infinity) * trends.severity;
  for (const slice of slices) {
    const { part } = slice;
    if (part.source?.cost === 0) continue;
    const own = termsOfPart(part, terms);
    const [excess, maximumLoss, { limit }] = [
      excessOf(peril, part, own),
      highestLossOf(peril, part, own),
      own,
    ];
    const beyond =
      peril.sizes instanceof StatedSizes &&
      beyondTable(peril, peril.sizes.shapeOf(part.source!.sizeKey), excess, own);
    if (beyond) notes.refer('cover', beyond);
    if (excess >= maximumLoss) {
      notes.warn(
        `The excess${suffix} of ${amount(excess)} is not under an item's ${peril.maximumLoss!.label} of ${amount(maximumLoss)}, so that item costs nothing.`,
      );
    } else if (sizes && excess < lowest) {
      notes.refer(
        'cover',
        `The excess${suffix} is under ${amount(lowest)}, the lowest in the book's data. The book has no data on smaller claims, so their cost is extrapolated.`,
      );
    } else if (peril.sizes && maximumLoss <= bookExcess) {
      notes.refer(
        'cover',
        `An item's maximum loss${suffix} is within the book's excess of ${amount(bookExcess)}, so the book has no rate for it.`,
      );
    } else if (peril.sizes && excess < bookExcess && maximumLoss < 2 * bookExcess) {
      notes.refer(
        'cover',
        `An item's maximum loss${suffix} is little above the book's excess of ${amount(bookExcess)}, so the book's rate is a poor guide to the cost of a lower excess.`,
      );
    } else if (Math.min(excess + (limit ?? 0), maximumLoss) >= stop) {
      notes.refer(
        'cover',
        `The cover${suffix} runs beyond ${amount(stop)}, where the book's claim sizes stop. Nothing is charged above that.`,
      );
    }
  }
  if (sizes) checkDataSupportsCover(cost, sizes, slices, notes);
}

/** A table prices nothing beyond its last row, and a table of limits says little of an excess under its first. */
function beyondTable(
  { suffix, definition: { cover } }: CompiledPeril,
  { increasedLimits: limits, outages }: CurveShape,
  excess: number,
  terms: OwnTerms,
): string | undefined {
  const longest = outages?.at(-1)!.days ?? Infinity;
  if (((terms.indemnityMonths ?? 0) * 365) / 12 > longest + 1)
    return `The indemnity period${suffix} runs beyond ${longest} days, the longest outage in the book. Nothing is charged after that.`;
  if (!limits) return undefined;
  const [raised, first, last] = [excess - (cover?.excess ?? 0), limits[0].limit, limits.at(-1)!.limit];
  if (raised + terms.limit! > last)
    return `The cover${suffix} runs beyond ${amount(last)}, the last of the book's increased limits. Nothing is charged above that.`;
  if (raised !== 0 && raised < first)
    return `The book's increased limits${suffix} start at ${amount(first)}, so they give only a rough price for an excess of ${amount(excess)}.`;
  return undefined;
}

/** Cover that the data hardly reach is priced on the shape of the tail alone. */
function checkDataSupportsCover(
  { peril, sizes: mix }: PerilCost,
  { largestClaim = Infinity, claimCount }: ClaimSizes,
  slices: Slice[],
  notes: Notes,
): void {
  const whole = costOf(slices);
  if (whole === 0) return;
  const bookExcess = bookExcessOf(peril);
  const passing = passingOf(slices) / passingOf(mix.standard);
  if (costOf(slices, largestClaim - bookExcess) > MOST_UNSEEN * whole) {
    notes.refer(
      'cover',
      `Most of the cost${peril.suffix} lies above ${amount(largestClaim)}, the largest claim in the book's data, so it depends entirely on the assumed tail of the curve.`,
    );
  } else if (claimCount !== undefined && claimCount * passing < FEWEST_PASSING) {
    notes.refer(
      'cover',
      `About 1 in ${amount(Number((1 / passing).toPrecision(2)))} of this risk's claims${peril.suffix} would exceed the excess. The book was fitted on ${amount(claimCount)} claims, which is too few to price that reliably.`,
    );
  }
}

/** One curve prices every item's excess, limit and retention alike, however large its claims are. */
export function checkCurveSuitsItems(
  { basis, totals }: CostedRisk,
  terms: Terms,
  covers: { cost: PerilCost; slices: Slice[] }[],
  notes: Notes,
): void {
  for (const [peril, ratio] of totals.curveMismatches ?? []) {
    const { cover } = peril.definition;
    const isOther = (given: OwnTerms | undefined) =>
      (given?.limit ?? cover?.limit) !== cover?.limit ||
      (cover?.excessFactor === undefined && (given?.excess ?? cover?.excess ?? 0) !== (cover?.excess ?? 0));
    const { slices } = covers.find(({ cost }) => cost.peril === peril)!;
    const [excess, limit] = (['excess', 'limit'] as const).map((key) =>
      amountFor(basis.compiled, peril, terms[key], key),
    );
    if (!terms.retention && !isOther({ excess, limit }) && !slices.some(({ part }) => isOther(part.terms)))
      continue;
    notes.warn(
      `The book has one curve of claim sizes${peril.suffix} for every item, and an item here has much ${ratio > 1 ? 'larger' : 'smaller'} claims than that curve assumes. ` +
        'The price of these terms may be inaccurate. Refit the book so that claim sizes vary by item.',
    );
  }
}

/** A table of limits or first losses takes every claim to be at least as large as its first row. */
export function checkTablesSuitTotals(covers: { cost: PerilCost; slices: Slice[] }[], notes: Notes): void {
  for (const {
    cost: { peril },
    slices,
  } of covers) {
    const { sizes } = peril;
    if (
      !(sizes instanceof StatedSizes) ||
      !slices.some(({ part }) =>
        /firstLoss|increasedLimits/.test(shapeKindOf(sizes.shapeOf(part.source!.sizeKey))!),
      )
    )
      continue;
    notes.warn(
      `The book's table${peril.suffix} says nothing of claims smaller than its first row, so the variability of total claims may be overstated.`,
    );
  }
}

export function checkLatentRate(
  { basis, totals, stages }: CostedRisk,
  covers: { cost: PerilCost; slices: Slice[] }[],
  terms: Terms,
  notes: Notes,
): void {
  const left = sumOf(covers, ({ cost }) => totalOf(cost));
  if (left === stages.adjusted) return;

  const hasLatent = basis.rates.some(({ kind }, at) => kind === 'latent' && totals.charges[at] > 0);
  if (hasLatent && (terms.claimsMade || left < stages.adjusted / 2))
    notes.warn(
      'The latent rate is charged in full. It gets no credit for an excess or for claims-made cover.',
    );
}
