import { describe, expect, it } from 'vitest';
import { fleetExercise } from '../../../src/modelling/studies/fleet-exercise/study.js';

const exercise = async (settings) => (await fleetExercise.run({ fleets: 300, years: 7, ...settings })).result;

describe('the fleet exercise of the 1997 paper', () => {
  it('finds the tuned blend nearer the truth than the book, the burning cost or Z = 0.59', async () => {
    const { book, burningCost, fixedWeight, blend, bayes } = (await exercise()).methods;
    expect(blend.error).toBeLessThan(Math.min(book.error, burningCost.error, fixedWeight.error));
    expect(blend.volatility).toBeLessThan(fixedWeight.volatility);
    expect(blend.error / bayes.error).toBeGreaterThan(1);
    expect(blend.error / bayes.error).toBeLessThan(1.1);
  });

  it('gives the errors that theory does where all fleets are alike', async () => {
    const alike = { frequencySpread: 0, severitySpread: 0, reported: [], lognormal: { mu: 6.3, sigma: 1 } };
    const { book, burningCost, fixedWeight, blend } = (await exercise(alike)).methods;
    // Three years hold 120 claims, and a lognormal has E[X²]/E[X]² = exp(σ²).
    expect(burningCost.error).toBeCloseTo(Math.sqrt(Math.E / 120), 1.7);
    expect(fixedWeight.error).toBeCloseTo(0.59 * burningCost.error, 10);
    expect(book.error).toBeCloseTo(0, 10);
    expect(blend.error).toBeLessThan(0.02);
  });

  it('refuses a reporting pattern that falls, and a simulation too large to run', async () => {
    await expect(exercise({ reported: [0.9, 0.5] })).rejects.toThrow('0.9, 0.5 falls');
    await expect(exercise({ vehicles: 1e7 })).rejects.toThrow('fewer or smaller fleets');
  });
});
