import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareBooks, localFolder } from '../../../src/index.js';
import { books } from '../../pricing/arbitrary.js';
import { bookOf } from '../../pricing/books.js';
import { scratchFolder } from '../../support/scratch.js';

const folder = localFolder(scratchFolder({ 'policies.csv': 'exposure\n1\n9\n' }));

async function causes(from, to) {
  const [{ book: oldBook }, { book: newBook }] = [await bookOf(from), await bookOf(to)];
  const result = await compareBooks(oldBook, newBook, { file: 'policies.csv' }, folder, {
    inception: '2027-01-01',
  });
  return Object.fromEntries(result.causes.map(({ cause, amount }) => [cause, amount]));
}

it('gives reinsurance its own cause', async () => {
  const costing = (perExposure) => ({ pricing: { expenses: 0.2, reinsurance: [{ perExposure }] } });
  // Ten units, each 8 dearer, over 0.8.
  expect(await causes(costing(4), costing(12))).toEqual({ Reinsurance: 100 });
  expect(await causes(costing(4), { pricing: { expenses: 0.2 } })).toEqual({ Reinsurance: -50 });
});

it('leaves only pence to rounding, whatever the two books hold', () =>
  fc.assert(
    fc.asyncProperty(books, books, async (from, to) => {
      const { Rounding = 0 } = await causes(from(1), to(1));
      expect(Math.abs(Rounding)).toBeLessThan(0.07);
    }),
    { numRuns: 40 },
  ));
