// What the book expects of a past period: on that period's exposure, excess and money, and at its age.
import { weightedMean } from 'simple-statistics';
import { reportedShare, type Pattern } from '../../actuarial/development/pattern.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import { hasClaimSizes } from '../../book/schema/rate-book.js';
import { dayNumber, midpoint } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { amountFor, trendsOf, type Basis } from '../exposure/basis.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { bareItem, hasDates, hasOwnTerms } from '../exposure/item-terms.js';
import { imposedBy, rateItems } from '../exposure/items.js';
import { maximumOf } from '../exposure/loads.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import {
  bookExcessOf,
  costOf,
  passingOf,
  sizeMixOf,
  slicesOn,
  type SizeMix,
  type Slice,
} from '../exposure/size-mix.js';
import type { BookTotals } from '../exposure/totals.js';
import type { Notes } from '../notes.js';
import type { Risk } from '../schema/risk.js';
import type { PastPeriod } from './periods.js';
import { sharedInThePast } from './settled.js';

export interface Expectation {
  /** The peril, as the book costs it for the quote. */
  quoted: PerilCost;
  /** The period's excess on the curve, and the share of the book's claims that passed it. */
  excess: number;
  passing: number;
  /** On the period's items: the large-claim load, and the mean cost above the attritional limit of a claim that passes it. */
  load: number;
  meanExcess: number | undefined;
  /** The share of the cost above the limit that is reported, over that of the cost under it. */
  largeMaturity: number;
  severityTrend: number;
  /** The attritional limit as that period's claims show it. */
  threshold: number;
  ultimateCount: number;
  reportedCount: number;
  /** Attritional cost: reported, then to ultimate, then on the quoted excess, then trended. */
  reported: number;
  ultimate: number;
  restated: number;
  trended: number;
  /** Reported attritional cost on the book's excess, in the money of the quote. */
  groundUp: number;
}

/** Counts are complete unless they have a pattern; amounts can be no more complete than counts. */
export function patternsOf({ definition: { development } }: CompiledPeril) {
  return { counts: development?.counts, amounts: development?.amounts ?? development?.counts };
}

/**
 * The share of the attritional cost that develops as large claims do, since the book's own split is at its
 * cap. Undefined where all cost develops alike.
 */
export function shareAboveCap(
  { peril, attritionalLimit: limit }: PerilCost,
  { standard }: SizeMix,
): number | undefined {
  const { development, cap = Infinity } = peril.definition;
  if (!development?.attritional || limit === Infinity) return undefined;
  if (limit <= cap || !hasClaimSizes(peril.definition)) return 0;
  return ratioOr(costOf(standard, cap, limit), costOf(standard, -Infinity, limit), 0);
}

/** The shares of the cost under the attritional limit, and above it, that are reported. */
export function costReported(
  peril: CompiledPeril,
  aboveCap: number | undefined,
  shareBy: (pattern?: Pattern) => number,
): [number, number] {
  const { development } = peril.definition;
  const whole = shareBy(patternsOf(peril).amounts);
  if (aboveCap === undefined) return [whole, whole];
  const [small, large] = [
    shareBy(development?.attritional),
    development?.large ? shareBy(development.large) : whole,
  ];
  return [small + aboveCap * (large - small), large];
}

/** The attritional cost above an excess, over that on the book's cover. The policy's limit does not enter it. */
function attritionalShare(
  { peril, attritionalLimit }: PerilCost,
  mix: SizeMix,
  trend: number,
  excess: number | undefined,
): number {
  if (!hasClaimSizes(peril.definition)) return 1;
  const slices = slicesOn(peril, mix, trend, { excess, limit: peril.sizes ? undefined : Infinity });
  const limit = peril.sizes ? attritionalLimit : Math.min(attritionalLimit, peril.largestClaim);
  return ratioOr(costOf(slices, -Infinity, limit), costOf(mix.standard, -Infinity, limit));
}

const quotedExcess = ({ compiled }: Basis, { peril }: PerilCost, risk: Risk) =>
  amountFor(compiled, peril, risk.excess, 'excess');

export const attritionalOnQuotedExcess = (basis: Basis, cost: PerilCost, risk: Risk): number =>
  cost.attritional *
  attritionalShare(cost, cost.sizes, cost.trends.severity, quotedExcess(basis, cost, risk));

/** Where a period's excess lies on the curve; where its items had their own, the mean over their claims. */
export function excessOnCurve(slices: Slice[]): number {
  if (slices.length === 1) return slices[0].from;
  const weights = slices.map((slice) => passingOf([slice]));
  return weights.some((weight) => weight > 0)
    ? weightedMean(
        slices.map(({ from }) => from),
        weights,
      )
    : (slices[0]?.from ?? 0);
}

/** For one claim, whose item's excess may not be the period's mean. */
export function underOwnExcess(expectation: Expectation, own: number | undefined): Expectation {
  const { quoted, severityTrend } = expectation;
  const {
    sizes,
    definition: { cover },
  } = quoted.peril;
  if (own === undefined || !sizes || cover?.excessFactor !== undefined) return expectation;
  const excess = own / severityTrend - bookExcessOf(quoted.peril);
  return { ...expectation, excess, threshold: Math.max(0, quoted.attritionalLimit - excess) * severityTrend };
}

/** The size of a large claim is mostly chance, so the book's mean excess over the limit is used instead. */
function meanExcessOf(
  { peril, attritionalLimit: limit }: PerilCost,
  { standard }: SizeMix,
): number | undefined {
  const { cap, large } = peril.definition;
  if (limit === cap && large?.meanExcess !== undefined) return large.meanExcess;
  if (!hasClaimSizes(peril.definition)) return undefined;
  const passing = sumOf(standard, ({ part, weight, to }) =>
    to > limit ? weight * part.curve.passing(limit) : 0,
  );
  const seen = peril.curve?.survival(0) ?? 1;
  return passing > 0 ? costOf(standard, limit, maximumOf(peril)) / (passing * seen) : undefined;
}

function checkPastExcess(peril: CompiledPeril, stated: number | undefined, notes: Notes): void {
  const { cover, sizes } = peril.definition;
  const bookExcess = bookExcessOf(peril);
  if (stated === undefined || stated === bookExcess || cover?.excessFactor !== undefined) return;
  if (!hasClaimSizes(peril.definition)) {
    notes.refer(
      'experience',
      `Past claims${peril.suffix} were net of an excess of ${stated}. The book has no curve to restate them, so they are taken as given.`,
    );
  } else if (stated < (sizes?.lowestExcess ?? bookExcess)) {
    notes.warn(
      `A past excess${peril.suffix} was under the book's, so that period has small claims that the book does not expect.`,
    );
  }
}

/** For each period, an expectation for each quoted peril. */
export function expectationsOf(
  costed: CostedRisk,
  risk: Risk,
  periods: PastPeriod[],
  asAt: string,
): Expectation[][] {
  const { basis, costs, totals } = costed;
  const rate = pastRater(costed, risk);
  return periods.map((period) => {
    const { given, path, start, earnedTo } = period;
    const [book, scale] = rate(period);
    return costs.map((quoted, at): Expectation => {
      const { peril, limitFactor, attritionalLimit: limit } = quoted;
      const trends = trendsOf(peril, basis.costDay, midpoint(start, earnedTo));
      const statedExcess = amountFor(basis.compiled, peril, given.excess, `${path}.excess`);
      checkPastExcess(peril, statedExcess, totals.notes);
      const mixAt = (trend: number) => sizeMixOf(peril, book.sizeClasses?.[at], trend);
      const [past, now] = [mixAt(trends.severity), mixAt(quoted.trends.severity)];
      const slices = slicesOn(peril, past, trends.severity, {
        excess: hasClaimSizes(peril.definition) ? statedExcess : undefined,
      });
      const excess = excessOnCurve(slices);
      const shareBy = (pattern?: Pattern) =>
        reportedShare(pattern, start, earnedTo, dayNumber(given.asAt ?? asAt));
      const countShare = shareBy(patternsOf(peril).counts);
      const [amountShare, largeShare] = costReported(peril, shareAboveCap(quoted, past), shareBy);
      const passing = passingOf(slices);
      const ultimateCount = book.counts[at] * scale * trends.frequency * passing;
      // On the book's cover, in the money of the cost date.
      const attritionalOf = (mix: SizeMix) =>
        scale * (peril.sizes ? costOf(mix.standard, -Infinity, limit) : book.costs[at] * limitFactor);
      const attritional = attritionalOf(past);
      const then = attritional * trends.frequency * trends.severity;
      const ultimate = then * attritionalShare(quoted, past, trends.severity, statedExcess);
      const newExcess = quotedExcess(basis, quoted, risk);
      const onQuotedExcess = attritionalShare(quoted, now, quoted.trends.severity, newExcess);
      return {
        quoted,
        excess,
        passing: ratioOr(passing, passingOf(past.standard)),
        load: peril.sizes
          ? ratioOr(scale * costOf(past.standard, limit, maximumOf(peril)), attritional, 0)
          : quoted.load,
        meanExcess: meanExcessOf(quoted, past),
        largeMaturity: ratioOr(largeShare, amountShare),
        severityTrend: trends.severity,
        threshold: Math.max(0, limit - excess) * trends.severity,
        ultimateCount,
        reportedCount: ultimateCount * countShare,
        reported: ultimate * amountShare,
        ultimate,
        restated:
          then * (peril.sizes ? attritionalShare(quoted, past, trends.severity, newExcess) : onQuotedExcess),
        trended: attritionalOf(now) * quoted.trends.frequency * quoted.trends.severity * onQuotedExcess,
        groundUp: attritional * trends.frequency * quoted.trends.severity * amountShare,
      };
    });
  });
}

/** Gives a period's yearly totals on the book, and what scales them to its earned exposure. */
function pastRater({ basis, totals }: CostedRisk, risk: Risk) {
  const shared = { values: sharedInThePast(basis, risk), path: 'factors' };
  const pastItems = risk.experience?.items;
  const areBare = !risk.items.some((item) => hasOwnTerms(item) || hasDates(item));
  const mix = pastItems
    ? { items: pastItems, path: 'experience.items' }
    : { items: areBare ? risk.items : risk.items.map(bareItem), path: 'items' };
  const isAsQuoted = areBare && !pastItems && imposedBy(basis, risk).length === 0;
  const asGiven = new Map<string, BookTotals>(isAsQuoted ? [['[]', totals]] : []);
  return ({ given, path, earned, unitYears }: PastPeriod): [BookTotals, number] => {
    const imposed = imposedBy(basis, given, `${path}.`);
    if (given.items)
      return [rateItems(basis, { items: given.items, path: `${path}.items`, shared, imposed }), earned];
    const key = JSON.stringify(imposed.map(({ values }) => values));
    const book = asGiven.get(key) ?? rateItems(basis, { ...mix, shared, imposed });
    asGiven.set(key, book);
    if (book.exposure > 0) return [book, (earned * unitYears) / book.exposure];
    throw new InputError({
      path: mix.path,
      message: 'Past periods are rated on these items, and they have no exposure. Give some.',
    });
  };
}
