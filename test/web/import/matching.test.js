import { expect, test } from 'vitest';
import { matchColumns, unknownValues } from '../../../src/web/import/matching.js';

const matched = (wanted, table) =>
  Object.fromEntries(matchColumns(wanted, Object.keys(table), Object.values(table)));

test('columns are matched by heading, by another name for it, and by their values', () => {
  const wanted = [
    { key: 'id', label: 'Reference', aliases: ['reg no'] },
    { key: 'value', label: 'Sum insured' },
    { key: 'type', label: 'Vehicle type', choices: ['Car', 'Van'] },
  ];
  const table = { Body: ['car', 'VAN', 'Lorry'], 'Reg. No': ['A1'], SUM_INSURED: ['9000'] };
  expect(matched(wanted, table)).toEqual({ id: 'Reg. No', value: 'SUM_INSURED', type: 'Body' });
});

test('a column of numbers is never guessed from a near heading, nor a level from its digits', () => {
  const wanted = [
    { key: 'age', label: 'Vehicle age' },
    { key: 'zone', label: 'Zone', choices: ['1', '2', '3'] },
  ];
  expect(matched(wanted, { Age: ['45'], Drivers: ['1', '2'] })).toEqual({});
});

test('a word is known whatever its case or spacing', () => {
  expect(unknownValues([' heavy  goods', '', 'HGV'], ['Heavy goods'])).toEqual(['HGV']);
});
