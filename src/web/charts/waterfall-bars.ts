export interface Step {
  label: string;
  /** Omitted: the total so far. */
  amount?: number;
}

export interface Bar extends Required<Step> {
  from: number;
  to: number;
  /** The bar starts at zero, as the first one and the totals do. */
  isLevel: boolean;
}

/** Each step from where the last ended. One that changes nothing is left out. */
export function waterfallBars(steps: Step[]): Bar[] {
  let reached = 0;
  return steps
    .filter(({ amount }, at) => at === 0 || amount !== 0)
    .map(({ label, amount }, at) =>
      amount === undefined
        ? { label, amount: reached, from: 0, to: reached, isLevel: true }
        : { label, amount, from: reached, to: (reached += amount), isLevel: at === 0 },
    );
}
