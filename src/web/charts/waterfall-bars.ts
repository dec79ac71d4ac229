export interface Step {
  label: string;
  amount: number;
}

export interface Bar extends Step {
  from: number;
  to: number;
  /** It stands on zero: the start or the total. */
  isLevel: boolean;
}

/** Each step from where the last ended. One that changes nothing is left out. */
export function waterfallBars(steps: Step[], total: string): Bar[] {
  let reached = 0;
  const bars = steps
    .filter(({ amount }, at) => at === 0 || amount !== 0)
    .map(({ label, amount }, at) => ({
      label,
      amount,
      from: reached,
      to: (reached += amount),
      isLevel: at === 0,
    }));
  return [...bars, { label: total, amount: reached, from: 0, to: reached, isLevel: true }];
}
