import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { handWritten } from '../book/hand-written.js';
import { builtCommand, ratebook } from '../support/command.js';
import { lacksPublicData, publicData } from '../support/environment.js';
import { scratchFolder } from '../support/scratch.js';

function rate(portfolio, layout, ...flags) {
  const cwd = scratchFolder({
    ...handWritten,
    'manifest.yaml': handWritten['manifest.yaml'] + layout,
    'in.csv': portfolio,
  });
  const result = ratebook(['rate', 'in.csv', '--book', '.', '--out', 'out.csv', '--json', ...flags], { cwd });
  const out = join(cwd, 'out.csv');
  return { result, lines: existsSync(out) ? readFileSync(out, 'utf8').trimEnd().split('\n') : undefined };
}

it('gives each row a premium or a reason', () => {
  const portfolio =
    'Ref,Area,Age,Years\n=A1,City,22,1\nB,York,30,1\nC,Town,old,1\nD,Town,30,-1\nE,Town,30,0.5\n';
  const { result, lines } = rate(portfolio, 'layout: { exposure: Years }', '--id', 'Ref');
  expect(result.json).toMatchObject({
    rows: 5,
    priced: 2,
    failed: 3,
    exposure: 1.5,
    premium: { payable: 320 + 70 },
  });
  expect(lines[1]).toMatch(/^1,'=A1,1,.*,320,,$/);
  expect(lines.slice(2, 5)).toEqual(
    [/line 3: Area has no level/, /line 4, column Age: ""old""/, /line 5: The exposure is -1/].map((reason) =>
      expect.stringMatching(reason),
    ),
  );
});

it('makes one policy of an account and period, wherever its rows lie', () => {
  const filler = Array.from({ length: 12_000 }, (_, at) => `F${at},2026,Town,30,1\n`).join('');
  const portfolio = `Client,Year,Area,Age,Paid\nAcme,2026,City,22,300\nAcme,2025,Town,30,90\n${filler}ACME,2026,Town,30,110\n`;
  const { result, lines } = rate(portfolio, 'layout: { account: Client, period: Year, premium: Paid }');
  expect(result.json).toMatchObject({ rows: 12_003, policies: 12_002 });
  // 300 + 100, and the policy cost of 20 once.
  expect(lines[1]).toMatch(/^1,Acme,2026,2,2,.*,420,410,,$/);
});

it.each([
  ['Area,Age,Vans\nTown,30,9\n', '', 'no column exposure, so each row counts as one unit'],
  ['Area,Age,Exposure\nTown,30,9\n', 'layout: {}', 'a column exposure, but each row counts as one unit'],
  ['Client,Area,Age\nAcme,Town,30\n,Town,40\n', 'layout: { account: Client }', 'rows with no Client'],
  ['Client,Area,Age\nAcme,Town,30\n', 'layout: { account: Client, period: Year }', 'no column Year'],
  ['Client,Year,Area,Age\nAcme,,Town,30\n', 'layout: { account: Client, period: Year }', 'rows with no Year'],
])('says how it counted and grouped %j', (portfolio, layout, warning) => {
  expect(rate(portfolio, layout).result.json.warnings).toEqual([expect.stringContaining(warning)]);
});

it.each([
  ['Area\nTown\n', /column "Age"/],
  ['Area,Age\nYork,30\n', /No policy could be priced[^]*York/],
])('leaves no file when nothing can be priced', (portfolio, message) => {
  const { result, lines } = rate(portfolio, '');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(lines).toBeUndefined();
});

it.skipIf(lacksPublicData())('gives back the claims of the real portfolio that a book was fitted on', () => {
  const file = publicData('fleet_pg16/pg16trainpol.csv.gz');
  const model = {
    name: 'fleet',
    currency: 'EUR',
    policies: { file, exposure: 'Exposure', account: 'PolicyID', period: 'Year' },
    claims: {
      file: publicData('fleet_pg16/pg16trainclaim.csv'),
      join: ['PolicyID', 'LicNb', 'Year', 'BeginDate', 'EndDate'],
      amount: 'ClaimCharge',
    },
    factors: { VehiclAge: {}, Deduc: {}, Area: {} },
    frequency: { terms: ['VehiclAge', 'Deduc', 'Area'] },
    severity: { terms: ['Deduc'] },
    credibility: 'none',
  };
  const cwd = scratchFolder({ 'model.json': model });
  ratebook(['fit', 'model.json', '--out', 'book', '--no-report'], { cwd });
  const { rows, expected } = ratebook(['rate', file, '--book', 'book', '--out', 'out.csv', '--json'], {
    cwd,
  }).json;
  // The rows, and the count and sum of the claims that join them, by R.
  expect(rows).toBe(87_228);
  expect(expected.claimCount).toBeCloseTo(4568, 3);
  expect(expected.attritional).toBeCloseTo(6_403_022.2, 0);
});

describe('a file long enough for several threads', () => {
  // Town at 30 is 100 a year, and City at 22 is 300. A policy costs 20.
  const ROWS = 90_000;
  const portfolioOf = (clientOf) =>
    `Ref,Client,Area,Age,Old\n${Array.from({ length: ROWS }, (_, at) => {
      const cells = at % 9000 === 8999 ? 'York,30' : at % 2 ? 'City,22' : 'Town,30';
      return `R${at},${clientOf(at)},${cells},${at % 1000 === 0 ? 120 - at / 1000 : at % 2 ? 320 : 120}\n`;
    }).join('')}`;
  const onThreads = (portfolio, layout) => {
    const [one, three] = ['1', '3'].map((count) =>
      rate(portfolio, layout, '--id', 'Ref', '--reconcile', 'Old', '--threads', count),
    );
    expect(three.result.stdout).toBe(one.result.stdout);
    expect(three.lines.join('\n') === one.lines.join('\n')).toBe(true);
    return three;
  };

  it('keeps its rows in order, and finds the largest differences of all', () => {
    const { result, lines } = onThreads(
      portfolioOf(() => ''),
      'layout: {}',
    );
    expect(lines.slice(1).findIndex((line, at) => !line.startsWith(`${at + 1},R${at},`))).toBe(-1);
    expect(result.json).toMatchObject({
      rows: ROWS,
      failed: 10,
      premium: { payable: 45_000 * 120 + (45_000 - 10) * 320 },
      // Row 1,000n is out by n, for n up to 89.
      reconciliation: { differenceCount: 89 + 10, totalDifference: (89 * 90) / 2 },
    });
    expect(result.json.reconciliation.differences[0]).toMatchObject({ policy: 'R89000', difference: 89 });
    expect(result.json.warnings.at(-1)).toContain('line 45001');
  });

  it("keeps an account's rows together, however far apart they lie", () => {
    // Each of 27,000 clients has three rows, 30,000 apart. Every tenth row has no client.
    const clientOf = (at) => (at % 10 === 9 ? '' : `${at < 60_000 ? 'C' : 'c'}${at % 30_000}`);
    const { result, lines } = onThreads(portfolioOf(clientOf), 'layout: { account: Client }');
    expect(result.json).toMatchObject({
      policies: 27_000 + 9000,
      premium: { payable: 15_000 * 320 + 12_000 * 920 + (9000 - 10) * 320 },
    });
    expect(lines.at(-1)).toMatch(/^29999,R29998,C29998,3,3,/);
  });

  it('leaves no part of the output behind when it is interrupted', async () => {
    const cwd = scratchFolder({ ...handWritten, 'in.csv': portfolioOf(() => '') });
    const before = readdirSync(cwd);
    const watcher = watch(cwd);
    const child = spawn(
      process.execPath,
      [builtCommand, 'rate', 'in.csv', '--book', '.', '--out', 'out.csv'],
      { cwd },
    );
    await once(watcher, 'change');
    watcher.close();
    child.kill('SIGINT');
    await once(child, 'exit');
    expect(readdirSync(cwd).filter((name) => name !== 'out.csv')).toEqual(before);
  });

  it('refuses a number of threads that makes no sense', () => {
    const { result } = rate('Area,Age\nTown,30\n', '', '--threads', '0');
    expect([result.status, result.stderr]).toEqual([2, expect.stringContaining('from 1 to 64')]);
  });
});
