// What the book expects of a past period: on that period's exposure, excess and money, and at its age.
import { reportedShare } from '../../actuarial/development/pattern.js';
import { sharePassing } from '../../actuarial/layers.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import { dayNumber, midpoint } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { amountFor, trendsOf } from '../exposure/basis.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { imposedBy, rateItems } from '../exposure/items.js';
import { attritionalShare, excessOnCurve } from '../exposure/layer.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import type { BookTotals } from '../exposure/totals.js';
import type { Risk } from '../schema/risk.js';
import type { PastPeriod } from './periods.js';
import { sharedInThePast } from './settled.js';

export interface Expectation {
  /** The peril, as the book costs it for the quote. */
  quoted: PerilCost;
  /** The period's excess, on the curve. */
  excess: number;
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

export const quotedExcess = ({ basis }: CostedRisk, { peril, trends }: PerilCost, risk: Risk): number =>
  excessOnCurve(peril, amountFor(basis.compiled, peril, risk.excess, 'excess'), trends.severity);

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
      let excess = excessOnCurve(peril, statedExcess, trends.severity);
      if (excess !== 0 && !peril.curve) {
        excess = 0;
        totals.notes.refer(
          'experience',
          `Past claims${peril.suffix} were net of an excess of ${statedExcess}. The book has no curve to restate them, so they are taken as given.`,
        );
      } else if (excess < 0) {
        totals.notes.warn(
          `A past excess${peril.suffix} was under the book's, so that period has small claims that the book does not expect.`,
        );
      }
      const patterns = patternsOf(peril);
      const [countShare, amountShare] = [patterns.counts, patterns.amounts].map((pattern) =>
        reportedShare(pattern, start, earnedTo, dayNumber(asAt)),
      );
      const ultimateCount = book.counts[at] * scale * trends.frequency * sharePassing(peril.curve, excess);
      const attritional = book.costs[at] * scale * limitFactor;
      const then = attritional * trends.frequency * trends.severity;
      const ultimate = then * attritionalShare(quoted, excess);
      const onQuotedExcess = attritionalShare(quoted, quotedExcess(costed, quoted, risk));
      return {
        quoted,
        excess,
        severityTrend: trends.severity,
        threshold: Math.max(0, limit - excess) * trends.severity,
        ultimateCount,
        reportedCount: ultimateCount * countShare,
        reported: ultimate * amountShare,
        ultimate,
        restated: then * onQuotedExcess,
        trended: attritional * quoted.trends.frequency * quoted.trends.severity * onQuotedExcess,
        groundUp: attritional * trends.frequency * quoted.trends.severity * amountShare,
      };
    });
  });
}

/** Gives a period's yearly totals on the book, and what scales them to its earned exposure. */
function pastRater({ basis, totals }: CostedRisk, risk: Risk) {
  const shared = { values: sharedInThePast(basis, risk), path: 'factors' };
  const pastItems = risk.experience?.items;
  const mix = pastItems
    ? { items: pastItems, path: 'experience.items' }
    : { items: risk.items, path: 'items' };
  const isAsQuoted = !pastItems && imposedBy(basis, risk).length === 0;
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
