// Reads the rows of a policy file as items.
import { pricedFactors, type CompiledBook } from '../../book/compile/book.js';
import type { FactorValue } from '../../book/compile/factor-reader.js';
import { withInputs, type CompiledFactor } from '../../book/compile/factors.js';
import type { PortfolioLayout } from '../../book/schema/assumptions.js';
import { describeFault } from '../../core/errors.js';
import { labelKey, listed } from '../../core/label.js';
import type { ColumnRequest, LabelColumn, Table } from '../../tables/table.js';
import { columnFor, EXPOSURE, givenFactors, isExposureTaken } from '../exposure/factor-columns.js';
import { ownTerms } from '../exposure/totals.js';

export interface PortfolioColumns {
  /** A column that identifies a policy. */
  id?: string;
  /** Columns to give back with each policy. */
  carry?: string[];
  /** A column of premiums to read as `charged`, in place of the book's own. */
  premium?: string;
}

/** A book with no layout was written by hand; its portfolios may still say how much is on cover. */
const layoutOf = (compiled: CompiledBook): PortfolioLayout =>
  compiled.book.layout ?? (isExposureTaken(compiled) ? {} : { exposure: EXPOSURE });

/** Those to read from the file. */
export const portfolioColumns = (compiled: CompiledBook, columns: PortfolioColumns): ColumnRequest[] =>
  compiled.derived.requests(wantedColumns(compiled, columns), true);

function wantedColumns(
  compiled: CompiledBook,
  { id, carry = [], premium: asked }: PortfolioColumns,
): ColumnRequest[] {
  const { exposure, account, period, premium, excess, limit, expiring } = layoutOf(compiled);
  const needed = new Set([
    ...compiled.rated.flatMap(({ factor }) => withInputs(factor)),
    // A tariff's optional inputs may have no column.
    ...pricedFactors(compiled)
      .flatMap(withInputs)
      .filter(({ definition }) => definition.blank === undefined),
  ]);
  const request = (name: string | undefined, type: ColumnRequest['type'], optional: boolean) =>
    name === undefined ? [] : [{ name, type, optional, allowBlank: true }];
  return [
    ...givenFactors(compiled).map((factor) => columnFor(factor, factor.name, !needed.has(factor))),
    ...request(exposure, 'number', !compiled.book.layout),
    ...[
      ...request(asked ?? premium, 'number', asked === undefined),
      ...request(expiring, 'number', true),
    ].map((each) => ({ ...each, isMoney: true })),
    ...[excess, limit]
      .flatMap((name) => request(name, 'number', false))
      .map((each) => ({ ...each, isMoney: true, dashIsBlank: each.name === limit })),
    ...[account, period].flatMap((name) => request(name, 'label', true)),
    ...[id, ...carry].flatMap((name) => request(name, 'label', false)),
  ];
}

/** What rating needs of a batch of rows, as plain data that can be sent to another thread. */
export interface PolicyRows {
  /** How many rows of the file came before these. */
  rowsBefore: number;
  places: string[];
  labels: Map<string, LabelColumn>;
  numbers: Map<string, Float64Array>;
  /** By row, why it could not be read. */
  problems: Map<number, string>;
}

/** Adds the book's derived columns to a table, and keeps those that it rates on. */
function policyRowsOf(compiled: CompiledBook, file: Table, columns: PortfolioColumns, rowsBefore: number) {
  const wanted = wantedColumns(compiled, columns);
  const table = compiled.derived.addedTo(file, wanted);
  const rows: PolicyRows = {
    rowsBefore,
    places: [],
    labels: new Map(),
    numbers: new Map(),
    problems: new Map(),
  };
  for (let row = 0; row < table.rowCount; row++) rows.places.push(table.place(row));
  for (const { name, type } of wanted.filter(({ name }) => table.has(name))) {
    if (type === 'number') rows.numbers.set(name, table.numbers(name));
    else {
      const { codes, levels } = table.labels(name);
      rows.labels.set(name, { codes, levels });
    }
  }
  for (const [row, faults] of table.badRows)
    rows.problems.set(row, faults.map(({ file, ...rest }) => describeFault(rest)).join(' '));
  return {
    rows,
    warnings: [...table.warnings, ...layoutWarnings(compiled, table), ...unreadTermWarnings(compiled, table)],
  };
}

/** Each table's rows, with what there is to say about the file. */
export async function* policyRows(
  compiled: CompiledBook,
  tables: AsyncIterable<Table>,
  columns: PortfolioColumns,
): AsyncIterable<{ rows: PolicyRows; warnings: string[] }> {
  let rowsBefore = 0;
  for await (const table of tables) {
    yield policyRowsOf(compiled, table, columns, rowsBefore);
    rowsBefore += table.rowCount;
  }
}

/** The rows of one account and period share a key. Undefined if the file has no accounts. */
export function policyKeys(
  compiled: CompiledBook,
  { labels }: PolicyRows,
): ((row: number) => string | undefined) | undefined {
  const { account, period } = layoutOf(compiled);
  const [accounts, periods] = [account, period].map((name) => {
    const column = name === undefined ? undefined : labels.get(name);
    return column && { codes: column.codes, keys: column.levels.map(labelKey) };
  });
  if (!accounts) return undefined;
  // A policy's rows tend to be together, and a string that is used again is quicker to look up.
  let last = { account: -1, period: -1, key: '' };
  return (row) => {
    const account = accounts.codes[row];
    const period = periods ? periods.codes[row] : -1;
    if (account < 0) return undefined;
    if (account !== last.account || period !== last.period)
      last = {
        account,
        period,
        key: `${accounts.keys[account]}\n${period < 0 ? '' : periods!.keys[period]}`,
      };
    return last.key;
  };
}

export type RowReader = ReturnType<typeof rowReader>;

export function rowReader(compiled: CompiledBook, rows: PolicyRows, columns: PortfolioColumns) {
  const { id, carry, premium } = columns;
  const { factors } = compiled;
  const layout = layoutOf(compiled);

  function labels(name: string | undefined): (row: number) => string | undefined {
    const column = name === undefined ? undefined : rows.labels.get(name);
    if (!column) return () => undefined;
    const { codes, levels } = column;
    return (row) => (codes[row] < 0 ? undefined : levels[codes[row]]);
  }

  function numbers(name: string | undefined, otherwise: number): (row: number) => number {
    const values = name === undefined ? undefined : rows.numbers.get(name);
    return values ? (row) => values[row] : () => otherwise;
  }

  const cells = givenFactors(compiled)
    .filter(({ name }) => rows.labels.has(name) || rows.numbers.has(name))
    .map((factor) => ({ index: factor.index, read: valueReader(factor, rows) }));
  const carried = carry?.map(labels);
  const [excess, limit] = [numbers(layout.excess, NaN), numbers(layout.limit, NaN)];
  const hasTerms = (layout.excess ?? layout.limit) !== undefined;
  return {
    terms: (row: number) => (hasTerms ? ownTerms(excess(row), limit(row)) : undefined),
    id: labels(id),
    account: labels(layout.account),
    period: labels(layout.period),
    exposure: numbers(layout.exposure, 1),
    charged: numbers(premium ?? layout.premium, NaN),
    expiring: numbers(layout.expiring, NaN),
    carried: (row: number) => carried?.map((read) => read(row) ?? ''),
    item(row: number): FactorValue[] {
      const item = factors.blankItem.slice();
      for (let at = 0; at < cells.length; at++) item[cells[at].index] = cells[at].read(row);
      factors.derive(item);
      return item;
    },
  };
}

/** Where the file may not be grouped or counted as its owner expects. */
function layoutWarnings(compiled: CompiledBook, table: Table): string[] {
  const { exposure, account, period } = layoutOf(compiled);
  const lacks = (name: string | undefined) => name !== undefined && !table.has(name);
  const hasBlank = (name: string | undefined) =>
    name !== undefined && table.has(name) && table.labels(name).codes.includes(-1);
  const isGrouped = account !== undefined && table.has(account);
  const ignoresExposure = exposure === undefined && table.has(EXPOSURE) && !isExposureTaken(compiled);
  return [
    lacks(exposure) &&
      `has no column ${exposure}, so each row counts as one unit. Name another in the book's \`layout.exposure\`.`,
    ignoresExposure &&
      `has a column ${EXPOSURE}, but each row counts as one unit. Name it in the book's \`layout.exposure\`.`,
    lacks(account) && `has no column ${account}, so each row is priced as a policy.`,
    hasBlank(account) && `has rows with no ${account}. Each is priced as a policy, with a policy's costs.`,
    isGrouped && lacks(period) && `has no column ${period}, so all the rows of an account form one policy.`,
    isGrouped &&
      hasBlank(period) &&
      `has rows with no ${period}. Those of an account form a policy of their own.`,
  ].flatMap((finding) => (finding ? `${table.file} ${finding}` : []));
}

const TERM_HEADINGS = { excess: /\b(excess|deductible|deduct|xs)\b/i, limit: /\b(limit|loi)\b/i };

/** A row with an excess of 25,000 would otherwise be priced on the book's cover without a word. */
function unreadTermWarnings(compiled: CompiledBook, { file, headers }: Table): string[] {
  const { derive, types = {}, ...layout } = layoutOf(compiled);
  if (compiled.perils.length === 0) return [];
  const read = new Set(
    [...Object.values(layout), ...Object.keys(types), ...compiled.factors.byName.keys()].map((name) =>
      labelKey(name ?? ''),
    ),
  );
  const inWords = (heading: string) => heading.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[_\d]/g, ' ');
  return (['excess', 'limit'] as const).flatMap((key) => {
    const unread = headers.filter(
      (heading) => TERM_HEADINGS[key].test(inWords(heading)) && !read.has(labelKey(heading)),
    );
    if (unread.length === 0 || layout[key] !== undefined) return [];
    return `${file} has a column ${listed(unread)}, but every row is priced on the book's own ${key}. To use it, name it in the book's \`layout.${key}\`.`;
  });
}

const SMALL_NUMBERS = 256;

function valueReader(factor: CompiledFactor, rows: PolicyRows): (row: number) => FactorValue {
  const { name, read } = factor;
  if (columnFor(factor, name, false).type === 'number') {
    const values = rows.numbers.get(name)!;
    // Ages and counts take few values, so each is read once.
    const small = new Array<FactorValue | undefined>(SMALL_NUMBERS);
    return (row) => {
      const value = values[row];
      if (value >= 0 && value < SMALL_NUMBERS && Number.isInteger(value))
        return (small[value | 0] ??= read(value));
      return read(Number.isNaN(value) ? undefined : value);
    };
  }
  const { codes, levels } = rows.labels.get(name)!;
  const values = [undefined, ...levels].map((level) => read(level));
  return (row) => values[codes[row] + 1];
}
