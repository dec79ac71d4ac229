import { expect, it } from 'vitest';
import { handWritten } from '../book/hand-written.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const book = scratchFolder({
  ...handWritten,
  'manifest.yaml': `${handWritten['manifest.yaml']}credibility: { frequency: { k: 1 } }\n`,
});
const quote = (files, ...flags) =>
  ratebook(['quote', 'risk.yaml', '--book', book, ...flags], { cwd: scratchFolder(files) });

const scheduled = `inception: 2027-01-01
factors: { Age: 30 }
schedule: { file: vans.csv, id: Reg, exposure: Count, columns: { Area: Depot }, levels: { Area: { Leeds: City } } }
`;
const vans = 'Reg;Depot;Count;Age;Colour\nV1;Leeds;2;22;red\nV2;town;1,5;;blue\n';

it('prints the worksheet and then the premium', () => {
  const { stdout, status } = quote({ 'risk.yaml': 'items: [{ factors: { Area: City, Age: 22 } }]' });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /0\.1 \(Base frequency\) × 1\.5 \(Area City\) × 2 \(Age 21 to under 26\)[^]*Payable +320\.00/,
  );
});

it("reads a broker's schedule, and says which columns it did not", () => {
  const { json, stderr } = quote({ 'risk.yaml': scheduled, 'vans.csv': vans }, '--json');
  expect(json.premium.net).toBe(2 * 300 + 1.5 * 100 + 20);
  expect(json.worksheet[0].label).toMatch(/^V1/);
  expect(json.warnings).toEqual(['vans.csv: these columns are not read: Colour.']);
  expect(stderr).toContain('Colour');
});

it('reads a loss run', () => {
  const risk = `inception: 2027-01-01
items: [{ exposure: 10, factors: { Area: Town, Age: 30 } }]
experience:
  asAt: 2026-12-31
  periods: [{ start: 2026-01-01, end: 2026-12-31, units: 10 }]
  lossRun: { file: losses.csv, lossDate: Date, incurred: Total }
`;
  const { json } = quote(
    { 'risk.yaml': risk, 'losses.csv': 'Date,Total\n01/02/2026,500\n25/02/2026,700\n03/04/2026,0\n' },
    '--json',
  );
  expect(json.expected.claimCount).toBeCloseTo((1 + 3) / (1 + 1), 12);
});

it.each([
  [
    { 'risk.yaml': 'items:\n  - factors:\n      Age: 30\n      Area: Cty\n' },
    /risk\.yaml, line 4, items\[0]\.factors\.Area: .*Did you mean "City"/,
  ],
  [{ 'risk.yaml': 'items: [{}]\ncomission: 0.1\n' }, /risk\.yaml, line 2.*"commission"/],
  [
    { 'risk.yaml': scheduled, 'vans.csv': vans.replace('town', 'York') },
    /vans\.csv, line 3: Area has no level "York"/,
  ],
  [{ 'risk.yaml': 'book: lorries\nitems: [{}]' }, /for the book lorries/],
  [{}, /risk\.yaml: There is no such file/],
])('names the place of a fault, and prints nothing else', (files, message) => {
  expect(quote(files, '--json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

it('checks a book, and prints schemas', () => {
  expect(ratebook(['check', book, '--json']).json).toMatchObject({ name: 'vans', factors: ['Area', 'Age'] });
  expect(ratebook(['check', scratchFolder()])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no rate book here/),
  });
  expect(ratebook(['schema', 'risk']).json).toMatchObject({
    additionalProperties: false,
    properties: { inception: { format: 'date' } },
  });
});

it("gives an example in every command's help", () => {
  const commands = [
    ...ratebook(['--help'])
      .stdout.split('Commands:')[1]
      .matchAll(/^ {2}(?!help)([a-z]+)/gm),
  ].map(([, name]) => name);
  expect(commands).toContain('quote');
  for (const name of commands)
    expect(ratebook([name, '--help']).stdout).toMatch(new RegExp(`Examples?:\\n +.*ratebook ${name}`));
});

it('refers a quote on a relativity that is written as a load', () => {
  const loaded = scratchFolder({
    ...handWritten,
    'area.csv': handWritten['area.csv'].replace('1.5', '+50%'),
  });
  const referralsIn = (Area) => {
    const cwd = scratchFolder({ 'risk.json': { items: [{ factors: { Area, Age: 30 } }] } });
    return ratebook(['quote', 'risk.json', '--book', loaded, '--json'], { cwd }).json.referrals;
  };
  expect(referralsIn('City')).toEqual([
    { kind: 'level', reason: expect.stringContaining('"+50%" is a load') },
  ]);
  expect(referralsIn('Town')).toEqual([]);
});
