import { pricedFactors, type CompiledBook } from '../../book/compile/book.js';
import { stopsQuote } from '../../book/compile/factor-reader.js';
import { levelsOf } from '../../book/schema/levels.js';
import { labelKey } from '../../core/label.js';
import { policyKeys, policyRows, rowReader } from '../../pricing/portfolio/rows.js';
import type { LabelColumn } from '../../tables/table.js';
import { inEqualBands, mainLevel, type Segmentation } from '../backtest/scoring/segmentation.js';
import { inOrder } from '../data/levels.js';
import { pick, rowsWhere } from '../data/model-data.js';
import { impactBy, type Repriced } from './impact.js';
import { tablesOf, type Portfolio } from './portfolio.js';
import type { ComparisonResult } from './result.js';

export const BLANK = '(blank)';
/** More than this, as with postcodes, make a table that nobody reads unless they asked for it. */
const MOST_TEXT_LEVELS = 50;

interface Segments {
  exposure: Float64Array;
  columns: Segmentation[];
  /** The rows of each account's policy, by the first of them. */
  policyRows: Map<number, number[]>;
}

/** Each row's level of the columns in `by`, and then of each factor that the book rates on. */
async function readSegments(compiled: CompiledBook, portfolio: Portfolio, by: string[]): Promise<Segments> {
  const priced = pricedFactors(compiled);

  const texts = priced.filter(({ definition }) => definition.kind === 'text');
  const words = texts.map((): string[] => []);
  const rated = priced
    .filter((factor) => !texts.includes(factor))
    .map((factor) => ({
      ...factor,
      levels: levelsOf(factor.definition),
      values: [] as number[],
    }));
  const carry = [...new Set(by)].filter((name) => !priced.some((factor) => factor.name === name));
  const carried = carry.map((): string[] => []);
  const units: number[] = [];
  const policies = new Map<string, number[]>();
  for await (const { rows } of policyRows(compiled, tablesOf(compiled, portfolio, { carry }), { carry })) {
    const reader = rowReader(compiled, rows, { carry });
    const keyOf = policyKeys(compiled, rows);
    for (let row = 0; row < rows.places.length; row++) {
      const item = reader.item(row);
      for (const { index, levels, values } of rated) {
        const { code, value, remark } = item[index];
        values.push(stopsQuote(remark) ? NaN : levels ? code : Number(value));
      }
      texts.forEach(({ index }, at) =>
        words[at].push(stopsQuote(item[index].remark) ? BLANK : String(item[index].value)),
      );
      reader.carried(row)!.forEach((cell, at) => carried[at].push(cell || BLANK));
      const key = keyOf?.(row);
      if (key !== undefined) {
        if (policies.has(key)) policies.get(key)!.push(units.length);
        else policies.set(key, [units.length]);
      }
      units.push(reader.exposure(row) || 0);
    }
  }
  const exposure = Float64Array.from(units);
  return {
    exposure,
    columns: [
      ...carry.map((factor, at) => ({ factor, ...labelled(carried[at]) })),
      ...texts
        .map(({ name }, at) => ({ factor: name, ...labelled(words[at]) }))
        .filter(({ factor, levels }) => by.includes(factor) || levels.length <= MOST_TEXT_LEVELS),
      ...rated.map(({ name, values, levels }) => ({
        factor: name,
        ...levelled(Float64Array.from(values), exposure, levels),
      })),
    ],
    policyRows: new Map([...policies.values()].map((rows) => [rows[0], rows])),
  };
}

/** A column of text, with its distinct values as levels. */
export function labelled(cells: string[]): LabelColumn {
  const levels = inOrder([...new Set(cells)]);
  const codeOf = new Map(levels.map((level, code) => [labelKey(level), code]));
  return { codes: Int32Array.from(cells, (cell) => codeOf.get(labelKey(cell))!), levels };
}

/** A row may lack a factor that none of its perils uses. */
function levelled(values: Float64Array, exposure: Float64Array, levels?: string[]): LabelColumn {
  const filled = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  const known = pick(values, filled);
  const column =
    levels || known.length === 0
      ? { codes: known, levels: levels ?? [] }
      : inEqualBands(known, pick(exposure, filled));
  const codes = new Int32Array(values.length).fill(column.levels.length);
  filled.forEach((row, at) => (codes[row] = column.codes[at]));
  return { codes, levels: [...column.levels, BLANK] };
}

function impactsOf(
  { exposure, columns, policyRows }: Segments,
  policies: Repriced[],
): ComparisonResult['segments'] {
  const rows = policies.map(({ firstRow }) => policyRows.get(firstRow) ?? [firstRow]);
  return columns.map((column) => {
    const impacts = impactBy(policies, column.levels, (_, at) => mainLevel(column, rows[at], exposure));
    return { factor: column.factor, levels: impacts.filter((impact) => impact.policies > 0) };
  });
}

/** A factor that the new book has dropped comes last; it is often where premiums move most. */
export async function segmentImpacts(
  books: Record<'old' | 'new', CompiledBook>,
  portfolio: Portfolio,
  policies: Repriced[],
  by: string[],
): Promise<ComparisonResult['segments']> {
  const segments = impactsOf(await readSegments(books.new, portfolio, by), policies);
  const isMissing = (name: string) => !segments.some(({ factor }) => factor === name);
  if (books.old === books.new || !pricedFactors(books.old).some(({ name }) => isMissing(name)))
    return segments;
  const onOld = impactsOf(await readSegments(books.old, portfolio, []), policies);
  return [...segments, ...onOld.filter(({ factor }) => isMissing(factor))];
}
