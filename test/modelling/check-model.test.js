import { expect, it } from 'vitest';
import { readModel } from '../../src/modelling/read-model.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';
import { CELLS, fit } from './fit/support.js';

const factors = { Zone: {}, Age: { bands: [25] }, Size: { curve: 'log' } };
const shaped = (term, shape) => ({ frequency: { terms: [term], shape: { [term]: shape } } });
const factor = (keys) => ({ factors: { ...factors, ...keys } });

it.each([
  [{ frequency: { terms: ['Zoen'] } }, /frequency\.terms\[0\].*Did you mean "Zone"/],
  [{ frequency: { terms: ['Zone:Age', 'Age:Zone'] } }, /terms\[1\].*given twice/],
  [{ frequency: { terms: ['Zone'], shape: { Age: { shrink: 5 } } } }, /shape\.Age.*not among the terms/],
  [{ severity: {}, purePremium: {} }, /not both/],
  [{ policies: { claimAmount: undefined, claimCount: undefined } }, /Name a `claims` file/],
  [{ policies: { claimAmount: undefined }, severity: {} }, /Name the column of amounts/],
  [{ factors: {}, frequency: { terms: 'auto' } }, /nothing to choose from/],
  [{ frequency: { terms: 'auto', shape: { Zome: { shrink: 5 } } } }, /shape\.Zome.*not under `factors`/],
  [{ factors: { Age: { bands: 'auto', base: 'under 25' } } }, /Age\.base.*move with the data/],
  [
    { factors: { Size: { curve: 'log', blank: 1, ownLevel: ['blank'] } } },
    /already says how blanks are treated/,
  ],
  [{ factors: { Zone: { control: true }, Age: {} }, frequency: { terms: ['Zone:Age'] } }, /is a control/],
  [{ perils: { fire: { exposure: { factor: 'Zone' } } } }, /"Zone" is not a number/],
  [{ perils: { fire: { appliesTo: { Zone: ['D'] } } } }, /appliesTo\.Zone.*no level "D"/],
  [factor({ Age: { bands: [30, 25] } }), /edges must rise/],
  [factor({ Age: { bands: [30], curve: 'log' } }), /banded factor takes no `curve`/],
  [factor({ Age: { bands: [30], base: '30-40' } }), /no level "30-40".*under 30, 30 and over/],
  [factor({ Zone: { base: 'D' } }), /Zone\.base.*no level "D"/],
  [factor({ Zone: { levels: ['A', 'B'] } }), /line 10, column Zone.*no level "C"/],
  [factor({ Zone: { groups: { North: ['A', 'B'], South: ['b'] } } }), /"b" is given twice/],
  [shaped('Zone', { fixed: { D: 2 } }), /fixed\.D.*no level "D"/],
  [shaped('Zone', { fixed: 2 }), /a relativity for each level/],
  [shaped('Zone:Age', { fixed: { A: 2 } }), /a level of each factor/],
  [shaped('Zone:Age', { monotone: 'increasing' }), /no single order/],
  [shaped('Size', { smooth: 5 }), /no levels to smooth/],
])('refuses %j', async (keys, message) => {
  await expect(fit({ factors, ...keys }, CELLS)).rejects.toThrow(message);
});

it('names the file and line of a fault before any data are read', async () => {
  const lines = [
    'name: a',
    'currency: GBP',
    'policies: { file: none.csv, claimCount: N, claimAmount: C }',
    'frequency:',
    '  terms: [Area]',
  ];
  const folder = localFolder(scratchFolder({ 'model.yaml': lines.join('\n') }));
  await expect(readModel('model.yaml', folder)).rejects.toThrow(
    /^model\.yaml, line 5, frequency\.terms\[0\]/,
  );
});
