/** How many of the ascending `values` are at or below `x`. */
export function countUpTo(values: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (x < values[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Straight lines between points whose `xs` ascend; level beyond the first and the last. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const next = countUpTo(xs, x);
  if (next === 0) return ys[0];
  if (next === xs.length) return ys[next - 1];
  return ys[next - 1] + ((ys[next] - ys[next - 1]) * (x - xs[next - 1])) / (xs[next] - xs[next - 1]);
}
