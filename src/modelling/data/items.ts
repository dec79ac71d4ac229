import type { RateBook } from '../../book/schema/rate-book.js';
import { ownTerms, type ItemWithTerms } from '../../pricing/exposure/totals.js';
import type { FactorColumn, ModelData } from './model-data.js';

function valueAt(column: FactorColumn, row: number): number | string | null {
  if (column instanceof Float64Array) return Number.isNaN(column[row]) ? null : column[row];
  return column.levels[column.codes[row]] ?? null;
}

/** Gives a policy row as a risk's item, with those of the book's factors that a risk supplies. */
export function itemReader(data: ModelData, book: RateBook): (row: number) => ItemWithTerms {
  const columns = [...data.factors].filter(
    ([name]) => Object.hasOwn(book.factors, name) && book.factors[name].expression === undefined,
  );
  const { excess, limit } = data;
  return (row) => ({
    exposure: data.exposure[row],
    ...((excess ?? limit) && { terms: ownTerms(excess?.[row] ?? NaN, limit?.[row] ?? NaN) }),
    factors: Object.fromEntries(columns.map(([name, column]) => [name, valueAt(column, row)])),
  });
}
