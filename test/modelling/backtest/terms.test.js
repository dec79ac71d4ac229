// The back-test on rows with their own terms, and its scores of the cost above the cap.
import { sum } from 'simple-statistics';
import { expect, test } from 'vitest';
import { backtestModel } from '../../../src/modelling/backtest/backtest.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { holdoutGates } from '../../../src/modelling/refresh/gates.js';
import { backtestReport } from '../../../src/reports/backtest-report.js';
import { CAP, folderOf, LIMIT, POLICIES, simulate } from '../diagnostics/sized-insurer.js';
import { upTo } from './insurer.js';

const run = (insurer, changes, options) => backtestModel('model.json', folderOf(insurer, changes), options);
const OWN_TERMS = { policies: { ...POLICIES, excess: 'Excess', premium: 'Charged' } };
const heldOut = ({ claims }) => claims.filter(({ Year }) => Year === 2024);
const expectNearOne = (ratio, within) => expect(Math.abs(ratio - 1)).toBeLessThan(within);

// The last excess is above the cap, so those rows have no capped cost.
const mixed = simulate({ losses: 200, excesses: [500, 4000, 15_000] });
const result = await run(mixed, OWN_TERMS);

test("capped cost is the part of the ground-up loss under the book's excess plus the cap", () => {
  const room = ({ Row }) => Math.max(0, 500 + CAP - mixed.policies[Row].Excess);
  const capped = sum(heldOut(mixed).map((claim) => Math.min(claim.Cost, room(claim))));
  expect(result.actual.capped).toBeCloseTo(capped, 2);
  expect(result.actual.large).toBeCloseTo(sum(heldOut(mixed).map(({ Cost }) => Cost)) - capped, 2);
});

test('actual ÷ expected is about 1 at every excess', () => {
  const { groups } = result.claimSizes.all.byFactor.find(({ factor }) => factor === 'excess');
  expect(groups.map(({ label }) => label)).toEqual(['500', '4,000', '15,000']);
  for (const group of groups) expectNearOne(group.actualOverExpected, 0.15);
  for (const group of groups.slice(0, 2)) expectNearOne(group.cappedActualOverExpected, 0.06);
  expect(groups[2].cappedActualOverExpected).toBeNull();
  expect(sum(groups.map(({ expected }) => expected))).toBeCloseTo(
    result.actual.large / result.methods.book.actualOverExpected.large,
    -1,
  );
  expect(result.warnings.join()).not.toContain('not fit');
});

test('the flat and charged methods follow a move to higher excesses', async () => {
  const kept = ({ Year, Excess }) => Year === 2023 || Excess > 500;
  const moved = {
    policies: mixed.policies.filter(kept),
    claims: mixed.claims.filter(({ Row }) => kept(mixed.policies[Row])),
  };
  const { methods } = await run(moved, OWN_TERMS);
  for (const method of ['flat', 'book', 'charged'])
    for (const part of ['capped', 'large']) expectNearOne(methods[method].actualOverExpected[part], 0.15);
});

test("an account's past claims are each capped from their own row's excess", async () => {
  // Each account has a row at every excess, and differs from the rest only by luck.
  const policies = mixed.policies.map((row) => ({ ...row, Client: `C${Math.floor(row.Row / 12)}` }));
  const { methods } = await run(
    { ...mixed, policies },
    { policies: { ...OWN_TERMS.policies, account: 'Client' } },
  );
  for (const method of ['book', 'experience', 'blend'])
    expectNearOne(methods[method].actualOverExpected.capped, 0.03);
});

test('where every excess is above the cap, capped cost has no score and passes no gate', async () => {
  const insurer = simulate({ losses: 200, excesses: [15_000, 25_000] });
  const keys = { ...OWN_TERMS, cover: { excess: 500, limit: LIMIT } };
  const { book } = await fitModel('model.json', folderOf(upTo(insurer, 2023), keys));
  const tested = await run(insurer, keys, { inForce: book });
  expect(tested.methods.book.lossDeviance).toBeNull();
  expectNearOne(tested.methods.book.actualOverExpected.large, 0.15);
  expect(tested.differences.map(({ score }) => score)).not.toContain('lossDeviance');
  expect(tested.verdict[0]).toContain('No capped cost was expected');
  expect(holdoutGates({ lossDeviance: 0 }, tested)).toMatchObject([{ passed: false }]);
  expect(backtestReport(tested)).not.toMatch(/NaN|undefined/);
  // A quote would refer any excess under the lowest in the data.
  expect(tested.claimSizes.all.cover.excesses).toEqual([25_000, 50_000]);
});

test('inflation over a fixed excess leaves every method about right', async () => {
  const inflated = simulate({ losses: 200, excesses: [5000], inflation: 0.2 });
  const keys = { cover: { excess: 5000, limit: LIMIT }, costDate: '2023-07-02', trend: { severity: 0.2 } };
  const { methods } = await run(inflated, keys);
  for (const method of ['flat', 'book']) {
    const { count, capped, large } = methods[method].actualOverExpected;
    for (const ratio of [count, capped]) expectNearOne(ratio, 0.06);
    expectNearOne(large, 0.15);
  }
});

test('slow large claims do not make the capped cost look high and the rest low', async () => {
  const { policies, claims } = simulate({ losses: 100 });
  const isOpen = ({ Year, Cost }) => Year === 2024 && Cost > 2 * CAP;
  const reported = claims.map((claim) => ({
    ...claim,
    Cost: isOpen(claim) ? claim.Cost / 2 : claim.Cost,
    Open: isOpen(claim) ? 'yes' : 'no',
  }));
  const costOf = (list) => sum(heldOut({ claims: list }).map(({ Cost }) => Cost));
  const amounts = [
    { months: 12, developed: costOf(reported) / costOf(claims) },
    { months: 24, developed: 1 },
  ];
  const { methods } = await run(
    { policies, claims: reported },
    {
      claims: { file: 'claims.csv', join: 'Row', amount: 'Cost', open: 'Open' },
      development: { asAt: '2024-12-31', amounts },
    },
  );
  expectNearOne(methods.book.actualOverExpected.capped, 0.05);
  expectNearOne(methods.book.actualOverExpected.large, 0.12);
});

test("the hold-out's claims move nothing that is expected", async () => {
  const claims = mixed.claims.map((claim) => ({
    ...claim,
    Cost: claim.Cost / (claim.Year === 2024 ? 3 : 1),
  }));
  const { claimSizes, warnings } = await run({ ...mixed, claims }, OWN_TERMS);
  expect(claimSizes.all.cover).toEqual(result.claimSizes.all.cover);
  expect(claimSizes.all.aboveCap.expected).toBeCloseTo(result.claimSizes.all.aboveCap.expected, 4);
  expect(warnings).toContainEqual(expect.stringContaining('The claim sizes do not fit every layer'));
});

test('sizes for each item beat a book in force with one load, and a gate can ask for that', async () => {
  const insurer = simulate({ losses: 60 });
  const { book } = await fitModel(
    'model.json',
    folderOf(upTo(insurer, 2023), { large: { basis: 'empirical' } }),
  );
  const tested = await run(insurer, {}, { inForce: book });
  const gap = tested.differences.find(
    ({ against, score }) => against === 'inForce' && score === 'largeDeviance',
  );
  expect(gap.high).toBeLessThan(0);
  expect(tested.verdict).toContainEqual(
    expect.stringContaining('beats the book in force on the cost above the cap'),
  );
  expect(tested.verdict[0]).toBe(
    'The book and the book in force predict the same capped cost. They differ above the cap.',
  );
  expect(holdoutGates({ largeDeviance: 0 }, tested)).toMatchObject([{ passed: true }]);
  expect(backtestReport(tested)).toContain('Cost above the cap by Trade');
});

test("a book in force with no claim sizes is not scored on rows' own terms", async () => {
  const { book } = await fitModel('model.json', folderOf(upTo(simulate(), 2023), { curve: 'none' }));
  const { methods, warnings } = await run(mixed, OWN_TERMS, { inForce: book });
  expect(methods.inForce).toBeUndefined();
  expect(warnings).toContainEqual(expect.stringContaining("cannot price each row's own excess"));
});

test('credibility is not tuned on the excess that an account happens to have', async () => {
  const { book } = await fitModel(
    'model.json',
    folderOf(mixed, { policies: { ...OWN_TERMS.policies, account: 'Client' } }),
  );
  // The accounts differ in nothing but their trade and their terms.
  expect(book.credibility).toEqual({});
});
