const STEPS = 64;
const REACH = 32;
const MIDDLE = STEPS * REACH;
const POWERS = Float64Array.from({ length: 2 * MIDDLE + 1 }, (_, at) => Math.exp((at - MIDDLE) / STEPS));

/**
 * `Math.exp` to within a few units of the last place, from a table and a short series. It is compiled into
 * the loop that calls it, and so takes a fraction of the time.
 */
export function quickExp(power: number): number {
  if (!(power > -REACH && power < REACH)) return Math.exp(power);
  const at = (power * STEPS + MIDDLE + 0.5) | 0;
  const rest = power - (at - MIDDLE) / STEPS;
  const series = rest + rest * rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120))));
  return POWERS[at] + POWERS[at] * series;
}
