// Claims-made cover: the accidents since the retroactive date that are reported in the term, or in any extension of it.
import { reportedShare, type Pattern } from '../../actuarial/development/pattern.js';
import { addMonths, dayNumber, midpoint, termInYears } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { trendsOf, type Basis } from '../exposure/basis.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { hasDates } from '../exposure/item-terms.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import { rescale, type Multiplier } from '../exposure/rescale.js';
import type { Notes } from '../notes.js';
import type { ClaimsMade } from '../schema/terms.js';
import type { Worksheet } from '../worksheet.js';
import type { Covered } from './cover.js';

/** Whatever a pattern leaves unreported comes in the year after it ends. */
function toUltimate(pattern: Pattern): Pattern {
  const { months, developed } = pattern.at(-1)!;
  return developed >= 1 ? pattern : [...pattern, { months: months + 12, developed: 1 }];
}

/** The number and cost of claims made, relative to occurrence cover; and their mean delay after the term, in years. */
function madeInTerm(
  basis: Basis,
  { peril, trends }: PerilCost,
  pattern: Pattern,
  firstDay: number,
  extensionMonths: number,
) {
  const { start, end, term, costDay } = basis;
  const years = Math.ceil(pattern.at(-1)!.months / 12);
  const earlier = Array.from({ length: years }, (_, back) => [
    Math.max(firstDay, addMonths(start, -12 * (back + 1))),
    addMonths(start, -12 * back) - 1,
  ]);
  const lastDayAfter = (months: number) => addMonths(end + 1, Math.min(months, extensionMonths)) - 1;
  let [count, cost, delay] = [0, 0, 0];
  for (const [from, to] of [[start, end], ...earlier.filter(([from, to]) => from <= to)]) {
    const then = trendsOf(peril, costDay, midpoint(from, to));
    const claims = (termInYears(from, to) / term) * (then.frequency / trends.frequency);
    for (let year = 0; year <= years; year++) {
      const opening = year === 0 ? start - 1 : lastDayAfter(12 * (year - 1));
      const made =
        claims *
        (reportedShare(pattern, from, to, lastDayAfter(12 * year)) -
          reportedShare(pattern, from, to, opening));
      count += made;
      cost += (made * then.severity) / trends.severity;
      delay += made * year;
    }
  }
  return { count, cost, delay: ratioOr(delay, count, 0) };
}

/** `paidEarlier` is the years by which claims are paid sooner than on cover for the term's accidents. */
export function applyClaimsMade(
  { basis, risk }: CostedRisk,
  covers: Covered[],
  terms: ClaimsMade,
  notes: Notes,
  sheet?: Worksheet,
): { covers: Covered[]; paidEarlier: number } {
  const { retroactiveDate, extendedReportingMonths = 0 } = terms;
  if (retroactiveDate !== undefined && retroactiveDate > basis.inception) {
    throw new InputError({
      path: 'claimsMade.retroactiveDate',
      message: `${retroactiveDate} is after the inception of ${basis.inception}. Give that day or an earlier one.`,
    });
  }
  if (covers.every(({ cost }) => !cost.peril.definition.development?.counts)) {
    throw new InputError({
      path: 'claimsMade',
      message:
        'The book has no claim reporting pattern, so it cannot price claims-made cover. Remove it, or give the book `development.counts`.',
    });
  }
  if (risk?.experience)
    notes.warn(
      'Past claims are rated by the year of the accident. If they are listed by the year in which they were made, recent years are overstated.',
    );
  if (risk?.items.some(hasDates))
    notes.refer(
      'cover',
      'Under claims-made cover an item with its own dates on cover is charged pro rata, although its claims are not made evenly over the term. Check its price.',
    );
  const firstDay = retroactiveDate === undefined ? -Infinity : dayNumber(retroactiveDate);
  let earlier = 0;
  const made = covers.map(({ cost: before, slices }): Covered => {
    const { id, suffix, definition } = before.peril;
    if (!definition.development?.counts) return { cost: before, slices };
    const pattern = toUltimate(definition.development.counts);
    const { count, cost, delay } = madeInTerm(basis, before, pattern, firstDay, extendedReportingMonths);
    earlier +=
      totalOf(before) * cost * (madeInTerm(basis, before, pattern, basis.start, Infinity).delay - delay);
    const note = `Accidents ${retroactiveDate ? `since ${retroactiveDate}` : 'of any date'} that are reported in the term${extendedReportingMonths ? ` or the ${extendedReportingMonths} months after it` : ''}, on today's exposure.`;
    sheet?.factor(
      `${id}.madeCount`,
      `Claims-made factor for the number of claims${suffix}`,
      count,
      undefined,
      note,
    );
    sheet?.factor(
      `${id}.madeCost`,
      `Claims-made factor for the cost of claims${suffix}`,
      cost,
      undefined,
      'Each claim is trended to its accident date.',
    );
    const byCost: Multiplier = [cost, `${id}.madeCost`];
    const multipliers = {
      claimCount: [count, `${id}.madeCount`] as Multiplier,
      attritional: byCost,
      large: byCost,
      catastrophe: byCost,
    };
    return { cost: rescale(before, 'claims made', multipliers, sheet), slices };
  });
  return {
    covers: made,
    paidEarlier: ratioOr(
      earlier,
      sumOf(made, ({ cost }) => totalOf(cost)),
      0,
    ),
  };
}
