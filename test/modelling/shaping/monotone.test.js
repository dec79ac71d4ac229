import { describe, expect, it } from 'vitest';
import { csv, fit, table } from '../fit/support.js';

// Made-up cells in which A, B and X all rise together.
const CORRELATED = csv(
  'A,B,X,Years,Claims,Cost',
  [
    '1,1,0,150,43 1,2,3,219,35 1,3,4,6,4 1,4,3,3,2',
    '2,1,2,281,87 2,2,2,158,56 2,3,3,258,123 2,4,6,5,1',
    '3,1,3,7,2 3,2,4,129,29 3,3,6,235,47 3,4,5,223,40',
    '4,1,4,4,4 4,2,4,3,2 4,3,5,149,73 4,4,7,191,56',
    '5,1,6,3,5 5,2,7,6,2 5,3,6,4,3 5,4,8,111,25',
  ].flatMap((cells) => cells.split(' ').map((cell) => `${cell},900`)),
);

// R solved the model with each of the 256 sets of flat steps, and these are its best ordered fits.
describe('monotone order with correlated factors', () => {
  it.each([
    [{}, [1.472926, 1.472926, 2.374828, 2.374828], [0.8911366, 0.8911366, 0.4920262]],
    [{ shrink: 10 }, [1.398653, 1.398653, 2.12123, 2.12123], [0.907279, 0.907279, 0.518667]],
    [{ smooth: 10 }, [1.419089, 1.419089, 2.10415, 2.245787], [0.9091811, 0.9091811, 0.5161601]],
  ])('is the best ordered fit, with the penalty %j', async (penalty, a, b) => {
    const shape = {
      A: { monotone: 'increasing', ...penalty },
      B: { monotone: 'decreasing' },
      X: { monotone: 'increasing' },
    };
    const factors = { A: { base: 1 }, B: { base: 1 }, X: { curve: 'linear' } };
    const result = await fit({ factors, frequency: { terms: ['A', 'B', 'X'], shape } }, CORRELATED);
    expect(['A', 'B', 'X'].flatMap((term) => Object.values(table(result, term)))).toEqual(
      [1, ...a, 1, ...b, 0].map((value) => expect.closeTo(value, 5)),
    );
  });
});
