// What a policy's quotes expected of it, day by day and class by class.
import type { CompiledBook } from '../book/compile/book.js';
import { termInYears } from '../core/calendar.js';
import { groupBy } from '../core/group-by.js';
import { labelKey } from '../core/label.js';
import { ratioOr } from '../core/ratio-of.js';
import { sumOf } from '../core/sum-of.js';
import { costRisk } from '../pricing/cost-risk.js';
import { applyCover } from '../pricing/cover/cover.js';
import { credibilityOf, frequencyUncertaintyOf } from '../pricing/experience/constants.js';
import { basisOf, type Basis } from '../pricing/exposure/basis.js';
import { rateItems, scheduleOf } from '../pricing/exposure/items.js';
import type { PerilCost } from '../pricing/exposure/peril-cost.js';
import { Notes } from '../pricing/notes.js';
import { discountOnNewBusiness } from '../pricing/policy/discount.js';
import { dayCount, daysOnCover, termOf, type Days } from '../pricing/policy/runs.js';
import type { AgreedTerms } from '../pricing/policy/terms-in-force.js';
import type { Timeline } from '../pricing/policy/timeline.js';
import { priceTerms } from '../pricing/premium/price-terms.js';
import { priceWithoutWorksheet } from '../pricing/price.js';
import type { Item } from '../pricing/schema/item.js';
import { premiumBeforeAdjustment, type ExpectedClaims } from '../pricing/schema/quote.js';
import type { Risk } from '../pricing/schema/risk.js';
import type { ClaimsMade } from '../pricing/schema/terms.js';
import { shapeOf, type ClaimShape } from './claim-shape.js';
import { declaredRuns } from './declared-runs.js';
import { watchedFactors } from './levels.js';

/** Items with the same levels, over days on which nothing about them changes. Amounts are at our share. */
export interface Cell extends Days {
  levels: string[];
  /** The items' references, as keys. */
  items: string[];
  unitYears: number;
  premium: number;
  catastrophe: number;
  /** For each peril of the book, or null if it is not covered. */
  claims: ([count: number, attritional: number, large: number] | null)[];
}

export interface ExpectedCover {
  /** Each set of terms, in order of date. A claim is expected before any retention or aggregate limit. */
  runs: { shapes: (ClaimShape | null)[]; cells: Cell[] }[];
  /** The variance of the account's true frequency, over the square of its mean. */
  doubt: number;
  /** The discount given at binding, which is negative for a load. */
  discount: number;
  /** For claims-made cover, the months after expiry in which a claim may still be made, and the share of claims that are made before them. */
  claimsMade?: { months: number; inTerm: number };
  /** Why its claims cannot be set against these figures. */
  leftOut?: string;
}

function classesOf(basis: Basis, risk: Risk) {
  const factors = watchedFactors(basis.compiled);
  const levels: string[][] = [];
  rateItems(basis, scheduleOf(basis, risk), (_, values) =>
    levels.push(factors.map(({ levelOf }) => levelOf(values))),
  );
  const keyOf = (at: number) => JSON.stringify([levels[at], risk.items[at].from, risk.items[at].to]);
  return [...groupBy(risk.items.keys(), keyOf).values()].map((own) => ({
    levels: levels[own[0]],
    items: own.map((at) => risk.items[at]),
  }));
}

const partsOf = ({ claimCount, attritional, large, catastrophe }: PerilCost) => [
  claimCount,
  attritional,
  large + catastrophe,
];

/** The cost of some items at book rates on the policy's cover, used only to apportion the policy's figures. */
function weightsOf(basis: Basis, { experience, riskAdjustments, ...risk }: Risk, items: Item[]): number[][] {
  const { costs } = costRisk(basis, { ...risk, items });
  return costs.map((cost) => partsOf(applyCover(basis.compiled, cost, risk, new Notes()).cost));
}

function doubtOf(compiled: CompiledBook, costs: PerilCost[]): number {
  const sizeOf = (cost: PerilCost) =>
    (cost.frequencyUncertainty === undefined
      ? frequencyUncertaintyOf(credibilityOf(compiled, [cost]), 0)
      : cost.frequencyUncertainty
    )?.size;
  // The perils are taken to move together, which gives the wider range.
  const deviation = sumOf(costs, (cost) => cost.claimCount / Math.sqrt(sizeOf(cost) ?? Infinity));
  return (
    ratioOr(
      deviation,
      sumOf(costs, ({ claimCount }) => claimCount),
      0,
    ) ** 2
  );
}

/** A later release may price the terms a little differently, and the monitor tests what was quoted. */
function asQuoted(
  { premium }: AgreedTerms,
  { attritional, large, catastrophe, latent }: ExpectedClaims,
): number {
  const ratio = ratioOr(
    (premium.lossRatio ?? 0) * premium.quoted,
    attritional + large + catastrophe + latent,
  );
  return ratio > 0 && Math.abs(ratio - 1) > 1e-3 ? ratio : 1;
}

function expectedOver(compiled: CompiledBook, run: ReturnType<typeof declaredRuns>[number], term: Days) {
  const risk = { ...run.risk, outcomes: undefined };
  const basis = basisOf(compiled, risk);
  const { insured, expected } = priceTerms(costRisk(basis, risk), risk);
  const share = (risk.share ?? 1) * (run.isRestated ? 1 : asQuoted(run, expected));
  const events =
    expected.catastrophe / (risk.share ?? 1) - sumOf(insured.costs, ({ catastrophe }) => catastrophe);
  const wholes = insured.covers.map(({ cost }) => partsOf(cost));
  const classes = classesOf(basis, risk).map((each, _, all) => {
    const days = daysOnCover(each.items[0], term);
    const units = sumOf(each.items, ({ exposure = 1 }) => exposure);
    const weights = all.length === 1 || wholes.length === 0 ? wholes : weightsOf(basis, risk, each.items);
    const cost =
      wholes.length === 0 ? units * dayCount(days) : sumOf(weights, ([, small, large]) => small + large);
    return { ...each, days, units, weights, cost };
  });
  const totalCost = sumOf(classes, ({ cost }) => cost);
  const totals = wholes.map((parts, peril) =>
    parts.map((_, part) => sumOf(classes, ({ weights }) => weights[peril][part])),
  );
  const positions = compiled.perils.map((peril) =>
    insured.covers.findIndex(({ cost }) => cost.peril === peril),
  );

  const cells = classes.flatMap(({ levels, items, days, units, weights, cost }): Cell[] => {
    const own = daysOnCover(items[0], run);
    if (dayCount(own) === 0) return [];
    const time = dayCount(own) / dayCount(days);
    const part = time * ratioOr(cost, totalCost, 1 / classes.length);
    const claimsOf = (peril: number) =>
      wholes[peril].map((whole, at) => {
        const weight = ratioOr(
          weights[peril][at],
          totals[peril][at],
          ratioOr(weights[peril][0], totals[peril][0], 0),
        );
        return whole * weight * time * (at === 0 ? 1 : share);
      }) as [number, number, number];
    return [
      {
        ...own,
        levels,
        items: items.flatMap(({ id }) => (id === undefined ? [] : itemKey(String(id)))),
        unitYears: (units * termInYears(term.from, term.to) * dayCount(own)) / dayCount(term),
        premium: part * run.premium.quoted,
        catastrophe: part * events * share,
        claims: positions.map((at) => (at < 0 ? null : claimsOf(at))),
      },
    ];
  });
  const shapes = positions.map((at) => (at < 0 ? null : shapeOf(insured.covers[at], risk.share ?? 1)));
  return { shapes, cells, costs: insured.covers.map(({ cost }) => cost) };
}

function extensionOf(
  compiled: CompiledBook,
  risk: Risk,
  { extendedReportingMonths: months = 0, ...within }: ClaimsMade,
) {
  const countOn = (claimsMade: Risk['claimsMade']) =>
    priceWithoutWorksheet(compiled, { ...risk, claimsMade }).expected.claimCount;
  return { months, inTerm: months === 0 ? 1 : ratioOr(countOn(within), countOn(risk.claimsMade)) };
}

/** A registration is the same however it is spaced. */
export const itemKey = (reference: string): string => labelKey(reference).replace(/[\s-]/g, '');

/** `written` is all that has been charged for it. */
export function expectedCover(timeline: Timeline, written: number): ExpectedCover {
  const { compiled, bound } = timeline;
  const terms = declaredRuns(timeline);
  // The last extension that was agreed is for the accidents of the whole term.
  const { extendedReportingMonths } = terms.at(-1)?.risk.claimsMade ?? {};
  const runs = terms.map(({ risk, ...run }) => {
    const isExtended = risk.claimsMade && risk.claimsMade.extendedReportingMonths !== extendedReportingMonths;
    const extended = isExtended && {
      risk: { ...risk, claimsMade: { ...risk.claimsMade, extendedReportingMonths } },
      isRestated: true as const,
    };
    return expectedOver(compiled, { ...run, risk, ...extended }, termOf(timeline));
  });
  const cells = runs.flatMap((run) => run.cells);
  const charged = ratioOr(
    written,
    sumOf(cells, ({ premium }) => premium),
  );
  for (const cell of cells) cell.premium *= charged;
  const load = ratioOr(bound.premium.quoted, premiumBeforeAdjustment(bound.premium)) - 1;
  const isLoaded = load > 0 && bound.risk.commercialAdjustments?.length;
  const last = terms.at(-1)?.risk;
  return {
    runs: runs.map(({ shapes, cells }) => ({ shapes, cells })),
    doubt: doubtOf(compiled, runs[0]?.costs ?? []),
    discount: discountOnNewBusiness({ compiled, ...bound }).share || (isLoaded ? -load : 0),
    ...(last?.claimsMade && { claimsMade: extensionOf(compiled, last, last.claimsMade) }),
    ...(terms.some(({ risk }) => risk.retention?.handlesRetained === false) && {
      leftOut: 'the insured handles its retained claims',
    }),
  };
}
