import { describe, expect, it } from 'vitest';
import { price } from '../../../src/pricing/price.js';
import { COVER, exampleBook, factorOf, idsOf, intakeOf, presentation } from './presentations.js';

describe("the market's workbook", () => {
  it('gives the risk with nothing to ask, and says where each value came from', async () => {
    const intake = await intakeOf(presentation());
    expect(intake.questions).toEqual([]);
    expect(intake.risk).toMatchObject({
      account: 'Sample Timber Ltd',
      broker: 'Sample Risk Brokers',
      inception: '2027-04-01',
      excess: { damage: 250 },
      commission: 0.1,
    });
    expect(intake.risk.items.map(({ id, to }) => [id, to])).toEqual([
      ['SM01 AAA', undefined],
      ['SM02 AAA', undefined],
      ['SM03 AAA', '2027-09-30'],
      ['SM04 AAA', undefined],
    ]);
    expect(factorOf(intake, 'VehicleType')).toEqual(['Van', 'Light goods', 'Heavy goods', 'Car']);
    expect(factorOf(intake, 'Area')).toEqual(['City', 'Rural', 'London', 'Town']);
    expect(factorOf(intake, 'Cover')).toEqual([
      'Comprehensive',
      'Third party',
      'Comprehensive',
      'Comprehensive',
    ]);
    expect(intake.risk.items[1].details).toEqual({
      Make: 'DAF',
      Model: 'LF',
      GVW: '7.5t',
      Postcode: 'EX4 0ZZ',
    });
    expect(intake.risk.experience.periods[0]).toEqual({
      start: '2025-04-01',
      end: '2026-03-31',
      exposure: 5,
      excess: { damage: 250 },
      claimCount: 3,
      byPeril: {
        damage: { paid: 1500, outstanding: 0 },
        'property + injury': { paid: 3000, outstanding: 5000 },
      },
    });
    expect(intake.totals).toEqual({ claimCount: 5, incurred: 16_700 });
    expect(intake.findings).toContainEqual({
      label: 'Inception',
      value: '2027-04-01',
      source: 'fleet.xlsx, sheet Cover, cell B4',
    });
    expect(intake.itemSources[1]).toMatchObject({
      row: 'fleet.xlsx, sheet Vehicles, row 3',
      Area: 'Postcode "EX4 0ZZ"',
    });
    const { years } = price(await exampleBook('fleet'), intake.risk).experience[0];
    expect(years.map(({ incurred }) => incurred)).toEqual([9500, 7200]);
  });
});

describe('everything on one sheet, with a column for each year', () => {
  const files = {
    'risk.xlsx': {
      Presentation: [
        ['Client name:', 'Sample Couriers', null, 'Broker:', 'Sample & Co'],
        ['Period of insurance:', '15 June 2027 to 14 June 2028', null, 'Brokerage:', 15],
        ['Class of use:', 'Multi-drop', null, 'Cover:', 'Fully Comp'],
        ['Current excess:', '£500', null, 'Windscreen excess:', '£75'],
        [],
        ['Vehicles'],
        ['No.', 'Registration No', 'Make & Model', 'Weight (tonnes)', 'Garaging address'],
        ['Vans'],
        [1, 'SM11 BBB', 'Maxus Deliver', null, 'Unit 2, Leeds LS1 0ZZ'],
        [2, 'SM12 BBB', 'Ford Transit', 3.5, 'Unit 2, Leeds LS1 0ZZ'],
        ['Lorries'],
        [3, 'SM13 BBB', 'Isuzu Forward', 12, 'Truro TR1 0ZZ'],
        [],
        ['Claims history, valued at 30 April 2027'],
        ['Policy year', '2024/25', '2025/26', '2026/27', 'Total'],
        ['Number of vehicles', 2, 3, 3],
        ['Number of claims', 1, 0, 4, 5],
        ['Paid'],
        ['Own damage', 800, 0, 2500, 3300],
        ['Third party', 0, 0, 1000, 1000],
        ['Reserves'],
        ['Own damage', 0, 0, 300, 300],
        ['Third party', 0, 0, 9000, 9000],
      ],
    },
  };

  it('reads each part, and asks only whether the expiring excess held in every year', async () => {
    const intake = await intakeOf(files);
    expect(intake.questions).toMatchObject([{ id: 'past:excess', suggestion: '500' }]);
    expect(intake.risk).toMatchObject({
      account: 'Sample Couriers',
      broker: 'Sample & Co',
      inception: '2027-06-15',
      commission: 0.15,
      excess: { damage: 500 },
    });
    expect(intake.risk.factors).toEqual({ Use: 'Courier', Cover: 'Comprehensive' });
    expect(factorOf(intake, 'VehicleType')).toEqual(['Van', 'Van', 'Heavy goods']);
    expect(factorOf(intake, 'Area')).toEqual(['City', 'City', 'Rural']);
    expect(intake.risk.experience.periods.map(({ start, end, units }) => [start, end, units])).toEqual([
      ['2024-06-15', '2025-06-14', 2],
      ['2025-06-15', '2026-06-14', 3],
      ['2026-06-15', '2027-04-30', 3],
    ]);
    expect(intake.totals).toEqual({ claimCount: 5, incurred: 3300 + 1000 + 300 + 9000 });
    expect(intake.warnings.join()).toContain('"Windscreen excess" is not priced');
  });
});

describe('several text files, with a loss run in place of a form', () => {
  const files = {
    'cover.csv':
      'Proposer,Sample Haulage\nInception date,13/01/2027\nUse,Haulage\nExcess,"£1,000"\nCommission,Nil\n',
    'vehicles.csv':
      'Vehicle Type;Area;Cover;Quantity\nArtic;Town;Comp;12\nPrivate car;Town;TPO;2\nTotal;;;14\n',
    'claims.csv': [
      'Loss run for 13/01/2025 to 30/11/2026. Valued as at 30/11/2026',
      'Claim Ref,Period,Accident Date,Claim Type,Motor Net Paid,Outstanding Estimate,Status',
      'A1,2025,20/03/2025,Accidental damage,"1,200.50",0,Closed',
      'A2,2025,02/11/2025,TP injury,500,"20,000",Open',
      'A2,2025,02/11/2025,TP injury,250,0,Open',
      'A3,2026,05/06/2026,Windscreen,300,,Closed',
      ',,,,"2,250.50","20,000",',
    ].join('\n'),
  };

  it('matches the headings by meaning, joins the rows of a claim, and adds no later period', async () => {
    expect(idsOf(await intakeOf(files))).toEqual(['past:units', 'past:excess']);
    const intake = await intakeOf(files, {
      'past:units': '14',
      'past:units:2025-01-13': '10',
      'past:excess': '500',
    });
    expect(intake.questions).toEqual([]);
    expect(intake.risk).toMatchObject({ commission: 0, excess: { damage: 1000 } });
    expect(intake.risk.items.map(({ exposure }) => exposure)).toEqual([12, 2]);
    expect(intake.risk.experience.periods).toEqual([
      { start: '2025-01-13', end: '2026-01-12', units: 10, excess: { damage: 500 } },
      { start: '2026-01-13', end: '2026-11-30', units: 14, excess: { damage: 500 } },
    ]);
    expect(intake.risk.experience.claims).toMatchObject([
      { date: '2025-03-20', paid: 1200.5, peril: 'damage' },
      { date: '2025-11-02', paid: 750, outstanding: 20_000, peril: 'injury' },
      { date: '2026-06-05', paid: 300, peril: 'damage' },
    ]);
    expect(intake.totals).toEqual({ claimCount: 3, incurred: 22_250.5 });
  });
});

describe('a form with a number of claims under each head', () => {
  const heads = (ad, tp) => ({
    damage: { claimCount: ad[0], paid: ad[1], outstanding: ad[2] },
    'property + injury': { claimCount: tp[0], paid: tp[1], outstanding: tp[2] },
  });
  const expected = [heads([2, 900, 0], [1, 4000, 6000]), heads([1, 100, 50], [0, 0, 0])];

  it('reads heads across the top', async () => {
    const intake = await intakeOf(
      presentation({
        CCE: [
          ['As at', '2027-02-28'],
          [],
          [
            'From',
            'To',
            'Vehicles',
            'Excess',
            'Accidental Damage',
            null,
            null,
            'Third Party',
            null,
            null,
            'Case adequacy',
          ],
          [null, null, null, null, 'No.', 'Paid', 'O/S', 'No.', 'Paid', 'O/S', null],
          ['01/04/2025', '01/04/2026', 5, 250, 2, 900, 0, 1, 4000, 6000, '120%'],
          ['01/04/2026', '01/04/2027', 5, 250, 1, 100, 50, 0, 0, 0, 1.5],
        ],
      }),
    );
    expect(intake.questions).toEqual([]);
    expect(intake.risk.experience.periods).toMatchObject([
      { end: '2026-03-31', caseAdequacy: 1.2, byPeril: expected[0] },
      { end: '2027-02-28', caseAdequacy: 1.5, byPeril: expected[1] },
    ]);
  });

  it('reads heads down the side, under a year that is written once', async () => {
    const intake = await intakeOf(
      presentation({
        CCE: [
          ['Experience as of 28 Feb 2027'],
          ['Year', 'Vehicles', 'Excess', 'Type', 'Claims', 'Payments', 'Reserves'],
          ['2025-26', 5, 250, 'AD', 2, 900, 0],
          [null, null, null, 'TP', 1, 4000, 6000],
          [null, null, null, 'Total', 3, 4900, 6000],
          ['2026-27', 5, 250, 'AD', 1, 100, 50],
          [null, null, null, 'TP', 0, 0, 0],
          [null, null, null, 'Total', 1, 100, 50],
        ],
      }),
    );
    expect(intake.questions).toEqual([]);
    expect(intake.risk.experience.periods.map(({ byPeril }) => byPeril)).toEqual(expected);
  });
});

describe('a statement of values', () => {
  const values = (total) => [
    ['Sample Joinery - Statement of Values'],
    [null, null, null, null, null, null, null, 'Sums insured (£)'],
    [
      'Loc',
      'Address',
      'Occupancy',
      'Construction',
      'Sprinklered (Y/N)',
      'Alarm',
      'Flood zone',
      'Buildings',
      'Contents',
      'Stock',
      'Annual gross profit',
      'TIV',
      'Flood excess',
      'Year built',
    ],
    [
      1,
      '1 Mill Lane',
      'Workshop',
      'Brick',
      'N',
      'Y',
      'Zone 1',
      2_000_000,
      500_000,
      '£250k',
      1_000_000,
      total,
      null,
      1962,
    ],
    [
      2,
      '2 Dock Road',
      'Storage',
      'Steel frame',
      'Y',
      'N',
      3,
      '1.2m',
      null,
      800_000,
      400_000,
      2_400_000,
      25_000,
      2004,
    ],
  ];
  const read = (total, answers) =>
    intakeOf(
      {
        'sov.xlsx': {
          Summary: [
            ['Insured', 'Sample Joinery'],
            ['Inception', '2027-01-01'],
            ['Deductible', '£2,500 each and every loss'],
            ['Indemnity period', '24 months'],
          ],
          SOV: values(total),
        },
      },
      { 'claims:none': 'keep', ...answers },
      'property',
    );

  it('adds up the parts, and keeps the gross profit out of the sum insured', async () => {
    const { risk, questions } = await read(3_750_000);
    expect(questions).toEqual([]);
    expect(risk).toMatchObject({ excess: 2500, indemnityMonths: 24 });
    expect(risk.items).toMatchObject([
      {
        id: '1 Mill Lane',
        factors: {
          Occupancy: 'Factory',
          Construction: 'Masonry',
          Protection: 'Alarm',
          FloodZone: 'Low',
          SumInsured: 2_750_000,
          GrossProfit: 1_000_000,
        },
      },
      {
        excess: { flood: 25_000 },
        factors: {
          Occupancy: 'Warehouse',
          Construction: 'Steel',
          Protection: 'Sprinklers',
          FloodZone: 'High',
          SumInsured: 2_000_000,
        },
      },
    ]);
  });

  it('asks where a total is not its parts', async () => {
    const { risk, questions } = await read(5_000_000);
    expect(questions).toMatchObject([{ text: expect.stringContaining('5,000,000'), suggestion: '2750000' }]);
    expect(risk.items[0].factors.SumInsured).toBeUndefined();
  });
});

describe('a liability proposal with no schedule', () => {
  const liability = {
    Liability: [
      ['Trade', 'Hotel'],
      ['Estimated turnover', '£4.5m'],
      ['Limit of indemnity', '£5,000,000 any one occurrence'],
      [],
      ['Public liability claims as at 31/01/2027'],
      ['Year', 'Turnover', 'Excess', 'Claims', 'Incurred'],
      ['2024/25', 3_000_000, 500, 2, 8000],
      ['2025/26', 4_000_000, 500, 0, 0],
    ],
  };

  it('is one item, with each past year at its own turnover', async () => {
    const intake = await intakeOf({ 'pl.xlsx': { Cover: COVER.slice(0, 4), ...liability } }, {}, 'liability');
    expect(intake.questions).toEqual([]);
    expect(intake.risk).toMatchObject({
      limit: 5_000_000,
      items: [{ factors: { Trade: 'Leisure', Turnover: 4_500_000 } }],
    });
    expect(intake.risk.experience.periods[0]).toMatchObject({
      units: 1,
      overrides: { Turnover: 3_000_000 },
      claimCount: 2,
      paid: 8000,
    });
  });

  it("never takes one line's claims for another's in a workbook that has both", async () => {
    const [fleet, own] = await Promise.all(
      ['fleet', 'liability'].map((book) => intakeOf(presentation(liability), {}, book)),
    );
    expect(fleet.totals).toEqual({ claimCount: 5, incurred: 16_700 });
    expect(own.totals).toEqual({ claimCount: 2, incurred: 8000 });
    expect(own.risk.items).toHaveLength(1);
    expect(fleet.risk.limit).toBeUndefined();
    expect(own.risk.excess).toBeUndefined();
  });
});

describe('a form with a row for paid and a row for outstanding', () => {
  it('puts the two rows of each year together', async () => {
    const intake = await intakeOf(
      presentation({
        CCE: [
          ['Date produced: 28/02/2027'],
          ['Year', 'Vehicles', 'Excess', 'Claims', null, 'AD', 'F&T', 'TP', 'Total'],
          ['Apr 25 - Mar 26', 5, 250, 2, 'Paid', 100, 0, 900, 1000],
          [null, null, null, null, 'Outstanding', 0, 0, 5000, 5000],
          ['Apr 26 - Mar 27', 5, 250, 1, 'Paid', 700, 20, 0, 720],
          [null, null, null, null, 'Outstanding', 50, 0, 0, 50],
        ],
      }),
    );
    expect([intake.questions, intake.totals]).toEqual([[], { claimCount: 3, incurred: 6770 }]);
    expect(intake.risk.experience.periods[1].byPeril.damage).toEqual({ paid: 720, outstanding: 50 });
  });
});

describe('tables side by side', () => {
  it('reads the terms, and both halves of the schedule', async () => {
    const headings = ['Reg', 'Type', 'Cover', 'Base'];
    const van = (id) => [id, 'Van', 'Comp', 'Depot, M1 0ZZ'];
    const rows = [
      ['Insured', 'Sample Parcels', null, ...headings, null, ...headings],
      ['Renewal date', '13 May 2027', null, ...van('S1'), null, ...van('S4')],
      ['Use', 'Courier', null, ...van('S2'), null, ...van('S5')],
      ['Excess', '£500 AD, F&T / £75 windscreen', null, ...van('S3')],
    ];
    const { risk, questions } = await intakeOf({ 'all.xlsx': { All: rows } }, { 'claims:none': 'keep' });
    expect(questions).toEqual([]);
    expect(risk).toMatchObject({
      inception: '2027-05-13',
      excess: { damage: 500 },
      factors: { Area: 'City' },
    });
    expect(risk.items.map(({ id }) => id)).toEqual(['S1', 'S2', 'S3', 'S4', 'S5']);
  });
});
