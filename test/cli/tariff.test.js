import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ratebook } from '../support/command.js';
import { projectRoot } from '../support/environment.js';
import { scratchFolder } from '../support/scratch.js';
import { number, premiumOf, tariffFolder, text } from '../support/tariffs.js';

const WORKERS = join(projectRoot, 'rating-tables/manuals/workers-comp');

describe('check', () => {
  it('runs the examples, and names the line of one that fails', () => {
    expect(ratebook(['check', WORKERS]).stdout).toContain('Examples: 1 of 1 pass.');
    const examples = [
      { name: 'Page 4', risk: { inception: '2027-01-01', items: [{}] }, expect: { quoted: 101 } },
    ];
    const { status, stderr } = ratebook(['check', tariffFolder({ examples, steps: premiumOf(100) })]);
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /manifest\.yaml, line 11, examples\[0\]\.expect\.quoted: .*quoted is 100, and should be 101/,
    );
  });

  it('warns that a tariff with no examples cannot be published', () =>
    expect(ratebook(['check', tariffFolder({ steps: premiumOf(100) }), '--json']).json.warnings).toEqual([
      expect.stringContaining('cannot be published'),
    ]));

  it('refuses a form that a stored book may still hold, whose quotes keep their price and refer', () => {
    const manifest = {
      formatVersion: 1,
      name: 'old',
      currency: 'GBP',
      factors: { Age: number(), Units: number({ expression: 'Age + 10%3' }) },
      perils: {
        own: { exposure: { factor: 'Units' }, purePremium: { base: 10 } },
        glass: { purePremium: { base: 5 } },
      },
    };
    const risk = { inception: '2027-01-01', items: [{ factors: { Age: 4 } }] };
    const cwd = scratchFolder({
      'manifest.yaml': manifest,
      'all.json': risk,
      'glass.json': { ...risk, perils: ['glass'] },
    });
    const quote = (file) => ratebook(['quote', file, '--book', '.', '--json'], { cwd }).json;
    expect(quote('all.json')).toMatchObject({
      premium: { quoted: 45 },
      referrals: [{ reason: expect.stringContaining('"10%3" is not allowed') }],
    });
    expect(quote('glass.json').referrals).toEqual([]);
    expect(ratebook(['check', '.'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('factors.Units.expression'),
    });
  });
});

describe('rate --reconcile', () => {
  function reconcile(rows, ...flags) {
    const cwd = scratchFolder({ 'in.csv': `Policy,Class,Payroll,Old\n${rows.join('\n')}\n` });
    const result = ratebook(
      ['rate', 'in.csv', '--book', WORKERS, '--out', 'out.csv', '--reconcile', 'Old', '--json', ...flags],
      { cwd },
    );
    return {
      status: result.status,
      found: result.json.reconciliation,
      output: readFileSync(join(cwd, 'out.csv'), 'utf8'),
    };
  }
  // 3,990 + 150; and 3,990 + 490 + 150.
  const agreeing = [
    'A,8824,100000,4140',
    'B,8824,100000,4630',
    'B,8810,100000,',
    'C,8824,100000,4000',
    'C,8810,100000,630',
  ];

  it("adds up a policy's rows, unless it is told that they repeat its premium", () => {
    expect(reconcile(agreeing)).toMatchObject({ status: 0, found: { agreed: 3, differenceCount: 0 } });
    const repeated = ['B,8824,100000,4630', 'B,8810,100000,4630'];
    expect([reconcile(repeated).status, reconcile(repeated, '--repeated').status]).toEqual([1, 0]);
  });

  it('counts and lists every difference, a blank and a policy with no price among them, and exits 1', () => {
    const { status, found, output } = reconcile([
      ...agreeing,
      'D,8824,100000,4139.99',
      'E,8824,100000,',
      'F,9999,1,1500',
    ]);
    expect([status, found.differenceCount, found.totalDifference]).toEqual([1, 3, 0.01]);
    expect(found.differences.map(({ policy, difference }) => [policy, difference])).toEqual([
      ['D', 0.01],
      ['E', null],
      ['F', null],
    ]);
    expect(output.split('\n')[0]).toBe(
      'row,Policy,rows,exposure,tariff,quoted,commissionDue,tax,payable,charged,difference,referrals,reason',
    );
    expect(reconcile(['D,8824,100000,4139.99'], '--tolerance', '0.01').status).toBe(0);
  });
});

const zoned = (town, fee, more) =>
  tariffFolder(
    {
      factors: { Zone: text() },
      tables: {
        zone: {
          keys: ['Zone'],
          rows: [
            ['Town', town],
            ['Country', 100],
          ],
        },
      },
      steps: [
        { id: 'base', per: 'item', value: 'zone(Zone)' },
        { id: 'total', label: 'With the fee', plus: fee, charge: 'premium' },
      ],
      ...more,
    },
    { 'in.csv': 'Zone,Broker\nTown,A\nTown,B\nCountry,A\n' },
  );

it('rate refuses a pipe at once if it would have to read it twice', () => {
  const cwd = zoned(300, 0, { perils: { all: { purePremium: { base: 200 } } } });
  const result = ratebook(['rate', '/dev/stdin', '--book', '.', '--out', 'out.csv'], {
    cwd,
    input: 'Zone\nTown\n',
  });
  expect([result.status, result.stderr]).toEqual([2, expect.stringContaining('This is a pipe')]);
});

it('rate shows where a tariff is above or below the cost model', () => {
  const cwd = zoned(300, 0, { perils: { all: { purePremium: { base: 200 } } } });
  const { adequacy } = ratebook(
    ['rate', 'in.csv', '--book', '.', '--out', 'out.csv', '--by', 'Broker', '--json'],
    { cwd },
  ).json;
  expect(adequacy.adequacy).toBeCloseTo(700 / 600, 12);
  expect(
    adequacy.segments.map(({ factor, levels }) => [
      factor,
      ...levels.map((level) => [level.label, level.adequacy]),
    ]),
  ).toEqual([
    ['Broker', ['A', 1], ['B', 1.5]],
    ['Zone', ['Country', 0.5], ['Town', 1.5]],
  ]);
});

it('compare puts the change in a tariff down to its tables and steps', () => {
  const old = zoned(300, 0);
  const result = ratebook([
    'compare',
    old,
    zoned(330, 10),
    '--portfolio',
    join(old, 'in.csv'),
    '--json',
  ]).json;
  expect(result).toMatchObject({ premium: 'tariff', oldPremium: 700, newPremium: 790 });
  expect(result.causes.map(({ cause, amount }) => [cause, amount])).toEqual([
    ['Table: zone', 60],
    ['Step: With the fee', 30],
  ]);
  expect(result.differences.map(({ part, item }) => `${part}, ${item}`)).toEqual([
    'table zone, Town',
    'step total, plus',
  ]);
});

it('rate refuses to write a workbook as text', () =>
  expect(ratebook(['rate', 'in.csv', '--book', '.', '--out', 'out.xls'], { cwd: zoned(1, 0) })).toMatchObject(
    { status: 2, stderr: expect.stringContaining('ending in .csv') },
  ));

it("the guide's manual checks and reconciles, as it is printed", () => {
  const guide = readFileSync(join(projectRoot, 'docs/guides/load-a-tariff.md'), 'utf8');
  const files = [...guide.matchAll(/```(?:csv|yaml)\n# (\S+)\n(.*?)```/gs)];
  const cwd = scratchFolder(
    Object.fromEntries(
      files.map(([, name, text]) => [name === 'in-force.csv' ? name : `shops/${name}`, text]),
    ),
  );
  const outputs = [...guide.matchAll(/```sh\nratebook (.*)\n/g)].map(
    ([, command]) => ratebook(command.split(' '), { cwd }).stdout,
  );
  expect(outputs).toEqual([
    expect.stringMatching(/has no errors.*1 of 1 pass/s),
    expect.stringContaining('Every premium agrees with OldPremium: 2 policies.'),
  ]);
});
