/** jStat ships no types. This is the part that is used. Its distribution functions round to 0 or 1 in the far tails. */
declare module 'jstat' {
  const jStat: {
    chisquare: { cdf(x: number, degrees: number): number };
    gammaln(x: number): number;
    /** The regularised lower incomplete gamma function. */
    lowRegGamma(shape: number, x: number): number;
  };
  export default jStat;
}
