import { expect, test } from 'vitest';
import { isoDate } from '../../src/core/calendar.js';
import { cohortsOf } from '../../src/modelling/assumptions/cohorts.js';
import { timelineOf } from '../../src/modelling/backtest/periods.js';
import { loadModelData } from '../../src/modelling/data/load.js';
import { readModel } from '../../src/modelling/read-model.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';

async function dataOf({ dateOrder = 'dmy', description = 'Vans' }) {
  const text = `name: vans
description: ${description}
currency: GBP
policies: { file: p.csv, period: Year, dateOrder: ${dateOrder}, claimCount: N, claimAmount: Cost }
factors: {}
`;
  const root = scratchFolder({
    'model.yaml': Buffer.from(text, 'latin1'),
    'p.csv': 'Year,N,Cost\n06/04/2023,1,100\n06/04/2024,1,120\n',
  });
  const { model, folder } = await readModel('model.yaml', localFolder(root));
  return loadModelData(model, folder);
}

test.each([
  ['dmy', '2023-04-06'],
  ['mdy', '2023-06-04'],
])('with the date order %s, the period 06/04/2023 begins on %s', async (dateOrder, start) => {
  const data = await dataOf({ dateOrder });
  expect(isoDate(cohortsOf(data).spans[0].start)).toBe(start);
  expect(isoDate(timelineOf(data).periods[0].start)).toBe(start);
});

test("a doubtful code page in a model file is among its data's warnings", async () => {
  const { warnings } = await dataOf({ description: 'Plze\xf2' });
  expect(warnings[0]).toMatch(/line 2: .*Save it as UTF-8/);
});
