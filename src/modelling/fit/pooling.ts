/**
 * A level without claims has no finite estimate, so it takes another's: the nearest where levels have an
 * order, and otherwise the base's. Returns, for each level, the level whose estimate it takes.
 */
export function poolLevels(
  { exposure, evidence }: { exposure: Float64Array; evidence: Float64Array },
  base: number,
  isOrdered: boolean,
): Int32Array {
  const estimable = [...evidence.keys()].filter((level) => evidence[level] > 0);
  const best = (distance: (level: number) => number) =>
    estimable.reduce((found, level) =>
      (distance(level) - distance(found) || exposure[found] - exposure[level]) < 0 ? level : found,
    );
  const standIn = evidence[base] > 0 ? base : best(() => 0);
  return Int32Array.from(evidence, (claims, level) => {
    if (claims > 0) return level;
    return isOrdered ? best((other) => Math.abs(other - level)) : standIn;
  });
}
