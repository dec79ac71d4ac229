// The package ships no types. This is the part that is used.
declare module 'ml-regression' {
  class Regression {
    constructor(xs: number[], ys: number[]);
    predict(x: number): number;
  }
  /** y = B·exp(A·x) */
  export class ExponentialRegression extends Regression {}
  /** y = A·x^B */
  export class PowerRegression extends Regression {}
}
