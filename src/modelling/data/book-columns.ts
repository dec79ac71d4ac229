// Another book's view of a model's policies. It may rate on columns that the model has dropped, or read
// them another way.
import { compileBook } from '../../book/compile/book.js';
import { DerivedColumns } from '../../book/compile/derived-columns.js';
import type { PortfolioLayout } from '../../book/schema/assumptions.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { labelKey } from '../../core/label.js';
import { unlessEmpty, withoutNames } from '../../core/records.js';
import { portfolioColumns } from '../../pricing/portfolio/rows.js';
import type { Folder } from '../../tables/folder.js';
import type { ColumnRequest } from '../../tables/table.js';
import { modelFactors } from '../model-parts.js';
import type { Model } from '../model.js';
import { derivedForTariff } from '../tariff-book/read.js';
import { columnIn, factorRequests } from './factor-columns.js';
import { policyRequests } from './load.js';
import { pick, rowsWhere, type FactorColumn, type ModelData } from './model-data.js';
import { refuse } from './reading/bad-cells.js';
import { prepareTable } from './reading/prepare.js';

const requestsOf = async (book: RateBook): Promise<ColumnRequest[]> =>
  portfolioColumns(await compileBook({ ...book, layout: {} }), {});

/** The columns that the book rates on and the policy file lacks. */
export async function missingColumns(book: RateBook, { headers }: ModelData): Promise<string[]> {
  const present = new Set(headers.map((header) => labelKey(header)));
  const derived = await DerivedColumns.of(book.layout ?? {}, 'layout');
  const has = (name: string) => present.has(labelKey(name));
  return (await requestsOf(book))
    .filter(({ name, optional }) => !optional && !has(name) && !derived.sourcesOf([name]).inputs.every(has))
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
  const { derive, types } = book.layout ?? {};
  const source = {
    ...model.policies,
    derive: { ...withoutNames(derive, model.policies.derive), ...model.policies.derive },
    types: { ...withoutNames(types, data.types), ...data.types },
  };
  const wanted = [...policyRequests(model), ...requests];
  const spare = [...modelFactors(model).keys(), ...requests.map(({ name }) => name)].filter(
    (name) => !requests.some((request) => request.name === name && !request.optional),
  );
  const { table, faults } = await prepareTable(source, 'policies', wanted, folder, { spare });
  refuse(faults);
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

/** What a book needs to read a file laid out like the model's policy file. */
export async function layoutOf(model: Model, data: ModelData): Promise<PortfolioLayout> {
  const { exposure, account, period, premium, excess, limit } = model.policies;
  const columns = { exposure, account, period, premium, excess, limit };
  const derived = await DerivedColumns.of({ ...model.policies, types: data.types }, 'policies');
  const names = [
    ...Object.values(columns),
    ...factorRequests(model).map(({ name }) => name),
    ...derivedForTariff(model, data.tariffBook),
  ];
  const { derivations, inputs } = derived.sourcesOf(
    names.flatMap((name) => (name && derived.has(name) ? name : [])),
  );
  return {
    ...columns,
    derive: unlessEmpty(Object.fromEntries(derivations.map(({ name, text }) => [name, text]))),
    types: unlessEmpty(Object.fromEntries(inputs.map((name) => [name, derived.typeOf(name)]))),
  };
}
