/** Null where there is nothing to divide by. */
export const ratioOf = (amount: number, base: number | null | undefined): number | null =>
  base ? amount / base : null;

export const ratioOr = (amount: number, base: number, otherwise = 1): number =>
  ratioOf(amount, base) ?? otherwise;
