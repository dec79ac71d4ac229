import type { RateBook } from '../../book/schema/rate-book.js';
import type { Item } from '../../pricing/schema/risk.js';
import type { FactorColumn, ModelData } from './model-data.js';

function valueAt(column: FactorColumn, row: number): number | string | null {
  if (column instanceof Float64Array) return Number.isNaN(column[row]) ? null : column[row];
  return column.levels[column.codes[row]] ?? null;
}

/** Gives a policy row as a risk's item, with those of the book's factors that a risk supplies. */
export function itemReader(data: ModelData, book: RateBook): (row: number) => Item {
  const columns = [...data.factors].filter(
    ([name]) => Object.hasOwn(book.factors, name) && book.factors[name].expression === undefined,
  );
  return (row) => ({
    exposure: data.exposure[row],
    factors: Object.fromEntries(columns.map(([name, column]) => [name, valueAt(column, row)])),
  });
}
