// What an underwriter should know, or check, before relying on a risk's experience.
import { addMonths, dayNumber, isoDate, yearsBetween } from '../../core/calendar.js';
import { formatCell } from '../../core/format.js';
import { labelKey } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { Notes } from '../notes.js';
import type { Experience, ExperiencePeriod } from '../schema/experience.js';
import type { ExperienceRating } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import type { ComparedGroup, ComparedPeriod } from './compare.js';
import { claimsText, wholePercent } from './credibility-result.js';
import { patternsOf } from './expectation.js';

const STALE_MONTHS = { warn: 6, refer: 15 };

export function checkDates({ basis, totals: { notes } }: CostedRisk, { asAt, periods }: Experience): void {
  const end = Math.min(dayNumber(asAt), Math.max(...periods.map((period) => dayNumber(period.end))));
  const endsBefore = (months: number) => addMonths(end + 1, months) < basis.start;
  const stale = (months: number) =>
    `The experience ends on ${isoDate(end)}, over ${months} months before inception. Ask for newer figures.`;
  if (endsBefore(STALE_MONTHS.refer)) notes.refer('experience', stale(STALE_MONTHS.refer));
  else if (endsBefore(STALE_MONTHS.warn)) notes.warn(stale(STALE_MONTHS.warn));
  const late = periods.find(({ start }) => start >= basis.inception);
  if (late) {
    notes.warn(
      `The period from ${late.start} is not before the inception of ${basis.inception}. Check both dates.`,
    );
  }
}

export function checkGroup(costed: CostedRisk, group: ComparedGroup, risk: Risk): void {
  checkAssumptions(costed, group, risk);
  checkUnit(costed, group);
  checkClaimFreeRuns(costed, group);
}

/** A blend this far under the best of the years is more likely the book's mistake than the risk's bad luck. */
const FAR_BELOW = 0.8;

export function checkBlend(notes: Notes, { blend, years }: ExperienceRating, suffix: string): void {
  const costs = years.filter(({ exposure }) => exposure > 0).map(({ scaled }) => scaled);
  const lowest = Math.min(...costs);
  if (costs.length < 2 || blend >= FAR_BELOW * lowest) return;
  notes.warn(
    `The blended cost${suffix} of ${formatCell(blend, 'integer')} is ${wholePercent(1 - blend / lowest)} below the burning cost of the best year, ${formatCell(lowest, 'integer')}. Check that the book describes this risk, or add a risk adjustment.`,
  );
}

function checkAssumptions({ basis, totals: { notes } }: CostedRisk, group: ComparedGroup, risk: Risk): void {
  const undeveloped = basis.perils
    .filter(({ peril }) => !patternsOf(peril).amounts)
    .map(({ peril }) => peril.name);
  if (undeveloped.length > 0) {
    const which = undeveloped.length < basis.perils.length ? ` for ${undeveloped.join(' or ')}` : '';
    notes.warn(
      `The book has no development pattern${which}, so past claims are taken as complete. A recent year may look better than it is.`,
    );
  }
  const hasExcess = [risk, ...risk.items].some((each) => (each.excess ?? each.excessShare) !== undefined);
  if (hasExcess && group.periods.some(({ period }) => period.given.excess === undefined)) {
    const assumed = group.costs.some(({ peril }) => peril.definition.cover?.excessFactor)
      ? 'the excess on its items is assumed, or failing that the quoted excess'
      : "the book's standard excess is assumed";
    notes.warn(`A past period does not state its excess, so ${assumed}.`);
  }
  if (risk.experience?.items) return;
  for (const { peril } of group.costs) {
    const base = peril.exposureBase?.factor.name;
    if (base === undefined || group.periods.every(({ period }) => statesItsOwn(period.given, base))) continue;
    notes.warn(
      `A past period is taken at today's ${base} for each unit. If that has changed, give it in the period's \`overrides\` or \`items\`.`,
    );
  }
}

const statesItsOwn = ({ items, overrides = {} }: ExperiencePeriod, factor: string): boolean =>
  items !== undefined || Object.keys(overrides).some((name) => labelKey(name) === labelKey(factor));

/** A risk this many times its former size has more likely had its exposure given in another unit. */
const UNLIKELY_GROWTH = 10;

function checkUnit({ totals: { exposure, notes } }: CostedRisk, { periods }: ComparedGroup): void {
  const { period } = periods[periods.length - 1];
  const units = (period.unitYears * period.earned) / yearsBetween(period.start, period.earnedTo + 1);
  if (!period.given.items && Math.max(units / exposure, exposure / units) > UNLIKELY_GROWTH) {
    notes.refer(
      'experience',
      `The latest period had about ${Number(units.toPrecision(3))} units on cover, and the quote has ${exposure}. Check that both are in the same unit.`,
    );
  }
}

/** A risk that the book describes has no claim, where this many are expected, one time in a hundred. */
const UNLIKELY_CLEAN = Math.log(100);

/** A listing that lacks some years or a peril looks just like a clean record, and earns the same credit. */
function checkClaimFreeRuns({ totals: { notes } }: CostedRisk, { periods, suffix }: ComparedGroup): void {
  for (const run of claimFreeRuns(periods)) {
    const expected = sumOf(run, ({ expectedCount }) => expectedCount);
    if (expected < UNLIKELY_CLEAN) continue;
    const [from, to] = [run[0].period.start, run[run.length - 1].period.earnedTo].map(isoDate);
    const finding = `There are no claims${suffix} from ${from} to ${to}, where the book expects ${claimsText(expected)}.`;
    if (run.every(({ period: { given } }) => (given.claimCount ?? given.byPeril) !== undefined)) {
      notes.warn(`${finding} Check that the risk had this cover then.`);
    } else {
      notes.refer(
        'experience',
        `${finding} If the list of claims is complete, confirm it by giving each such period's number of claims, \`claimCount\`. If not, ask for the missing claims or remove the period.`,
      );
    }
  }
}

/** Runs of periods with no claims. */
function claimFreeRuns(periods: ComparedPeriod[]): ComparedPeriod[][] {
  const runs: ComparedPeriod[][] = [[]];
  for (const period of periods) {
    if (period.claimCount > 0) runs.push([]);
    else runs[runs.length - 1].push(period);
  }
  return runs;
}
