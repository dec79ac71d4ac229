// Another book's view of a model's policies. It may rate on columns that the model has dropped, or read
// them another way.
import { compileBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { labelKey } from '../../core/label.js';
import { portfolioColumns } from '../../pricing/portfolio/rows.js';
import type { Folder } from '../../tables/folder.js';
import { readTable } from '../../tables/read.js';
import type { ColumnRequest } from '../../tables/table.js';
import type { Model } from '../model.js';
import { columnIn } from './factor-columns.js';
import { policyRequests } from './load.js';
import { pick, rowsWhere, type FactorColumn, type ModelData } from './model-data.js';

const requestsOf = async (book: RateBook): Promise<ColumnRequest[]> =>
  portfolioColumns(await compileBook({ ...book, layout: {} }), {});

/** The columns that the book rates on and the policy file lacks. */
export async function missingColumns(book: RateBook, { headers }: ModelData): Promise<string[]> {
  const present = new Set(headers.map((header) => labelKey(header)));
  return (await requestsOf(book))
    .filter(({ name, optional }) => !optional && !present.has(labelKey(name)))
    .map(({ name }) => name);
}

/** The whole `data` with the book's factors in place of the model's. Blanks are left for the book to judge. */
export async function withFactorsOf(
  book: RateBook,
  model: Model,
  data: ModelData,
  folder: Folder,
): Promise<ModelData> {
  const requests = await requestsOf(book);
  // The model's own columns are asked for again, so that the same rows are taken as totals.
  const table = await readTable(model.policies, [...policyRequests(model), ...requests], folder);
  const exposure = model.policies.exposure === undefined ? undefined : table.numbers(model.policies.exposure);
  const rows = rowsWhere(table.rowCount, (row) => exposure?.[row] !== 0);
  if (rows.length !== data.rowCount) throw new Error(`${table.file} changed while it was being read.`);
  const atRows = (column: FactorColumn): FactorColumn =>
    column instanceof Float64Array ? pick(column, rows) : { ...column, codes: pick(column.codes, rows) };
  const given = requests.filter(({ name }) => table.has(name));
  return {
    ...data,
    factors: new Map(given.map((request) => [request.name, atRows(columnIn(table, request))])),
  };
}
