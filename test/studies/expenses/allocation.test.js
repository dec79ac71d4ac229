import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { about, refuses, run } from './run.js';

const method = 'class-allocation';
const classes = { fleet: { premium: 6000, policies: 10 }, shops: { premium: 2000, policies: 90 } };
const totals = (study) => Object.values(study.classes).map((own) => own.total);

describe('the bases', () => {
  test('functional index: Σ weight × volume', async () => {
    const fleet = { volumes: { proposals: 400, renewals: 1000 }, weights: { proposals: 10, renewals: 2 } };
    const property = { volumes: { proposals: 500, renewals: 2000 }, weights: { proposals: 16, renewals: 2 } };
    const departments = { underwriting: { total: 900000, classes: { fleet, property } } };
    // 6,000 against 12,000.
    expect(totals(await run({ method, basis: 'functional', departments }))).toEqual([300000, 600000]);
  });

  test('premium', async () => {
    const study = await run({ method, basis: 'premium', classes, departments: { all: { total: 1000 } } });
    expect(totals(study)).toEqual([750, 250]);
  });

  test('time, weighted by salary', async () => {
    const sheet = (person, salary, name, time) => ({ department: 'desk', person, salary, class: name, time });
    const timesheets = [
      sheet('senior', 60, 'fleet', 30),
      sheet('senior', 60, 'shops', 10),
      sheet('junior', 20, 'shops', 7),
    ];
    const study = await run({
      method,
      basis: 'time',
      classes,
      timesheets,
      departments: { desk: { total: 800 } },
    });
    // Fleet has ¾ of 60; shops ¼ of 60 and all of 20.
    expect(totals(study)).toEqual([450, 350]);
    expect(study.classes.fleet.byPremium).toBe(600);
  });

  test('main groupings, shared within by premium', async () => {
    const grouped = {
      cars: { premium: 3, group: 'motor' },
      vans: { premium: 1, group: 'Motor' },
      fire: { premium: 9 },
    };
    const departments = { desk: { total: 1000, classes: { motor: { time: 0.8 }, fire: { time: 0.2 } } } };
    expect(totals(await run({ method, basis: 'time', classes: grouped, departments }))).toEqual([
      600, 200, 200,
    ]);
  });

  test('a currency without pence is shared in whole units', async () => {
    const even = { a: { premium: 1 }, b: { premium: 1 }, c: { premium: 1 } };
    const spec = { method, basis: 'premium', classes: even, departments: { all: { total: 100 } } };
    expect(totals(await run(spec))).toEqual([33.34, 33.33, 33.33]);
    expect(totals(await run({ ...spec, currency: 'JPY' }))).toEqual([34, 33, 33]);
  });
});

const company = {
  method,
  basis: 'time',
  classes,
  ledger: [
    { department: 'underwriting', type: 'salaries', branch: 'North', amount: 600 },
    { department: 'claims', type: 'salaries', branch: 'South', amount: 200 },
    { department: 'personnel', type: 'salaries', branch: 'Head office', amount: 100 },
    { department: 'board', type: 'fees', branch: 'Head office', amount: 250 },
    { type: 'rent', branch: 'Head office', amount: 100 },
    { type: 'postage', branch: 'Head office', amount: 50 },
    { department: 'underwriting', type: 'surveys', branch: 'North', class: 'shops', amount: 60 },
    { type: 'commission', amount: 900 },
  ],
  departments: {
    underwriting: { classes: { fleet: { time: 1 }, shops: { time: 1 } }, drivers: { headcount: 3, area: 5 } },
    claims: { classes: { fleet: { time: 3 }, shops: { time: 1 } }, drivers: { headcount: 1, area: 4 } },
    personnel: { driver: 'headcount', drivers: { headcount: 2, area: 1 } },
    board: { driver: 'directCost', elsewhere: { investment: 0.2 } },
  },
  costTypes: { rent: { driver: 'area' }, postage: { driver: 'policies' }, commission: { elsewhere: true } },
  branches: { North: { premium: 3000 }, South: { premium: 5000 } },
};

describe('a whole ledger', () => {
  // With rent, underwriting has 650, claims 240 and personnel 110, which goes 82.50 and 27.50 to those two.
  // Direct: fleet 325 + 180 + 5 postage = 510; shops 325 + 60 + 45 postage + 60 surveys = 490.
  // The board's 200 follows that 1,000, and so adds a fifth to each part of it.
  test('direct and indirect costs, through drivers and service departments', async () => {
    const study = await run(company);
    expect(study.classes.fleet).toMatchObject(about({ direct: 510, indirect: 41.25 + 20.625 + 102 }, 1));
    expect(study.classes.shops).toMatchObject(about({ direct: 490, indirect: 41.25 + 6.875 + 98 }, 1));
    expect(study).toMatchObject({
      total: 2260,
      allocated: 1310,
      elsewhere: { investment: 50, commission: 900 },
    });
    expect(study.warnings).toEqual([]);
  });

  test('by function, each with its overheads', async () => {
    const functions = {
      selling: 0,
      underwriting: 710 * 1.2 + 82.5,
      administration: 50 * 1.2,
      claims: 240 * 1.2 + 27.5,
    };
    expect((await run(company)).functions).toEqual(about(functions, 1));
  });

  test('by type and by branch, with head office shared by premium', async () => {
    const { types, branches } = await run(company);
    expect(types).toEqual({ salaries: 900, rent: 100, postage: 50, surveys: 60, fees: 200 });
    expect(branches.North).toEqual({ own: 660, headOffice: 168.75, total: 828.75, ratio: 828.75 / 3000 });
    expect(branches.South).toMatchObject({ own: 200, headOffice: 281.25 });
  });

  test('a cost type can follow another, as pensions follow salaries', async () => {
    const ledger = [...company.ledger.slice(0, 2), { type: 'pensions', amount: 80 }];
    const costTypes = { pensions: { driver: 'salaries' } };
    expect(totals(await run({ ...company, ledger, costTypes }))).toEqual([330 + 165, 330 + 55]);
  });

  test('a department may serve several functions', async () => {
    const departments = { branch: { total: 400, function: { selling: 0.75, claims: 0.25 } } };
    const study = await run({ method, basis: 'premium', classes, departments });
    expect(study.classes.fleet.functions).toMatchObject({ selling: 225, claims: 75 });
  });

  test('a shift moves overhead, and leaves direct cost and the total', async () => {
    const [before, after] = [
      await run(company),
      await run({ ...company, shifts: [{ from: 'Shops', amount: 100 }] }),
    ];
    expect(after.classes.shops).toMatchObject(
      about({ direct: 490, shifted: -100, total: before.classes.shops.total - 100 }, 1),
    );
    expect(after.classes.fleet.shifted).toBe(100);
    const bare = await run({ ...company, shifts: [{ from: 'shops', to: 'fleet', share: 1 }] });
    expect(totals(bare)).toEqual([820, 490]);
  });

  test('tables may be files, with their own headings and spellings', async () => {
    const files = {
      'ledger.csv':
        'Cost centre,Net,Year,Class\nDesk,"1,000.00",2025,P&L\nDESK,-100,2025,P&L\nDesk,5,2024,P&L\n',
      'classes.csv': 'Class,Premium\nFleet,1\nShops,1\n',
      'volumes.csv': 'Department,Class,Activity,Volume,Weight\ndesk,fleet,new,1,4\ndesk,shops,new,5,1\n',
    };
    const ledger = {
      file: 'ledger.csv',
      columns: { department: 'Cost centre', amount: 'Net', class: false },
      where: { Year: 2025 },
    };
    const spec = {
      method,
      basis: 'functional',
      ledger,
      classes: { file: 'classes.csv' },
      volumes: { file: 'volumes.csv' },
    };
    expect((await run(spec, files)).classes).toMatchObject({ Fleet: { total: 400 }, Shops: { total: 500 } });
    const negative = { ...files, 'volumes.csv': files['volumes.csv'].replace('5,1', '-5,1') };
    await refuses(spec, /volumes.csv, line 3.*volume.*-5/, negative);
  });

  test('commission among the expenses draws a warning', async () => {
    const ledger = [{ department: 'sales', type: 'Commission', amount: 10 }];
    expect((await run({ method, basis: 'premium', classes, ledger })).warnings).toEqual([
      expect.stringMatching(/loads commission separately/),
    ]);
  });

  test('a type that is nearly one with a rule draws a warning, until it is listed', async () => {
    const ledger = [...company.ledger, { department: 'claims', type: 'rent.', amount: 10 }];
    expect((await run({ ...company, ledger })).warnings).toEqual([
      expect.stringMatching(/"rent." is not treated as "rent"/),
    ]);
    expect(
      (await run({ ...company, ledger, costTypes: { ...company.costTypes, 'rent.': {} } })).warnings,
    ).toEqual([]);
  });

  test('names that every object has are only names', async () => {
    const odd = JSON.parse('{ "__proto__": { "premium": 1 }, "constructor": { "premium": 3 } }');
    const ledger = [{ department: '__proto__', type: 'constructor', branch: 'toString', amount: 8 }];
    const study = await run({ method, basis: 'premium', classes: odd, ledger });
    expect(Object.keys(study.classes)).toEqual(['__proto__', 'constructor']);
    expect(totals(study)).toEqual([2, 6]);
  });

  test('every breakdown sums to the ledger, to the penny', async () => {
    const pence = (amounts) =>
      Object.values(amounts).reduce((sum, amount) => sum + Math.round(amount * 100), 0);
    const amounts = fc.array(fc.integer({ min: 1, max: 1e10 }), { minLength: 8, maxLength: 8 });
    const sums = fc.asyncProperty(amounts, fc.nat(100), async (booked, percent) => {
      const ledger = company.ledger.map((entry, at) => ({ ...entry, amount: booked[at] / 100 }));
      const study = await run({ ...company, ledger, shifts: [{ from: 'fleet', share: percent / 100 }] });
      const allocated = pence(totals(study));
      expect(allocated + pence(study.elsewhere)).toBe(booked.reduce((a, b) => a + b));
      const branches = Object.values(study.branches).map((branch) => branch.total);
      expect([study.types, study.functions, branches].map(pence)).toEqual([allocated, allocated, allocated]);
      for (const own of Object.values(study.classes)) {
        expect([own.functions, own.departments, [own.direct, own.indirect]].map(pence)).toEqual(
          Array(3).fill(pence([own.total])),
        );
        expect(own.indirect).toBeGreaterThanOrEqual(0);
      }
    });
    await fc.assert(sums, { numRuns: 40 });
  });
});

const withDepartment = (name, own) => ({ departments: { ...company.departments, [name]: own } });
const withEntry = (entry) => ({ ledger: [...company.ledger, entry] });

test.each([
  [{ shifts: [{ from: 'shops', amount: 200 }] }, /shifts\[0\].*200.00.*negative share of overhead.*146.1/],
  [{ shifts: [{ from: 'shops', share: 1.2 }] }, /negative share of overhead/],
  [{ shifts: [{ from: 'shops', to: 'shops', share: 1 }] }, /No other class/],
  [{ shifts: [{ from: 'shop', share: 1 }] }, /Did you mean "shops"/],
  [withEntry({ department: 'board', amount: -5000 }), /negative share of overhead.*credits/],
  [withEntry({ department: 'claim', amount: 1 }), /ledger\[8\].*Did you mean "claims"/],
  [withEntry({ type: 'sundry', amount: 1 }), /ledger\[8\].*no department or class/],
  [withDepartment('claims', {}), /departments.claims.*cannot be shared out/],
  [withDepartment('board', { driver: 'headcont' }), /Did you mean "headcount"/],
  [withDepartment('board', { driver: 'premium', total: 5 }), /twice/],
  [withDepartment('board', { driver: 'premium', function: { selling: 0.5 } }), /sum to 0.5/],
  [withDepartment('board', { driver: 'premium', elsewhere: { life: 0.7, investment: 0.7 } }), /sum to 1.4/],
  [
    withDepartment('claims', { classes: { fleet: { volumes: { paid: 4 } } } }),
    /"paid" has a volume and no weight/,
  ],
  [{ classes: { ...classes, shops: { premium: 1 } } }, /policies, and the class "shops" has no `policies`/],
])('refuses %j', (change, message) => refuses({ ...company, ...change }, message));
