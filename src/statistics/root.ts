/**
 * Bisection: the point between `low` and `high` at which `isBelow` stops being true, to within
 * `tolerance` above it. It gives `high` where that never happens.
 */
export function findRoot(isBelow: (x: number) => boolean, low: number, high: number, tolerance = 0): number {
  // The count ends a search for a root at nought, where doubles never run out.
  for (let step = 0; step < 200 && high - low > tolerance; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return high;
}
