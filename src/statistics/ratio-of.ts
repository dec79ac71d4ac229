/** Null where there is nothing to divide by. */
export const ratioOf = (amount: number, base: number | null | undefined): number | null =>
  base ? amount / base : null;
