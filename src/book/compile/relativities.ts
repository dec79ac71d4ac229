import type { RateBook } from '../schema/rate-book.js';
import type { RateTable, Relativities } from '../schema/relativities.js';
import { tableGrid } from '../schema/table-grid.js';
import type { FactorValue, Remark } from './factor-reader.js';
import type { CompiledFactor, CompiledFactors } from './factors.js';

export interface CompiledTable {
  axes: { index: number; stride: number }[];
  curves: CompiledFactor[];
  values: Float64Array;
  referrals: (Remark | undefined)[];
  /** By row: "Area C". */
  labels: string[];
  /** For a plain one-way table with no row that refers, its factor's position; otherwise −1. */
  soleFactor: number;
}

export interface CompiledRelativities {
  base: number;
  tables: CompiledTable[];
}

export const compileRelativities = (
  { base, tables }: Relativities,
  definitions: RateBook['factors'],
  factors: CompiledFactors,
): CompiledRelativities => ({
  base,
  tables: tables.map((table) => compileTable(table, definitions, factors)),
});

function compileTable(
  table: RateTable,
  definitions: RateBook['factors'],
  { byName }: CompiledFactors,
): CompiledTable {
  const grid = tableGrid(table, definitions);
  const axes = grid.axes.map(({ factor, stride }) => ({ factor: byName.get(factor)!, stride }));
  const labels = table.rows.map(({ levels }) =>
    levels.map((level, at) => `${axes[at].factor.label} ${level}`).join(', '),
  );
  const isPlain =
    axes.length === 1 && grid.curves.length === 0 && table.rows.every(({ refer }) => refer === undefined);
  return {
    axes: axes.map(({ factor, stride }) => ({ index: factor.index, stride })),
    curves: grid.curves.map((name) => byName.get(name)!),
    values: Float64Array.from(table.rows, ({ value }) => value),
    referrals: table.rows.map(({ refer }, row) =>
      refer === undefined
        ? undefined
        : { kind: 'level', message: `${labels[row] || grid.curves.join(', ')}: ${refer}` },
    ),
    labels,
    soleFactor: isPlain ? axes[0].factor.index : -1,
  };
}

/** An item's value of a factor. Any message about it goes into `remarks`. */
export function factorValueOf(item: FactorValue[], index: number, remarks: Remark[]): FactorValue {
  const factorValue = item[index];
  if (factorValue.remark !== undefined) remarks.push(factorValue.remark);
  return factorValue;
}

function rowOf({ axes }: CompiledTable, item: FactorValue[], remarks: Remark[]): number {
  let row = 0;
  for (let at = 0; at < axes.length; at++)
    row += factorValueOf(item, axes[at].index, remarks).code * axes[at].stride;
  return row;
}

export function relativityOf(table: CompiledTable, item: FactorValue[], remarks: Remark[]): number {
  const row = rowOf(table, item, remarks);
  const referral = table.referrals[row];
  if (referral !== undefined) remarks.push(referral);
  if (table.curves.length === 0) return table.values[row];
  let exponent = table.values[row];
  for (const { index } of table.curves) exponent *= factorValueOf(item, index, remarks).term;
  return Math.exp(exponent);
}

export function rateOf(
  { base, tables }: CompiledRelativities,
  item: FactorValue[],
  remarks: Remark[],
): number {
  let rate = base;
  for (let at = 0; at < tables.length; at++) {
    const table = tables[at];
    const value = table.soleFactor < 0 ? undefined : item[table.soleFactor];
    rate *= value && !value.remark ? table.values[value.code] : relativityOf(table, item, remarks);
  }
  return rate;
}

/** The row that an item uses, in words. */
export function rowLabel(table: CompiledTable, item: FactorValue[]): string {
  const levels = table.labels[rowOf(table, item, [])];
  if (table.curves.length === 0) return levels;
  const curves = table.curves.map(({ label, index }) => `${label} ${item[index].value}`);
  return [levels, ...curves].filter(Boolean).join(', ');
}
