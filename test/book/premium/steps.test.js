// A loading that is only declared must reach everything that explains a premium.
import { afterAll, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../support/scratch.js';

vi.resetModules();
afterAll(() => vi.resetModules());

const { Pricing } = await import('../../../src/book/schema/pricing.js');
const { Share } = await import('../../../src/core/schema/types.js');
const { plus, times } = await import('../../../src/actuarial/formula.js');
const { PREMIUM_STEPS } = await import('../../../src/book/premium/steps.js');

Object.assign(Pricing.properties, { contingency: Share(), levy: Share(), unlisted: Share() });
const afterCosts = PREMIUM_STEPS.findIndex(({ stage }) => stage === 'share');
PREMIUM_STEPS.splice(
  afterCosts,
  0,
  {
    stage: 'cost',
    id: 'contingency',
    label: 'Contingency',
    keys: ['contingency'],
    apply: (cost, { line, pricing }) =>
      times(cost, plus(1, line('percent', 'contingency', 'Contingency', pricing.contingency ?? 0))),
  },
  // It reads a key that it does not list, so `compare` cannot account for it.
  {
    stage: 'cost',
    id: 'unlisted',
    label: 'Unlisted',
    keys: [],
    apply: (cost, { pricing }) => times(cost, 1 + (pricing.unlisted ?? 0)),
  },
  { stage: 'share', id: 'levy', label: 'Levy', keys: ['levy'], share: ({ levy = 0 }) => levy },
);

const { compareBooks, localFolder } = await import('../../../src/index.js');
const { bookOf, line, quoteOn } = await import('../../pricing/books.js');

// One unit has claims of 252.
const pricing = { expenses: 0.2, profit: 0.1, commission: 0.1 };
const folder = localFolder(scratchFolder({ 'policies.csv': 'exposure\n1\n9\n' }));
const compare = async (from, to) => {
  const [{ book: oldBook }, { book: newBook }] = [
    await bookOf({ pricing: from }),
    await bookOf({ pricing: to }),
  ];
  return compareBooks(oldBook, newBook, { file: 'policies.csv' }, folder, { inception: '2027-01-01' });
};

it('gives a declared loading its figure, worksheet line and place in the breakdown', async () => {
  const quote = quoteOn(await bookOf({ pricing: { ...pricing, contingency: 0.1 } }));
  // 252 × 1.1 ÷ 0.7
  expect([line(quote, 'contingency'), quote.premium.net]).toEqual([0.1, 396]);
  expect(quote.breakdown.map(({ step, amount }) => [step, amount])).toEqual([
    ['book', 252],
    ['contingency', 25.2],
    ['expenses', 79.2],
    ['profit', 39.6],
    ['commission', 44],
  ]);
});

it('counts a declared share when it checks that the loadings leave something for claims', async () => {
  await expect(bookOf({ pricing: { ...pricing, levy: 0.7 } })).rejects.toThrow('leave nothing for claims');
});

it('names a declared loading as a cause of change', async () => {
  // Ten units go from 400 each to 440.
  const { causes } = await compare(pricing, { ...pricing, contingency: 0.1 });
  expect(causes).toEqual([{ cause: 'Contingency', amount: 400, change: 0.1 }]);
});

it('fails rather than call an unexplained change rounding', async () => {
  await expect(compare(pricing, { ...pricing, unlisted: 0.1 })).rejects.toThrow(
    '400 of the change in premium unexplained',
  );
});
