import { ExponentialRegression, PowerRegression } from 'ml-regression';
import { InputError } from '../../core/errors.js';

interface TailCurve {
  curve: 'exponential' | 'inverse-power';
  /** The first column whose factor is fitted. */
  firstColumn: number;
  /** How many further steps of development to take from the curve. */
  steps: number;
}

/** The factors beyond a triangle's last age, from a curve through the amounts by which its own pass 1. */
export function tailFactors(factors: readonly number[], { curve, firstColumn, steps }: TailCurve): number[] {
  const columns = [...factors.keys()].filter((column) => column >= firstColumn && factors[column] > 1);
  if (columns.length < 2) {
    throw new InputError({
      path: 'tail',
      message: `A curve needs two factors above 1, and there are ${columns.length}. Give the tail as a number.`,
    });
  }
  const Curve = curve === 'exponential' ? ExponentialRegression : PowerRegression;
  const fit = new Curve(
    columns.map((column) => column + 1),
    columns.map((column) => factors[column] - 1),
  );
  if (!(fit.predict(2) < fit.predict(1))) {
    throw new InputError({
      path: 'tail',
      message:
        'The factors do not fall with age, so a fitted tail would never converge. Give the tail as a number.',
    });
  }
  return Array.from({ length: steps }, (_, step) => 1 + fit.predict(factors.length + 1 + step));
}
