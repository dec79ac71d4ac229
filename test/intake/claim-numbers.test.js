import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { localFolder, quoteRisk } from '../../src/index.js';
import { readClaimList } from '../../src/studies/claim-list.js';
import { lossRunStudy } from '../../src/studies/loss-run/study.js';
import { bookOf } from '../pricing/books.js';
import { scratchFolder } from '../support/scratch.js';
import { HEADINGS, lossRun, ONE_PERIL, TWO_PERILS } from './loss-runs.js';

const PARTS = [HEADINGS, 'K7,2024-03-01,900,100', 'K8,2024-05-01,40,0', 'k7,2024-03-01,60,5'];
const keyed = { claim: 'Claim' };

describe('with the claim number named', () => {
  it('adds up the rows that share it', async () => {
    const { claims, warnings, place } = await lossRun(PARTS, keyed);
    expect(claims).toEqual([
      { date: '2024-03-01', paid: 900 + 60, outstanding: 100 + 5 },
      { date: '2024-05-01', paid: 40, outstanding: 0 },
    ]);
    expect([warnings, place(1)]).toEqual([[], 'line 3']);
  });

  it('keeps the count and the cost however the claims are split and ordered', async () => {
    const part = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(9999), fc.nat(9999));
    await fc.assert(
      fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 30 }), async (parts) => {
        const rows = parts.map(([id, paid, reserve]) => `K${id},2024-01-0${id},${paid},${reserve}`);
        const expected = new Map();
        for (const [id, paid, reserve] of parts) expected.set(id, (expected.get(id) ?? 0) + paid + reserve);
        expect((await lossRun([HEADINGS, ...rows], keyed)).costs).toEqual([...expected.values()]);
      }),
      { numRuns: 40 },
    );
  });

  it('never merges blank numbers or placeholders', async () => {
    const rows = ['', '', 'TBA', 'TBA'].map((id, at) => `${id},2024-03-01,${at + 7},0`);
    const { costs, warnings } = await lossRun([HEADINGS, ...rows, PARTS[1]], keyed);
    expect(costs).toEqual([7, 8, 9, 10, 900 + 100]);
    expect(warnings).toEqual([expect.stringMatching(/4 rows.*no claim number/)]);
  });

  it('takes the earliest date and says so, unless a second column tells the claims apart', async () => {
    const rows = ['Year,Claim,Date,Paid,Reserve', '2024,1,2024-03-01,10,0', '2023,1,2023-06-01,25,0'];
    const { claims, warnings } = await lossRun(rows, keyed);
    expect(claims).toEqual([{ date: '2023-06-01', paid: 10 + 25, outstanding: 0 }]);
    expect(warnings).toEqual([expect.stringMatching(/line 2.*earliest/)]);
    expect((await lossRun(rows, { claim: ['Year', 'Claim'] })).costs).toEqual([10, 25]);
  });

  it('warns of a claim that is listed at two valuation dates', async () => {
    const rows = [
      `${HEADINGS},Valuation date`,
      'K1,2024-03-01,0,90,2024-06-30',
      'K1,2024-03-01,80,0,2024-12-31',
    ];
    expect((await lossRun(rows, keyed)).warnings).toEqual([expect.stringMatching(/another valuation date/)]);
  });

  const causes = [
    `${HEADINGS},Cause,Mark`,
    'K1,2024-03-01,300,0,damage,',
    'K1,2024-03-01,700,0,injury,yes',
    'K1,2024-03-01,50,0,,',
  ];

  it('counts a claim under each peril only where the book has several', async () => {
    const keys = { ...keyed, peril: 'Cause' };
    expect((await lossRun(causes, keys, ONE_PERIL)).costs).toEqual([300 + 700 + 50]);
    const { claims, warnings } = await lossRun(causes, keys, TWO_PERILS);
    expect(claims.map(({ peril, paid }) => [peril, paid])).toEqual([
      ['damage', 300],
      ['injury', 700 + 50],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/once under each of its perils/)]);
    expect((await lossRun(causes, { ...keys, perils: { injury: 'damage' } }, TWO_PERILS)).costs).toEqual([
      1050,
    ]);
  });

  it('counts it once in the totals of the study, and once under each cause', async () => {
    const spec = {
      file: 'run',
      lossDate: 'Date',
      paid: 'Paid',
      outstanding: 'Reserve',
      peril: 'Cause',
      ...keyed,
    };
    const { result } = await lossRunStudy.run(spec, localFolder(scratchFolder({ run: causes.join('\n') })));
    expect(result).toMatchObject({ claimCount: 1, incurred: 300 + 700 + 50 });
    expect(result.perils.map(({ incurred }) => incurred)).toEqual([700 + 50, 300]);
  });

  it('takes a catastrophe mark for the whole claim, and an exclusion for its own row', async () => {
    expect((await lossRun(causes, { ...keyed, catastrophe: 'Mark' })).claims).toMatchObject([
      { catastrophe: true },
    ]);
    const { claims, warnings } = await lossRun(causes, { ...keyed, exclude: 'Mark' });
    expect(claims.map(({ paid, exclude }) => [paid, exclude])).toEqual([
      [300 + 50, undefined],
      [700, 'yes'],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/line 3.*mark every row/)]);
  });
});

describe('with no claim number named', () => {
  it.each([
    'Claim',
    'Claim No.',
    'claim_id',
    'Claim #',
    'Our ref',
    'Insurer Claim Reference No',
    'Incident number',
    'Schaden-Nr.',
    'N° de sinistre',
  ])('warns that %s repeats, and merges nothing', async (heading) => {
    const { costs, warnings } = await lossRun([`${heading},Date,Paid,Reserve`, ...PARTS.slice(1)]);
    expect(costs).toEqual([1000, 40, 65]);
    expect(warnings).toEqual([expect.stringMatching(/repeats on 1 row: "K7" is on line 2 and on line 4/)]);
  });

  it('says nothing of a policy number, or of numbers that do not repeat', async () => {
    expect((await lossRun(['Policy No,Date,Paid,Reserve', ...PARTS.slice(1)])).warnings).toEqual([]);
    expect((await lossRun(PARTS.slice(0, 3))).warnings).toEqual([]);
  });

  it('says nothing of a count of claims, or of an accident with several numbered claims', async () => {
    const rows = (heading, value) => [
      `${HEADINGS},${heading}`,
      `K1,2024-03-01,5,0,${value}`,
      `K2,2024-03-01,6,0,${value}`,
    ];
    expect((await lossRun(rows('No. claims', 1))).warnings).toEqual([]);
    const numbered = rows('Accident no', 'A1').with(0, 'Claim no,Date,Paid,Reserve,Accident no');
    expect((await lossRun(numbered)).warnings).toEqual([]);
  });

  it('sees that a column with two values over many dates is no claim number', async () => {
    const rows = Array.from(
      { length: 28 },
      (_, at) => `${500 + (at % 2)},2024-01-${String(at + 1).padStart(2, '0')},9,0`,
    );
    const file = ['ClaimNum,Date,Paid,Reserve', ...rows];
    expect((await lossRun(file)).warnings).toEqual([]);
    await expect(lossRun(file, { claim: 'ClaimNum' })).rejects.toThrow(/line 4.*not the claim number/);
  });
});

it("does the same in a study's list of claims", async () => {
  const folder = localFolder(scratchFolder({ run: PARTS.join('\n') }));
  const spec = { file: 'run', amount: ['Paid', 'Reserve'], date: 'Date' };
  expect((await readClaimList({ ...spec, ...keyed }, folder)).amounts).toEqual([900 + 100 + 60 + 5, 40]);
  expect((await readClaimList(spec, folder)).warnings).toEqual([expect.stringMatching(/"K7"/)]);
});

describe('a vehicle on two rows of a schedule', () => {
  async function quote(rows, keys, items) {
    const book = await bookOf({ factors: {}, perils: { all: { purePremium: { base: 100, tables: [] } } } });
    const risk = { inception: '2027-01-01', ...(items && { items }), schedule: { file: 's', ...keys } };
    const { premium, warnings } = await quoteRisk(
      book,
      risk,
      localFolder(scratchFolder({ s: rows.join('\n') })),
    );
    return {
      net: premium.net,
      repeats: warnings.filter((warning) => warning.includes('Every row is priced')),
    };
  }

  it.each([{ id: 'Reg No' }, {}])('is priced twice and named, with %o', async (keys) => {
    const { net, repeats } = await quote(['Reg No', 'XY12 ABC', 'XY13 ABC', 'xy12abc'], keys);
    expect(net).toBe(3 * 100);
    expect(repeats).toEqual([expect.stringMatching(/"xy12abc" is on line 2 and on line 4/)]);
  });

  it("is found among the risk's own items, and a placeholder is not", async () => {
    expect((await quote(['id', 'V1'], {}, [{ id: 'V1' }])).repeats).toHaveLength(1);
    expect((await quote(['id', 'TBA', 'TBA', '1-11', '11-1'])).repeats).toEqual([]);
  });
});
