// Made-up claims on a bound policy: those that its book expects, except that one class has more.
import { reportedShareWithin } from '../../actuarial/development/pattern.js';
import { isoDate, termInYears } from '../../core/calendar.js';
import { pastItems } from '../../monitor/past-items.js';
import { costRisk } from '../../pricing/cost-risk.js';
import { compoundParts } from '../../pricing/cover/aggregate.js';
import { applyCover } from '../../pricing/cover/cover.js';
import { patternsOf } from '../../pricing/experience/expectation.js';
import { basisOf } from '../../pricing/exposure/basis.js';
import { Notes } from '../../pricing/notes.js';
import { dayCount, termOf } from '../../pricing/policy/runs.js';
import type { Timeline } from '../../pricing/policy/timeline.js';
import type { CompoundPart } from '../../statistics/compound.js';
import type { Random } from '../../statistics/random.js';
import { findRoot } from '../../statistics/root.js';

/** A class with more claims than the book expects, so that the monitor has something to find. */
const PLANTED = { factor: 'Use', level: 'Courier', moreClaims: 1.7 };

export interface SimulatedClaim {
  date: string;
  peril: string;
  item: string;
  /** As known at a day; undefined before it is reported. */
  figuresAt: (day: number) => { paid: number; outstanding: number } | undefined;
}

/** The slope of the limited mean is the probability that a claim exceeds a size. */
function sizeOf({ limitedMean, largest }: CompoundPart, chance: number): number {
  const passing = (size: number) => (limitedMean(size * 1.001) - limitedMean(size)) / (size * 0.001);
  return Math.exp(
    findRoot((log) => passing(Math.exp(log)) > chance, 0, Math.log(Math.min(largest, 1e8)), 1e-3),
  );
}

/** `quality` is the account's own frequency, over the book's. */
export function simulateClaims(timeline: Timeline, quality: number, random: Random): SimulatedClaim[] {
  const { compiled } = timeline;
  const term = termOf(timeline);
  return pastItems(timeline).flatMap((past) => {
    const { experience, ...terms } = past.risk;
    const risk = { ...terms, items: [{ factors: past.item.factors }] };
    const covers = costRisk(basisOf(compiled, risk), risk).costs.map((cost) =>
      applyCover(compiled, cost, risk, new Notes()),
    );
    const more = past.factors[PLANTED.factor] === PLANTED.level ? PLANTED.moreClaims : 1;
    const units = (quality * more * past.unitYears) / termInYears(term.from, term.to);
    return compoundParts(compiled, covers, 'items').flatMap((part, at) => {
      const { peril, claimCount } = covers[at].cost;
      const { counts, amounts } = patternsOf(peril);
      return Array.from({ length: random.poisson(units * claimCount) }, (): SimulatedClaim => {
        const day = past.from + random.index(dayCount(past));
        const [size, lateness] = [
          (sizeOf(part, random.uniform()) * part.count) / claimCount,
          random.uniform(),
        ];
        function figuresAt(asAt: number) {
          const [reported, developed] = [counts, amounts].map((pattern) =>
            reportedShareWithin(pattern, day, day, term.to, asAt),
          );
          if (day > asAt || lateness > reported) return undefined;
          const incurred = Math.round((size * developed) / reported);
          const paid = Math.round(incurred * Math.min(1, (asAt - day) / 240));
          return { paid, outstanding: incurred - paid };
        }
        return { date: isoDate(day), peril: peril.name, item: String(past.item.id), figuresAt };
      });
    });
  });
}
