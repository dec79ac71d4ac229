import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { claimHeading } from '../../../src/intake/submission/claims/headings.js';
import { price } from '../../../src/pricing/price.js';
import {
  COVER,
  exampleBook,
  factorOf,
  FORM,
  idsOf,
  intakeOf,
  presentation,
  VEHICLES,
  withCell,
} from './presentations.js';

/** The one question that some sheets raise, and the reading once it is answered. */
async function asked(sheets, answer) {
  const before = await intakeOf(presentation(sheets));
  expect(before.questions.map(({ text }) => text)).toHaveLength(1);
  const [question] = before.questions;
  const after = await intakeOf(presentation(sheets), { [question.id]: answer });
  expect(after.questions).toEqual([]);
  return { question, before, after };
}

const withColumn = (rows, heading, cells) =>
  rows.map((row, at) => [...row, at === 0 ? heading : (cells[at] ?? null)]);

describe('a rated value that is in doubt', () => {
  it.each([
    ['a word that the book lacks', [1, 4, 'Fleet cover'], 'Cover', 0, 'Third party'],
    ['a blank', [1, 4, null], 'Cover', 0, 'Third party'],
    ['a postcode that is none', [2, 5, 'Various'], 'Area', 1, 'London'],
    ['a weight that does not fit the model', [1, 3, '18t'], 'VehicleType', 0, 'Light goods'],
    ['a model with no weight that the book does not know', [4, 1, 'Unusual'], 'VehicleType', 3, 'Van'],
  ])('is left out and asked for: %s', async (_, change, factor, item, answer) => {
    const { before, after } = await asked({ Vehicles: withCell(VEHICLES, ...change) }, answer);
    expect(factorOf(before, factor)[item]).toBeUndefined();
    expect(factorOf(after, factor)[item]).toBe(answer);
  });

  it('is only suggested from a description of the business', async () => {
    const { question, before } = await asked(
      { Cover: COVER.with(4, ['Business', 'General haulage and storage']) },
      'Haulage',
    );
    expect(question.suggestion).toBe('Haulage');
    expect(before.risk.factors?.Use).toBeUndefined();
  });

  it('is the one that is wanted where the expiring one stands beside it, and is asked for where nothing says which', async () => {
    const terms = [
      ['Use', 'Business', 'Haulage'],
      ['Excess', 250, 1000],
      ['Commission', '10%', '15%'],
    ];
    const read = (headings) => intakeOf(presentation({ Cover: [...COVER.slice(0, 4), headings, ...terms] }));
    const { risk, questions } = await read([null, 'Current', 'Required']);
    expect(questions).toEqual([]);
    expect(risk).toMatchObject({ factors: { Use: 'Haulage' }, excess: { damage: 1000 }, commission: 0.15 });
    const unheaded = await read([]);
    expect(unheaded.questions.map(({ text }) => text)).toHaveLength(3);
    expect([unheaded.risk.factors?.Use, unheaded.risk.excess, unheaded.risk.commission]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('stays open when the answer is not one that can be used', async () => {
    const { questions } = await intakeOf(presentation({ Cover: COVER.with(4, []) }), {
      'factor:Use': 'Taxi',
    });
    expect(questions).toMatchObject([
      { id: 'factor:Use', problem: expect.stringContaining('"Taxi" cannot be used') },
    ]);
  });

  it('makes the quote refer where the risk could be priced without the answer', async () => {
    const { before } = await asked({ Vehicles: [...VEHICLES, VEHICLES[1]] }, 'keep');
    expect(price(await exampleBook('fleet'), before.risk).referrals[0].reason).toContain('SM01 AAA');
  });

  it("takes a broker's remembered word, and says so", async () => {
    const files = presentation({ Vehicles: withCell(VEHICLES, 1, 4, 'Full') });
    const intake = await intakeOf(files, {}, 'fleet', { 'word:Cover:full': 'Comprehensive' });
    expect(factorOf(intake, 'Cover')[0]).toBe('Comprehensive');
    expect(intake.settled).toMatchObject([{ id: 'word:Cover:full', isRemembered: true }]);
  });
});

describe('a vehicle that may not be on cover', () => {
  it.each([
    ['listed twice', [...VEHICLES, ['SM01AAA', ...VEHICLES[1].slice(1)]], 4, 5],
    ['marked as sold', withColumn(VEHICLES, 'Notes', { 2: 'Sold in March' }), 3, 4],
    ['flagged', withColumn(VEHICLES, 'On cover?', { 1: 'Y', 2: 'N' }), 3, 4],
    ['under a heading for trailers', VEHICLES.toSpliced(4, 0, ['Trailers']), 3, 4],
    ['coming off on the day of renewal', withCell(VEHICLES, 1, 6, '2027-04-01'), 3, 4],
    ['of a status that is not plainly live', withColumn(VEHICLES, 'Status', { 1: 'Live', 2: 'Gone' }), 3, 4],
    ['with only a month of disposal', withColumn(VEHICLES, 'Disposal', { 2: 'Mar-26' }), 3, 4],
    ['hidden', { rows: VEHICLES, hiddenRows: [2] }, 3, 4],
    ['under a heading for disposals', VEHICLES.toSpliced(4, 0, ['Vehicles disposed of']), 3, 4],
  ])('is asked about: %s', async (_, Vehicles, without, withIt) => {
    expect((await asked({ Vehicles }, 'leave out')).after.risk.items).toHaveLength(without);
    expect((await asked({ Vehicles }, 'keep')).after.risk.items).toHaveLength(withIt);
  });

  it('is not taken for a total because its number is that of the rows above', async () => {
    const Vehicles = [
      ['Type', 'Quantity'],
      ['Car', 2],
      ['Van', 3],
      ['Artic', 5],
      [null, 10],
    ];
    const { risk } = await intakeOf(presentation({ Vehicles }));
    expect(risk.items.map(({ exposure }) => exposure)).toEqual([2, 3, 5]);
  });

  it('is asked about where only its colour says so', async () => {
    const { question } = await asked({ Vehicles: [...VEHICLES, ['Vehicles in red have been sold']] }, 'keep');
    expect(question.text).toContain('Colours and crossing-out are not read');
  });

  it('is added from a second sheet, unless that is of sold vehicles', async () => {
    const more = [VEHICLES[0], ['SM09 AAA', ...VEHICLES[1].slice(1)]];
    expect((await intakeOf(presentation({ North: more }))).risk.items).toHaveLength(5);
    expect((await asked({ Sold: more }, 'leave out')).after.risk.items).toHaveLength(4);
  });

  it('is asked about where the cover sheet counts more than the schedule', async () => {
    const { question } = await asked({ Cover: [...COVER, ['Number of vehicles', 9]] }, 'keep');
    expect(question.text).toContain('9 vehicles, and the files list 4');
  });
});

describe('claims figures that do not agree', () => {
  it('asks about a total that the rows do not reach', async () => {
    const { question } = await asked({ CCE: FORM.toSpliced(3, 1) }, 'keep');
    expect(question.text).toContain('is 5, and its rows come to 2');
  });

  it('asks which of incurred and its parts is right', async () => {
    const CCE = withCell(withCell(FORM, 3, 10, 19_500), 5, 10, 26_700);
    expect((await asked({ CCE }, 'incurred')).after.totals.incurred).toBe(26_700);
    expect((await asked({ CCE }, 'parts')).after.totals.incurred).toBe(16_700);
  });

  it('asks about amounts in thousands, another currency, and an estimate that is not given', async () => {
    const titled = (title) => ({ CCE: FORM.with(0, [`Claims as at 28/02/2027, ${title}`]) });
    expect((await asked(titled("£'000"), '1000')).after.totals.incurred).toBe(16_700_000);
    expect((await asked(titled('in EUR'), '0.8')).after.totals.incurred).toBe(13_360);
    expect(
      (await asked({ CCE: withCell(FORM.slice(0, 5), 4, 9, 'TBA') }, '5000')).after.totals.incurred,
    ).toBe(16_700);
  });

  it("does not take the schedule's date for that of the claims", async () => {
    const sheets = { CCE: FORM.slice(1), Vehicles: [['As at 15/03/2027'], ...VEHICLES] };
    expect((await asked(sheets, '2027-02-28')).question.id).toBe('claims:asAt');
  });

  it("keeps each insurer's years at that insurer's date", async () => {
    const Earlier = [
      ['Claims as at 15/05/2025'],
      ...FORM.slice(1, 3),
      FORM[3].with(0, '01/04/2024 - 31/03/2025'),
    ];
    const { risk, questions } = await intakeOf(presentation({ Earlier }));
    expect([questions, risk.experience.asAt]).toEqual([[], '2027-02-28']);
    expect(risk.experience.periods.map(({ asAt }) => asAt)).toEqual(['2025-05-15', undefined, undefined]);
  });

  it('asks whether the exposure of an unfinished year is for all of it', async () => {
    const CCE = withCell(FORM, 4, 0, '01/04/2026 - 31/03/2027');
    const ends = await Promise.all(
      ['part', 'whole'].map(
        async (answer) => (await asked({ CCE }, answer)).after.risk.experience.periods[1].end,
      ),
    );
    expect(ends).toEqual(['2027-02-28', '2027-03-31']);
  });

  it('asks when a year that is only a number starts', async () => {
    const { after } = await asked({ CCE: withCell(withCell(FORM, 3, 0, 2024), 4, 0, 2025) }, '2024-04-01');
    expect(after.risk.experience.periods.map(({ start }) => start)).toEqual(['2024-04-01', '2025-04-01']);
  });

  it('asks whether a table that it cannot place is of claims', async () => {
    const CCE = [
      ['Yr of acct', 'Nbr', 'Ultimate'],
      ['2025/26', 3, 9500],
      ['2026/27', 2, 7200],
    ];
    expect(idsOf(await intakeOf(presentation({ CCE })))).toContain('table:fleet.xlsx, sheet CCE, row 1');
  });
});

describe('a loss run beside a form', () => {
  const claims = [
    ['Date of loss', 'Paid', 'Reserve'],
    ['2025-05-01', 1000, 0],
    ['2025-06-01', 500, 0],
    ['2025-07-01', 3000, 5000],
    ['2026-05-01', 2000, 200],
    ['2026-06-01', 0, 5000],
  ];

  it('replaces totals that it agrees with, and is not added to them', async () => {
    const { risk, totals, questions } = await intakeOf(presentation({ Claims: claims }));
    expect([questions, totals]).toEqual([[], { claimCount: 5, incurred: 16_700 }]);
    expect(risk.experience.claims).toHaveLength(5);
  });

  it('gives the large claims within them, where it says that it is those', async () => {
    const { risk, totals } = await intakeOf(
      presentation({ Large: [['Claims over £5,000'], claims[0], claims[3]] }),
    );
    expect(risk.experience).toMatchObject({
      largeClaimThreshold: 5000,
      largeClaims: [{ date: '2025-07-01' }],
    });
    expect(totals.incurred).toBe(16_700);
  });

  it('asks which to use where they differ', async () => {
    const Claims = withCell(claims, 5, 2, 50_000);
    expect((await asked({ Claims }, 'listing')).after.totals.incurred).toBe(61_700);
    expect((await asked({ Claims }, 'form')).after.totals.incurred).toBe(16_700);
  });

  it('is not taken as the whole record where it is only the large claims', async () => {
    const { questions, risk } = await intakeOf(
      presentation({ CCE: [['Large losses'], claims[0], claims[3]] }),
    );
    expect([questions[0].id, risk.experience]).toEqual(['claims:partial', undefined]);
  });
});

describe('the files', () => {
  it('asks the order of day and month where nothing shows it', async () => {
    const files = { 'cover.csv': 'Insured,Sample\nInception,03/04/2027\n' };
    expect(idsOf(await intakeOf(files))).toContain('dates:cover.csv');
    expect((await intakeOf(files, { 'dates:cover.csv': 'mdy' })).risk.inception).toBe('2027-03-04');
  });

  it('go on without one that cannot be read, but not in silence', async () => {
    expect(idsOf(await intakeOf({ ...presentation(), 'claims.pdf': '%PDF-1.4' }))).toEqual([
      'file:claims.pdf',
    ]);
    expect(idsOf(await intakeOf({ ...presentation(), 'more.csv': '' }))).toEqual(['file:more.csv']);
    await expect(intakeOf({ 'claims.pdf': '%PDF-1.4' })).rejects.toThrow('claims.pdf: This is not a table');
  });

  it('give the same risk whatever the order of the columns and the margins round a table', async () => {
    const { risk } = await intakeOf(presentation());
    const orders = fc.shuffledSubarray([...VEHICLES[0].keys()], { minLength: VEHICLES[0].length });
    await fc.assert(
      fc.asyncProperty(orders, fc.nat(3), fc.nat(3), async (order, left, top) => {
        const moved = (rows) => [
          ...Array(top).fill([]),
          ...rows.map((row) => [...Array(left).fill(null), ...row]),
        ];
        const sheets = {
          Cover: moved(COVER),
          CCE: moved(FORM),
          Vehicles: moved(VEHICLES.map((row) => order.map((at) => row[at]))),
        };
        expect((await intakeOf(presentation(sheets))).risk).toEqual(risk);
      }),
      { numRuns: 25 },
    );
  });
});

it.each([
  ['Motor Net Paid', 'paid'],
  ['Paid to date', 'paid'],
  ['Date paid', 'other'],
  ['Outstanding Estimate', 'outstanding'],
  ['O/S Reserve', 'outstanding'],
  ['No. outstanding', 'other'],
  ['Paid + O/S', 'incurred'],
  ['Period', 'period'],
  ['Peril', 'peril'],
  ['Cost per vehicle year', 'other'],
  ['Date reported', 'other'],
  ['DOL', 'lossDate'],
])('takes the heading %s as %s', (heading, role) => expect(claimHeading([heading]).role).toBe(role));
