// Whatever the files say that is not taken in, and could move the price, is asked about.
import { describe, expect, it } from 'vitest';
import { COVER, factorOf, FORM, idsOf, intakeOf, presentation, VEHICLES, withCell } from './presentations.js';

/** The one question that some files raise, and the reading once it is answered. */
async function asked(files, answer = 'keep', book = 'fleet', settled = {}) {
  const { questions } = await intakeOf(files, settled, book);
  expect(questions.map(({ text }) => text)).toHaveLength(1);
  const after = await intakeOf(files, { ...settled, [questions[0].id]: answer }, book);
  expect(after.questions).toEqual([]);
  return { text: questions[0].text, id: questions[0].id, after };
}

const NO_CLAIMS = { 'claims:none': 'keep' };
const property = (cover = [], below = []) => ({
  'values.xlsx': {
    Cover: [['Client', 'Sample Ltd'], ['Renewal date', '2027-01-01'], ['Commission', '20%'], ...cover],
    Values: [
      ['Location', 'Occupancy', 'Construction', 'Protection', 'Flood zone', 'Buildings', 'Gross profit'],
      ['L1', 'Factory', 'Brick', 'Alarm', 'Low', 200_000, 100_000],
      ['L2', 'Office', 'Brick', 'Alarm', 'Low', 300_000, 50_000],
      ...below,
    ],
  },
});

describe('a note', () => {
  it.each([
    ['CCE', [...FORM, ['Note: excludes one open injury claim reserved at £250k']], '£250k'],
    ['CCE', [...FORM, [], ['Note', 'Glass claims are not included']], 'Glass claims'],
    ['CCE', [['The 2025 reserve has since been increased'], ...FORM], 'since been increased'],
    ['Vehicles', [...VEHICLES, [], ['Two further vehicles are on order']], 'on order'],
    ['Cover', [...COVER, ['Notes', 'SM02 AAA goes back in March']], 'SM02 AAA'],
    ['Cover', [...COVER, ['Notes', 'The vans are used for courier work']], 'courier'],
    ['Cover', [...COVER, ['Order', '50%']], 'Order: 50%'],
    ['Cover', [...COVER, ['Two more Sprinters arrive in March']], 'Sprinters'],
    ['Vehicles', [...VEHICLES, [], ['* TPO']], '* TPO'],
    ['Vehicles', withCell(withCell(VEHICLES, 0, 7, 'Notes'), 2, 7, '£2,500 excess applies'), '(SM02 AAA)'],
    ['Vehicles', withCell(VEHICLES, 1, 0, 'SM01 AAC-AAE'), 'priced as one'],
    ['CCE', withCell(withCell(FORM, 1, 11, 'Notes'), 3, 11, 'Excludes one claim of £250,000'), '£250,000'],
  ])('on the sheet %s is put to the underwriter: case %#', async (sheet, rows, words) => {
    const { text, after } = await asked(presentation({ [sheet]: rows }));
    expect(text).toContain(words);
    expect(after.warnings.join()).toContain(words);
  });

  it.each([
    [['Perils', 'Fire only']],
    [['Flood', 'Excluded']],
    [['Stock (floating)', 3_000_000]],
    [['Stock', 3_000_000]],
    [['Total sum insured', 900_000]],
  ])('is what the cover sheet has beside a statement of values: %j', async (row) => {
    expect((await asked(property([row]), 'keep', 'property', NO_CLAIMS)).text).toContain(row[0]);
  });

  it('needs no question where it cannot move the price, or agrees with the schedule', async () => {
    const cover = [
      ['Telephone', '01632 960000'],
      ['Established', 1984],
      ['Sample Brokers is authorised and regulated by the FCA, FRN 123456.'],
      ['Wage roll', 1_200_000],
      ['Total sum insured', 500_000],
      ['Gross profit', 150_000],
    ];
    const files = property(cover, [[], ['Both sites were surveyed last spring']]);
    expect(idsOf(await intakeOf(files, NO_CLAIMS, 'property'))).toEqual([]);
  });

  it('shares one question with the others, which a new note opens again', async () => {
    const Cover = [...COVER, ['Order', '50%'], ['Notes', 'SM01 AAA was sold']];
    const { id } = await asked(presentation({ Cover }));
    const more = presentation({ Cover, CCE: [...FORM, ['Excludes a claim of £90,000']] });
    expect((await intakeOf(more, { [id]: 'keep' })).questions).toHaveLength(1);
  });

  it.each([
    ['under the table', [], [[], ['Values in £000s']], '1000', 200_000_000],
    ['under the table', [], [['All values in US dollars']], '0.8', 160_000],
    ['on the cover sheet', [['Note', 'All values in thousands']], [], '1000', 200_000_000],
    ['on the cover sheet', [['Currency', 'EUR']], [], '0.85', 170_000],
  ])('%s can say what the amounts are in: case %#', async (_, cover, below, answer, expected) => {
    const { after } = await asked(property(cover, below), answer, 'property', NO_CLAIMS);
    expect(factorOf(after, 'SumInsured')[0]).toBe(expected);
  });

  it('that amounts are in thousands is not taken to hold for the excess', async () => {
    const files = presentation({ CCE: [...FORM, ['All amounts in £000s']] });
    const answers = { 'scale:fleet.xlsx:CCE': '1000', 'scale:fleet.xlsx:CCE:Excess': '1' };
    const { totals, risk, questions } = await intakeOf(files, answers);
    expect([questions, totals.incurred]).toEqual([[], 16_700_000]);
    expect(risk.experience.periods[0].excess).toEqual({ damage: 250 });
  });

  it("beside a row puts the row's level in doubt", async () => {
    const Vehicles = withCell(withCell(VEHICLES, 0, 7, 'Notes'), 1, 7, 'Third party only');
    const { after } = await asked(presentation({ Vehicles }), 'Third party');
    expect(factorOf(after, 'Cover')[0]).toBe('Third party');
  });
});

describe('a row of a schedule', () => {
  it.each([
    [2, '12 x Transit', 12],
    [2, 'Transit (x3)', 3],
    [2, 'Transit x 4', 4],
    [2, '5 Transits', 5],
    [2, 'Transits (4)', 4],
    [0, 'SM11 AAA, SM12 AAA & SM13 AAA', 3],
  ])('may stand for several: %s %s', async (column, text, count) => {
    const { after } = await asked(presentation({ Vehicles: withCell(VEHICLES, 1, column, text) }), 'written');
    expect(after.risk.items[0].exposure).toBe(count);
  });

  it.each([
    ['BMW', 'X5'],
    ['BMW', '3 Series'],
    ['Skoda', 'Octavia 4x4'],
    ['Audi', 'A4 4 x 4'],
  ])('is one vehicle where its model has a number: %s %s', async (make, model) => {
    const Vehicles = withCell(withCell(VEHICLES, 4, 1, make), 4, 2, model);
    expect(idsOf(await intakeOf(presentation({ Vehicles })))).toEqual([]);
  });

  it.each([
    ['JCB', '3CX'],
    ['Honda', 'CBR600'],
    ['Unheard of', 'Flat 13.6m'],
  ])('is not rated by its weight in silence: %s %s', async (make, model) => {
    const Vehicles = withCell(withCell(VEHICLES, 3, 1, make), 3, 2, model);
    const { questions } = await intakeOf(presentation({ Vehicles }));
    expect(questions.map(({ text }) => text.toLowerCase())).toEqual([
      expect.stringContaining(make.toLowerCase()),
    ]);
  });

  it('is asked about where it is among the disposals too', async () => {
    const Disposals = [VEHICLES[0], VEHICLES[2]];
    const settled = { 'table:fleet.xlsx, sheet Disposals, row 1': 'leave out' };
    const { after } = await asked(presentation({ Disposals }), 'leave out', 'fleet', settled);
    expect(after.risk.items.map(({ id }) => id)).toEqual(['SM01 AAA', 'SM03 AAA', 'SM04 AAA']);
  });
});

describe('a remark that a vehicle replaces another', () => {
  const remarked = (text) =>
    presentation({ Vehicles: withCell(withCell(VEHICLES, 0, 7, 'Notes'), 1, 7, text) });

  it.each(['Replaces SM99 ZZZ, sold', 'Replacement for SM99ZZZ (written off)', 'Replaces SM05 AAA, sold'])(
    'needs no question if the other is not on cover: %s',
    async (text) => {
      const { questions, risk, findings } = await intakeOf(remarked(text));
      expect([questions, risk.items.length]).toEqual([[], 4]);
      expect(findings.find(({ label }) => label === 'Replacements').value).toMatch(/^SM01 AAA replaces SM/);
    },
  );

  it('raises a question about the other, if that is still listed', async () => {
    const { text, after } = await asked(remarked('Replaces SM02AAA, sold'), 'leave out');
    expect(text).toMatch(/^SM02 AAA is said in another row to have been replaced/);
    expect(after.risk.items.map(({ id }) => id)).toEqual(['SM01 AAA', 'SM03 AAA', 'SM04 AAA']);
  });

  it.each([
    'Replaced by SM99 ZZZ, sold',
    'Replaces old van, sold',
    'Replaces SM02, sold',
    'Replaces 102, sold',
    'Replaces 2019 van, sold',
    'Replaces SM01 AAA, sold',
    'Replaces SM99 ZZZ, sold. Now SORN',
  ])('is still asked about if it may mean that this one has gone: %s', async (remark) =>
    expect((await asked(remarked(remark))).text).toMatch(/^SM01 AAA is marked/),
  );
});

describe('a statement that there have been no claims', () => {
  const stating = (row) => ({ 'fleet.xlsx': { Cover: [...COVER, row], Vehicles: VEHICLES } });
  const choicesFor = async (row) =>
    (await intakeOf(stating(row))).questions.find(({ id }) => id === 'claims:none').choices;

  it.each([
    [['No claims in 5 years'], 5],
    [['Claims history', 'No claims in the last three years'], 3],
    [['Claims', 'None in 5 years'], 5],
    [['Claims in the last 4 years', 'Nil'], 4],
    [['Notes', '2 years claim free'], 2],
  ])('can be recorded as claim-free years: %j', async (row, years) => {
    expect(idsOf(await intakeOf(stating(row)))).toEqual(['claims:none']);
    expect((await choicesFor(row))[0]).toEqual({
      value: 'claim free',
      label: `Record ${years} claim-free years`,
    });
  });

  it.each([
    [['No fault claims in 5 years']],
    [['No claims in 5 years except one fire']],
    [['No claims over £10,000 in 5 years']],
    [['Theft', 'No claims in 5 years']],
    [['No claims bonus', '5 years']],
  ])('cannot be if it is qualified: %j', async (row) => {
    expect((await choicesFor(row)).map(({ value }) => value)).toEqual(['keep']);
  });

  it('cannot be if the files say something else about claims', async () => {
    const Cover = [...COVER, ['No claims in 5 years'], ['Losses', 'None in 2 years']];
    const { questions } = await intakeOf({ 'fleet.xlsx': { Cover, Vehicles: VEHICLES } });
    expect(questions.find(({ id }) => id === 'claims:none').choices.map(({ value }) => value)).toEqual([
      'keep',
    ]);
  });

  it('cannot run past the inception', async () => {
    const answers = { 'claims:none': 'claim free', 'claims:freeUntil': '2030-03-31' };
    const { questions, risk } = await intakeOf(stating(['No claims in 2 years']), answers);
    expect(questions).toMatchObject([
      { id: 'claims:freeUntil', problem: expect.stringContaining('inception') },
    ]);
    expect([questions[0].suggestion, risk.experience]).toEqual([undefined, undefined]);
  });

  it('is used only once its date, and the past size and excess, are given', async () => {
    const files = stating(['No claims in 2 years']);
    const accepted = { 'claims:none': 'claim free' };
    expect((await intakeOf(files)).risk.experience).toBeUndefined();
    expect((await intakeOf(files, NO_CLAIMS)).risk.experience).toBeUndefined();
    expect(idsOf(await intakeOf(files, accepted))).toEqual(['claims:freeUntil']);
    const dated = { ...accepted, 'claims:freeUntil': '2027-01-31' };
    expect(idsOf(await intakeOf(files, dated))).toEqual(['past:units', 'past:excess']);

    const read = await intakeOf(files, { ...dated, 'past:units': '3', 'past:excess': '250' });
    const clean = { units: 3, excess: { damage: 250 }, claimCount: 0, paid: 0, outstanding: 0 };
    expect([read.questions, read.warnings]).toEqual([[], []]);
    expect(read.risk.experience).toEqual({
      asAt: '2027-01-31',
      largeClaims: [],
      periods: [
        { start: '2025-02-01', end: '2026-01-31', ...clean },
        { start: '2026-02-01', end: '2027-01-31', ...clean },
      ],
    });
  });
});

it.each([
  ['Buildings (£000)', 200, '1000'],
  ['Buildings (£000)', 200_000, undefined],
])(
  'a column headed %s that holds %d is asked about, with the suggestion %s',
  async (heading, value, suggestion) => {
    const { Cover, Values } = property()['values.xlsx'];
    const files = {
      'values.xlsx': { Cover, Values: withCell(withCell(Values, 0, 5, heading), 1, 5, value) },
    };
    const { questions } = await intakeOf(files, NO_CLAIMS, 'property');
    expect(questions.map((question) => [question.id, question.suggestion])).toEqual([
      ['scale:values.xlsx:Values', suggestion],
    ]);
  },
);

describe('the number of claims', () => {
  const form = (headings) => [
    FORM[0],
    ['Period', 'Vehicle years', 'Excess', 'Paid', 'Outstanding', ...headings],
    ['01/04/2025 - 31/03/2026', 5, 250, 9000, 500, ...[5, 2, 1].slice(0, headings.length)],
  ];

  it.each([
    [['Fault claims', 'Non-fault claims', 'Windscreen claims'], 'all', 8],
    [['Accidents', 'Windscreen claims'], 'all', 7],
    [['Open claims', 'Closed claims'], 'all', 7],
    [['Windscreen claims'], '1', 5],
    [['Fault', 'Non-fault', 'Open claims'], 'all', 7],
  ])('is asked for where only some kinds are counted: %j', async (headings, answer, count) => {
    const { after } = await asked(presentation({ CCE: form(headings) }), answer);
    expect(after.totals).toEqual({ claimCount: count, incurred: 9500 });
  });

  it('is the column for all claims, where there is one', async () => {
    const read = await intakeOf(
      presentation({ CCE: form(['No. of claims', 'Claims settled', 'Fault claims']) }),
    );
    expect([read.questions, read.totals.claimCount]).toEqual([[], 5]);
  });
});

it("does not give a fleet's terms to another line unasked", async () => {
  const files = presentation({ Cover: [...COVER.slice(2, 4), ['Excess', 250], ['Commission', '10%']] });
  const { questions, risk } = await intakeOf(files, {}, 'liability');
  expect(questions.map(({ id }) => id)).toContain('terms:liability');
  expect([risk.excess, risk.commission]).toEqual([undefined, undefined]);
  expect((await intakeOf(files, { 'terms:liability': 'keep' }, 'liability')).risk.excess).toBe(250);
});
