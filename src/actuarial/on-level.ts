// The parallelogram method: the mean level of rates that a year's premium was earned at, if policies were written evenly.

export interface RateChange {
  /** In years. It applies to policies written from then on. */
  time: number;
  change: number;
}

const area = (side: number) => Math.max(0, side) ** 2 / 2;

/** Of a year's premium, the share from policies written `time` years or more after the year's start. */
function shareWrittenFrom(time: number, term: number, isPolicyYear: boolean): number {
  if (isPolicyYear || time >= 1 || time <= -term) return Math.min(1, Math.max(0, 1 - time));
  return (area(1 - time) - area(-time) - area(1 - term - time)) / term;
}

/** Today's index of rates over the year's mean one. `term` is that of a policy, in years. */
export function onLevelFactor(
  changes: readonly RateChange[],
  year: number,
  term: number,
  isPolicyYear: boolean,
): number {
  let [index, mean] = [1, 1];
  for (const { time, change } of changes.toSorted((a, b) => a.time - b.time)) {
    mean += index * change * shareWrittenFrom(time - year, term, isPolicyYear);
    index *= 1 + change;
  }
  return index / mean;
}
