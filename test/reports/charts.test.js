import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chart } from '../../src/reports/charts/chart.js';
import { levelChart } from '../../src/reports/charts/levels.js';
import { numberScale } from '../../src/reports/charts/scale.js';
import { markup } from '../../src/reports/markup.js';
import { table } from '../../src/reports/table.js';
import { expectSoundPage, rowsOf, textOf } from './read-page.js';

const labelsOf = (axis, values) => numberScale(axis, values, 0, 100).ticks.map(({ label }) => label);
const dots = { name: 'Rate', mark: 'dots', colour: 'black' };

test('any text comes back from markup as it went in', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...`<>&"'#;a39 /`) }), (text) => {
      expect(textOf(markup`<p title="${text}">${[text]}</p>`.source)).toBe(text);
    }),
  );
});

test.each([
  [{}, [0.051, 0.096], ['0.05', '0.06', '0.07', '0.08', '0.09', '0.1']],
  [{ include: 0 }, [39_000], ['0', '10k', '20k', '30k', '40k']],
  [{}, [2006, 2010], ['2006', '2007', '2008', '2009', '2010']],
  [{ percent: true }, [-0.1, 0.14], ['−10%', '−5%', '0%', '5%', '10%', '15%']],
  [{ whole: true, include: 0 }, [2], ['0', '1', '2']],
  [{ log: true }, [0, 90, 2e6], ['100', '1k', '10k', '100k', '1m']],
])('the axis %j of %j has round marks', (axis, values, labels) => {
  expect(labelsOf(axis, values)).toEqual(labels);
});

test('an axis has a few distinct marks and keeps its values in order, at any size', () => {
  const value = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -12, max: 12 }));
  fc.assert(
    fc.property(fc.boolean(), fc.array(value), (log, pairs) => {
      const values = pairs.map(([digits, power]) => digits * 10 ** power).sort((a, b) => a - b);
      const { at, ticks } = numberScale({ log }, values, 0, 100);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(9);
      const places = [0, ...values.map(at), 100];
      expect(places).toEqual(places.toSorted((a, b) => a - b));
      expect(places).not.toContain(NaN);
    }),
    { numRuns: 500 },
  );
});

test('a point is drawn on the grid lines of its values', () => {
  const points = [0, 4, 10].map((value) => ({ x: value, y: 10 * value }));
  const { source } = chart({ title: 'Rates', x: {}, y: {}, series: [{ ...dots, points }] });
  const [, x, y] = /<circle cx="([\d.]+)" cy="([\d.]+)"[^>]*><title>4: Rate 40</.exec(source);
  expect(source).toMatch(new RegExp(`<text x="${x}"[^>]*>4</text>`));
  expect(source).toMatch(new RegExp(`y="${Number(y) + 4}"[^>]*>40</text>`));
});

test('figures that do not exist are left out, and with none there is no chart', () => {
  const draw = (...ys) =>
    chart({
      title: 'Rates',
      x: {},
      y: { label: 'Rate', log: true },
      series: [{ ...dots, points: ys.map((y, x) => ({ x, y })) }],
    });
  const { source } = draw(null, NaN, Infinity, 0, 3);
  expectSoundPage(source);
  expect(source.match(/<title>\d/g)).toHaveLength(1);
  expect(draw(null, 0)).toBe(false);
});

test('a chart of 2,000 levels keeps the 50 largest, in order, and says so', () => {
  const levels = Array.from({ length: 2000 }, (_, at) => ({
    label: `L${at}`,
    size: at % 40 === 0 ? 1 + at : 0,
  }));
  const { source } = levelChart(levels, {
    title: 'Rates',
    y: {},
    series: [{ ...dots, of: () => 1 }],
    volume: { label: 'Size', of: ({ size }) => size },
  });
  expect(source.match(/L\d+(?=: Rate)/g)).toEqual(Array.from({ length: 50 }, (_, at) => `L${40 * at}`));
  expect(source).toContain('Only the 50 largest of the 2,000 levels are shown.');
});

test('a band is shortened on an axis, and whole in its tip', () => {
  const levels = ['under 400000', '400000 to under 1500000', '1500000 and over'].map((label) => ({ label }));
  const text = textOf(
    levelChart(levels, { title: 'Rates', y: {}, series: [{ ...dots, of: () => 1 }] }).source,
  );
  expect(text).toContain('<400k400k–1.5m1.5m+');
  expect(text).toContain('400000 to under 1500000: Rate 1');
});

test('a table that is cut short says so, and keeps its total', () => {
  const rows = Array.from({ length: 3000 }, () => [1]);
  const { source } = table({
    title: 'Ones',
    columns: [{ label: 'One', format: 'integer' }],
    rows,
    total: [3000],
  });
  expect(rowsOf(source).slice(2499)).toEqual([{ One: '1' }, { One: '3,000' }]);
  expect(source).toContain('the first 2,500 of 3,000 rows');
});
