// Reads the rows of a policy file as items.
import type { CompiledFactor } from '../book/compile-factors.js';
import type { CompiledBook } from '../book/compile.js';
import type { Reading } from '../book/factor-reader.js';
import type { ColumnRequest, Table } from '../tables/table.js';
import { columnFor, givenFactors } from './schedule.js';

export interface PortfolioColumns {
  /** A column that identifies a policy. */
  id?: string;
  /** Columns to give back with each policy. */
  carry?: string[];
}

export function portfolioColumns(
  compiled: CompiledBook,
  { id, carry = [] }: PortfolioColumns,
): ColumnRequest[] {
  const { exposure, account, period, premium } = compiled.book.layout ?? {};
  const withInputs = (factor: CompiledFactor): CompiledFactor[] => [
    factor,
    ...factor.inputs.flatMap(withInputs),
  ];
  const needed = new Set(compiled.rated.flatMap(({ factor }) => withInputs(factor)));
  const request = (name: string | undefined, type: ColumnRequest['type'], optional: boolean) =>
    name === undefined ? [] : [{ name, type, optional, allowBlank: true }];
  return [
    ...givenFactors(compiled).map((factor) => columnFor(factor, factor.name, !needed.has(factor))),
    // A book with no layout was written by hand; its portfolios may still say how much is on cover.
    ...request(exposure ?? (compiled.book.layout ? undefined : 'exposure'), 'number', exposure === undefined),
    ...request(premium, 'number', true),
    ...[account, period].flatMap((name) => request(name, 'label', true)),
    ...[id, ...carry].flatMap((name) => request(name, 'label', false)),
  ];
}

export type RowReader = ReturnType<typeof rowReader>;

export function rowReader(compiled: CompiledBook, table: Table, { id, carry }: PortfolioColumns) {
  const { factors, book } = compiled;
  const { layout = { exposure: 'exposure' } } = book;

  function labels(name: string | undefined): (row: number) => string | undefined {
    if (name === undefined || !table.has(name)) return () => undefined;
    const { codes, levels } = table.labels(name);
    return (row) => (codes[row] < 0 ? undefined : levels[codes[row]]);
  }

  function numbers(name: string | undefined, otherwise: number): (row: number) => number {
    const values = name !== undefined && table.has(name) ? table.numbers(name) : undefined;
    return values ? (row) => values[row] : () => otherwise;
  }

  const cells = givenFactors(compiled)
    .filter(({ name }) => table.has(name))
    .map((factor) => ({ index: factor.index, read: readingsOf(factor, table) }));
  const carried = carry?.map(labels);
  const isUngrouped = layout.account !== undefined && !table.has(layout.account);
  return {
    warnings: isUngrouped
      ? [`${table.file} has no column ${layout.account}, so each row is priced as a policy.`]
      : [],
    id: labels(id),
    account: labels(layout.account),
    period: labels(layout.period),
    exposure: numbers(layout.exposure, 1),
    charged: numbers(layout.premium, NaN),
    carried: (row: number) => carried?.map((read) => read(row) ?? ''),
    item(row: number): Reading[] {
      const item = factors.blankItem.slice();
      for (let at = 0; at < cells.length; at++) item[cells[at].index] = cells[at].read(row);
      factors.derive(item);
      return item;
    },
  };
}

function readingsOf(factor: CompiledFactor, table: Table): (row: number) => Reading {
  const { name, read } = factor;
  if (columnFor(factor, name, false).type === 'number') {
    const values = table.numbers(name);
    return (row) => read(Number.isNaN(values[row]) ? undefined : values[row]);
  }
  const { codes, levels } = table.labels(name);
  const readings = [undefined, ...levels].map((level) => read(level));
  return (row) => readings[codes[row] + 1];
}
