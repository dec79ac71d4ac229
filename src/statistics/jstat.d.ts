/** jStat ships no types. Its distribution functions round to 0 or 1 in the far tails. */
declare module 'jstat' {
  interface Distribution<Parameters extends number[]> {
    pdf(x: number, ...parameters: Parameters): number;
    cdf(x: number, ...parameters: Parameters): number;
    inv(probability: number, ...parameters: Parameters): number;
  }

  const jStat: {
    normal: Distribution<[mean: number, standardDeviation: number]>;
    lognormal: Distribution<[logMean: number, logStandardDeviation: number]>;
    gamma: Distribution<[shape: number, scale: number]>;
    chisquare: Distribution<[degrees: number]>;
    studentt: Distribution<[degrees: number]>;
    centralF: Distribution<[numeratorDegrees: number, denominatorDegrees: number]>;
    gammaln(x: number): number;
    /** The regularised lower incomplete gamma function. */
    lowRegGamma(shape: number, x: number): number;
    /** The regularised incomplete beta function. */
    ibeta(x: number, a: number, b: number): number;
    erfc(x: number): number;
  };
  export default jStat;
}
