// Excesses and limits of indemnity, by limited expected values.
import { formulaOf } from '../../actuarial/formula.js';
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { hasClaimSizes } from '../../book/schema/rate-book.js';
import { formatCell } from '../../core/format.js';
import { ratioOr } from '../../core/ratio-of.js';
import { termsFor } from '../exposure/item-terms.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import { showClasses } from '../exposure/peril-lines.js';
import { rescale, totalClaims } from '../exposure/rescale.js';
import {
  bookExcessOf,
  costOf,
  excessOf,
  highestLossOf,
  ownLimit,
  passingOf,
  requireSizes,
  slicesOn,
  termsOfPart,
  type SizePart,
  type Slice,
} from '../exposure/size-mix.js';
import type { OwnTerms } from '../exposure/totals.js';
import type { Notes } from '../notes.js';
import type { Terms } from '../schema/terms.js';
import type { Worksheet } from '../worksheet.js';
import { claimsByLayer, segmentMultipliers, segmentShares, spread } from './segments.js';
import { checkCurveCover, checkSizedCover } from './warnings.js';

/** A peril's claims as the policy covers them. */
export interface Covered {
  cost: PerilCost;
  slices: Slice[];
}

export function applyCover(
  compiled: CompiledBook,
  cost: PerilCost,
  terms: Terms,
  notes: Notes,
  sheet?: Worksheet,
): Covered {
  const { peril, trends, sizes } = cost;
  const { standard } = sizes;
  const policy = termsFor(compiled, peril, terms);
  const { excess } = policy;
  const limit = (policy.limit ??= peril.definition.cover?.limit);
  const slices = slicesOn(peril, sizes, trends.severity, policy);
  if (peril.maximumLoss) holdToMaximumLoss(cost, slices);
  if (peril.sizes || peril.maximumLoss) checkSizedCover(cost, slices, policy, notes);
  if (slices.every((slice, at) => isUnchanged(cost, slice, standard[at], limit))) return { cost, slices };

  requireSizes(
    peril,
    slices.every(({ from }) => from === 0) ? 'limit' : 'excess',
    'Give it only for other perils',
  );
  const claimsIn = claimsByLayer(cost, standard);
  const total = totalOf(cost);
  const ratio = total > 0 ? claimsIn(slices) / total : ratioOr(costOf(slices), costOf(standard));
  if (!peril.sizes) checkCurveCover(cost, slices, ratio, limit, notes);

  const { id, suffix } = peril;
  if (sheet) {
    if (excess !== undefined) sheet.money(`${id}.excess`, `Excess${suffix}`, excess);
    if (limit !== undefined) sheet.money(`${id}.indemnity`, `Limit of indemnity${suffix}`, limit);
    if (policy.excessShare)
      sheet.percent(`${id}.excessShare`, `Excess, as a share of the value${suffix}`, policy.excessShare);
    if (policy.indemnityMonths !== undefined)
      sheet.number(`${id}.indemnityMonths`, `Indemnity period, in months${suffix}`, policy.indemnityMonths);
    if (policy.waitingDays !== undefined)
      sheet.number(`${id}.waitingDays`, `Waiting period, in days${suffix}`, policy.waitingDays);
    showCoverFactor(sheet, cost, ratio, policy, (at) => [
      claimsIn(at.map((each) => standard[each])),
      claimsIn(at.map((each) => slices[each])),
    ]);
  }
  const multipliers = spread(cost, ratio, segmentShares(cost, standard, slices));
  const passing = sharePassing(cost, slices, total * ratio);
  if (passing !== 1)
    sheet?.percent(`${id}.passing`, `Share of the expected claims that exceed this excess${suffix}`, passing);
  const covered = rescale(
    cost,
    'on this cover',
    {
      ...(passing !== 1 && { claimCount: [passing, `${id}.passing`] }),
      ...segmentMultipliers(cost, multipliers, 'Cover', 'Share covered', sheet),
    },
    sheet,
  );
  return { cost: covered, slices };
}

function isUnchanged(
  { peril }: PerilCost,
  slice: Slice,
  standard: Slice,
  limit: number | undefined,
): boolean {
  if (slice.from !== standard.from || slice.weight !== standard.weight) return false;
  const { definition } = peril;
  // With no curve, the book's own limit is priced as it stands, whatever the trend has done to it.
  return (
    slice.to === standard.to ||
    (!hasClaimSizes(definition) && ownLimit(slice, limit) === definition.cover?.limit)
  );
}

/** Tables and experience multiply an item's claims, and must not take their mean past its maximum loss. */
function holdToMaximumLoss(cost: PerilCost, slices: Slice[]): void {
  const { peril, sizes, trends } = cost;
  if (cost.claimCount === 0) return;
  const claimsIn = claimsByLayer(cost, sizes.standard);
  const yearly = cost.claimCount / passingOf(sizes.standard);
  const excess = bookExcessOf(peril);
  sizes.standard.forEach((standard, at) => {
    const room = standard.part.maximumLoss - excess;
    const whole = [{ ...standard, to: Math.min(standard.to, standard.from + room / trends.severity) }];
    const [claims, most] = [claimsIn(whole), yearly * passingOf(whole) * room];
    if (claims > most && most > 0) slices[at].weight *= most / claims;
  });
}

function sharePassing(cost: PerilCost, slices: Slice[], claims: number): number {
  const { peril, sizes, claimCount } = cost;
  const passing = ratioOr(passingOf(slices), passingOf(sizes.standard));
  if (!peril.maximumLoss || claims === 0 || claimCount === 0) return passing;
  // Where claims are larger than their curve says, more of them pass: no mean claim is above the maximum loss.
  const largest = sizes.parts.reduce((most, { maximumLoss }) => Math.max(most, maximumLoss), 0);
  return Math.max(passing, claims / (claimCount * largest));
}

/** Only where it is not simply the policy's excess and limit. */
function layerInWords(peril: CompiledPeril, part: SizePart, policy: OwnTerms): string | undefined {
  if (!part.terms && !peril.maximumLoss) return undefined;
  const terms = termsOfPart(part, policy);
  const excess = excessOf(peril, part, terms);
  const top = Math.min(excess + (terms.limit ?? Infinity), highestLossOf(peril, part, terms));
  if (top <= excess) return 'No loss reaches this cover.';
  return `It pays the part of a loss ${top < Infinity ? `from ${formatCell(excess, 'integer')} to ${formatCell(top, 'integer')}` : `above ${formatCell(excess, 'integer')}`}.`;
}

function showCoverFactor(
  sheet: Worksheet,
  cost: PerilCost,
  ratio: number,
  policy: OwnTerms,
  amountAndProduct: (classes: number[]) => [number, number],
): void {
  const { id, suffix, sizes } = cost.peril;
  const label = `Cost of this cover relative to the book's standard cover${suffix}`;
  if (cost.sizes.parts.length < 2 || totalOf(cost) === 0) {
    const note = `By limited expected values of ${sizes ? "the items' own claim sizes" : 'the severity curve'}.`;
    const layer = cost.sizes.parts.length === 1 && layerInWords(cost.peril, cost.sizes.parts[0], policy);
    return sheet.factor(`${id}.cover`, label, ratio, undefined, layer ? `${note} ${layer}` : note);
  }
  const parts: [string, string] = ["Claims on the book's standard cover", 'Cover factor'];
  const sum = showClasses(sheet, cost, {
    id: `${id}.covered`,
    label: 'claims on this cover',
    parts,
    amountAndProduct,
    noteOn: (part) => layerInWords(cost.peril, part, policy),
  });
  sheet.factor(`${id}.cover`, label, ratio, `${sum} / (${formulaOf(totalClaims([cost], sheet))})`);
}
