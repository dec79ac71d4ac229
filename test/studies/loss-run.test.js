import { expect, test } from 'vitest';
import { lacksPublicData, publicData } from '../support/environment.js';
import { refusal, study } from './run.js';

const spec = { method: 'loss-run', file: 'run.csv', lossDate: 'Date', paid: 'Paid', outstanding: 'Reserve' };
const lossRun = (lines, keys) => study({ ...spec, ...keys }, { 'run.csv': lines.join('\n') });

test.skipIf(lacksPublicData())("a university fleet's loss run shows its hailstorm", async () => {
  const result = await study({
    method: 'loss-run',
    file: publicData('fleet_anu_loss_run/ANUMotorClaims2022.csv'),
    lossDate: 'Loss Date',
    paid: 'Motor Net Paid',
    outstanding: 'Outstanding Estimate',
  });
  expect(result).toMatchObject({ claimCount: 318, nilCount: 50, incurred: 1_748_602.89, yearStart: '11-01' });
  expect(result.events[0]).toMatchObject({ date: '2020-01-20', claimCount: 103, incurred: 1_202_466.31 });
  expect(result.warnings.join()).toMatch(/152 rows.*other way round.*4 rows.*outside the year/);
});

test('claims fall in policy years, and a year with none is shown', async () => {
  const lines = [
    'Date,Cause,Paid,Reserve',
    '31/03/2022,Theft,100,0',
    '01/04/2022,Fire,200,50',
    '15/06/2024,theft,0,0',
  ];
  const { years, perils, largeClaims } = await lossRun(lines, { yearStart: '04-01', peril: 'Cause' });
  expect(years.map(({ start, claimCount, incurred }) => [start, claimCount, incurred])).toEqual([
    ['2021-04-01', 1, 100],
    ['2022-04-01', 1, 250],
    ['2023-04-01', 0, 0],
    ['2024-04-01', 1, 0],
  ]);
  expect(years[1]).toMatchObject({ end: '2023-03-31', openCount: 1 });
  expect(perils.map(({ peril, claimCount }) => [peril, claimCount])).toEqual([
    ['Fire', 1],
    ['Theft', 2],
  ]);
  expect(largeClaims[0]).toMatchObject({ date: '2022-04-01', incurred: 250 });
});

test('clusters come costliest first, and only an unlikely one leaves the ordinary cost', async () => {
  const day = (date, count, paid) => Array.from({ length: count }, (_, at) => `${date},${paid + at},0`);
  const lines = [
    'Date,Paid,Reserve',
    ...day('2025-02-01', 8, 10),
    ...day('2025-09-01', 2, 500),
    '2025-10-01,7,0',
  ];
  const { events, years } = await lossRun(lines, { eventClaims: 2 });
  expect(events.map(({ date, incurred }) => [date, incurred])).toEqual([
    ['2025-09-01', 1001],
    ['2025-02-01', 108],
  ]);
  // The other nine claims come at 9/365 a day.
  const fewerThanTwo = Math.exp(-9 / 365) * (1 + 9 / 365);
  expect(events[0].chance).toBeCloseTo(1 - fewerThanTwo ** 365, 6);
  expect(years[0].inEvents).toBe(108);
});

test('incurred less paid is outstanding, and a loss run of payments alone is warned of', async () => {
  const lines = ['Date,Paid,Total', '2025-01-05,40,100'];
  const paidOnly = { method: 'loss-run', file: 'run.csv', lossDate: 'Date', paid: 'Paid' };
  const files = { 'run.csv': lines.join('\n') };
  expect(await study({ ...paidOnly, incurred: 'Total' }, files)).toMatchObject({
    paid: 40,
    outstanding: 60,
    warnings: [],
  });
  expect((await study(paidOnly, files)).warnings[0]).toMatch(/only payments are read/);
});

test('a report before its loss gives away dates read the wrong way round', async () => {
  const lines = ['Date,Reported date,Paid,Reserve', '01/06/2025,2025-01-08,10,0'];
  expect((await lossRun(lines, { dateOrder: 'dmy' })).warnings[0]).toMatch(/line 2.*before the loss/);
  expect((await lossRun(lines, { dateOrder: 'mdy' })).warnings).toEqual([]);
});

test('a start of year that is no date is refused', async () => {
  expect(await refusal(lossRun([], { yearStart: '31-03' }))).toMatch(/yearStart.*"31-03"/);
});

test('claims that the file marks as catastrophes leave the ordinary cost, once', async () => {
  const lines = [
    'Date,Paid,Reserve,Event,Why',
    '2025-02-01,100,0,no,',
    '2025-03-01,700,50,Storm,Sold',
    '2025-04-01,9,0,,Sold',
  ];
  const { years } = await lossRun(lines, { catastrophe: 'Event', exclude: 'Why' });
  expect(years).toMatchObject([{ incurred: 859, inEvents: 750, excluded: 9 }]);
});
