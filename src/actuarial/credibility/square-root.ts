export const squareRootZ = (claimCount: number, fullCredibility: number): number =>
  Math.min(1, Math.sqrt(claimCount / fullCredibility));
