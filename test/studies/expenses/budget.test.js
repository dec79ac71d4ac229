import { expect, test } from 'vitest';
import { about, refuses, run } from './run.js';

const sheet = (person, salary, rows) =>
  rows.map(([activity, origin, time]) => ({ person, salary, activity, origin, time }));

// Rent doubles the salaries, to 1,000 in all. Claims handling is 4% on 1999, 10% on 1998 and 6% on 1997.
const syndicate = {
  method: 'expense-budget',
  year: 1999,
  timesheets: [
    ...sheet('Underwriters', 400, [
      ['writing', 1999, 3],
      ['operating', 1999, 1],
    ]),
    ...sheet('Claims', 100, [
      ['adjusting', 1999, 20],
      ['adjusting', 1998, 50],
      ['adjusting', 1997, 30],
    ]),
  ],
  activities: { writing: 'acquisition', adjusting: 'claims' },
  expenses: [{ type: 'rent', amount: 500 }],
  tailYears: 4,
};
const reduced = { ...syndicate, timeReduction: 0.5 };

test('timesheets and other costs give each year of account its share', async () => {
  expect((await run(reduced)).accounts).toMatchObject(
    about([{ share: 0.06 }, { share: 0.1 }, { claims: 40, acquisition: 600, operating: 200, share: 0.04 }]),
  );
});

test('1999 working party, appendix C: a time reduction factor of 65%', async () => {
  const study = await run({ ...syndicate, timeReduction: 0.65, budgets: [1100], growth: 0.1 });
  const [first, second, third] = [0.65 * 1100, 0.65 ** 2 * 1210, 0.65 ** 3 * 1331];
  expect(study.origins).toEqual(
    about({ 1997: 0.06 * first, 1998: 0.1 * (first + second), 1999: 0.04 * (first + second + third) }),
  );
});

test('an efficiency factor takes the share of the year of account before, at the same age', async () => {
  const study = await run({ ...syndicate, efficiency: 0.9, tailYears: 3 });
  expect(study.origins).toEqual(about({ 1997: 0, 1998: 60 * 0.9, 1999: 100 * 0.9 + 60 * 0.81 }));
  expect((await run({ ...syndicate, efficiency: 0.9 })).warnings).toEqual([
    expect.stringMatching(/efficiencyUntil: 3/),
  ]);
});

test('efficiency to the peak, and time reduction after it', async () => {
  const study = await run({ ...reduced, efficiency: 0.9, efficiencyUntil: 3 });
  expect(study.origins).toEqual(about({ 1997: 30, 1998: 54 + 27, 1999: 90 + 48.6 + 24.3 }));
});

test('a type of cost may run off at its own pace, and a class is kept apart', async () => {
  const expenses = [
    ...syndicate.expenses,
    { type: 'Legal', amount: 80, category: 'claims', origin: 1997, class: 'marine' },
  ];
  const study = await run({ ...reduced, expenses, types: { legal: { timeReduction: 1, tailYears: 6 } } });
  expect(study.classes).toEqual(about({ marine: 3 * 80, '(no class)': 30 + 75 + 35 }));
});

test('"other" is shared among the three categories of its year of account', async () => {
  const expenses = [...syndicate.expenses, { type: 'sundry', amount: 84, category: 'other', origin: 1999 }];
  expect((await run({ ...reduced, expenses })).accounts[2]).toMatchObject(
    about({ claims: 44, acquisition: 660, operating: 220 }),
  );
});

test('the expenses are checked against the accounts', async () => {
  expect((await run({ ...reduced, total: 1000 })).warnings).toEqual([]);
  expect((await run({ ...reduced, total: 1200 })).warnings).toEqual([
    expect.stringMatching(/1,000.00.*1,200.00/),
  ]);
});

test('it stands beside the other methods', async () => {
  const { method, ...options } = reduced;
  expect((await run({ method: 'expense-reserves', options: { [method]: options } })).reserve).toBeCloseTo(
    140,
    8,
  );
});

test.each([
  [{ timeReduction: undefined }, /Give `timeReduction`, `efficiency` or both/],
  [{ efficiency: 0.9 }, /efficiencyUntil/],
  [{ tailYears: undefined }, /tailYears/],
  [{ activities: { writing: 'acquisition', adjustng: 'claims' } }, /timesheets\[2\].*"adjusting"/],
  [{ activities: { writing: 'acquisition', adjusting: 'operating' } }, /category `claims`/],
  [{ year: 1990 }, /year of account 1999 cannot have costs in 1990/],
  [
    { timesheets: [...syndicate.timesheets, ...sheet('claims', 90, [['claims', 1999, 1]])] },
    /salary of 90.00 here and 100.00/,
  ],
])('refuses %j', (change, message) => refuses({ ...reduced, ...change }, message));
