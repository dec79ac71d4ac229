/**
 * Fellner and Schall's update of a penalty's strength: the degrees of freedom that the penalty leaves, over
 * the sum of squares that it acts on. The plain update creeps toward a strength that has no end, so with
 * `accelerate` a rise is taken twice over.
 */
export function nextStrength(
  strength: number,
  { freedom, squares }: { freedom: number; squares: number },
  [weakest, strongest]: readonly [number, number],
  accelerate: boolean,
): number {
  const wanted = freedom > 0 && squares > 0 ? freedom / squares : strongest;
  const next = wanted > strength && accelerate ? wanted ** 2 / strength : wanted;
  return Math.min(Math.max(next, weakest), strongest, 20 * strength);
}
