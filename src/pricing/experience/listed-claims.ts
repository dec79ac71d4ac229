import { dayNumber } from '../../core/calendar.js';
import { InputError, type Fault } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { perilNamed, type Basis } from '../exposure/basis.js';
import type { Notes } from '../notes.js';
import type { Experience, ExperiencePeriod } from '../schema/experience.js';
import { checkForEvents, hasCatastropheRate } from './events.js';
import type { ListedClaim, PastPeriod } from './periods.js';

export const incurredOf = (
  figures: { paid?: number; outstanding?: number },
  period: ExperiencePeriod,
  { caseAdequacy = 1 }: Experience,
): number => (figures.paid ?? 0) + (figures.outstanding ?? 0) * (period.caseAdequacy ?? caseAdequacy);

/** A claim as the back-test gives it. A risk file has no excess by claim. */
export type ClaimWithExcess = NonNullable<Experience['claims']>[number] & { excess?: number };

/** Every claim or only the large ones, each with the position of its period. Undefined where there is no list. */
export function claimsInPeriods({ claims, largeClaims, asAt }: Experience, periods: PastPeriod[]) {
  if (claims && largeClaims) {
    throw new InputError({
      path: 'experience.largeClaims',
      message: 'Every claim is listed already. Remove this list.',
    });
  }
  const faults: Fault[] = [];
  const placed = (claims ?? largeClaims)?.map((claim: ClaimWithExcess, at) => {
    const path = `experience.${claims ? 'claims' : 'largeClaims'}[${at}]`;
    const day = dayNumber(claim.date);
    const period = periods.findIndex(({ start, earnedTo }) => start <= day && day <= earnedTo);
    if (period < 0) {
      const message =
        claim.date > asAt
          ? `The claim of ${claim.date} is after the as-at date of ${asAt}. Correct one of them.`
          : `The claim of ${claim.date} is outside every period. Add its period, or correct its date.`;
      faults.push({ path: `${path}.date`, message });
    }
    if (claim.paid === undefined && claim.outstanding === undefined) {
      faults.push({
        path,
        message: 'The claim has no amount. Give `paid` or `outstanding`, or 0 for a nil claim.',
      });
    }
    return { claim, path, period };
  });
  if (faults.length > 0) throw new InputError(faults.slice(0, LIMITS.faults));
  return placed;
}

/** The same, as the blend takes them. */
export function listedClaims(
  basis: Basis,
  experience: Experience,
  periods: PastPeriod[],
  notes: Notes,
): ListedClaim[] | undefined {
  const { claims, largeClaims, catastropheDates = [] } = experience;
  const events = { count: 0, incurred: 0 };
  const listed = claimsInPeriods(experience, periods)?.map(({ claim, path, period }): ListedClaim => {
    const { perils } = basis.compiled;
    // With one peril, a loss run's causes are only descriptions.
    const peril =
      perils.length === 1
        ? perils[0]
        : claim.peril === undefined
          ? undefined
          : perilNamed(basis.compiled, claim.peril, `${path}.peril`);
    const incurred = incurredOf(claim, periods[period].given, experience);
    const isEvent = claim.catastrophe === true || catastropheDates.includes(claim.date);
    if (isEvent) [events.count, events.incurred] = [events.count + 1, events.incurred + incurred];
    else if (claim.exclude !== undefined) {
      notes.warn(`The claim of ${claim.date}, for ${Math.round(incurred)}, is left out: ${claim.exclude}`);
    }
    const isLeftOut = isEvent || claim.exclude !== undefined;
    const mayBeEvent = !isLeftOut && claim.catastrophe === undefined;
    return { period, date: claim.date, peril, incurred, excess: claim.excess, isLeftOut, mayBeEvent };
  });
  const unmatched = catastropheDates.find(
    (date) => !(claims ?? largeClaims)?.some((claim) => claim.date === date),
  );
  if (unmatched)
    notes.warn(`No listed claim is dated ${unmatched}, so nothing is left out for that catastrophe.`);
  if (events.count > 0) {
    const leftOut = `Catastrophe claims are left out of the experience: ${events.count}, for ${Math.round(events.incurred)}.`;
    if (hasCatastropheRate(basis)) notes.warn(leftOut);
    else notes.refer('experience', `${leftOut} The book has no catastrophe rate to replace them.`);
  }
  if (listed) checkForEvents(basis, listed, periods, notes);
  return listed;
}
