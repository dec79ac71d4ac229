// Reads a broker's schedule of vehicles or locations as items.
import { noSuchFactor } from '../book/check/report.js';
import type { CompiledBook } from '../book/compile/book.js';
import { levelKey } from '../book/schema/levels.js';
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { listed } from '../core/label.js';
import { named } from '../core/records.js';
import { columnFor, EXPOSURE, givenFactors, isExposureTaken } from '../pricing/exposure/factor-columns.js';
import { MAX_ITEMS, type Item } from '../pricing/schema/item.js';
import type { ScheduleFile } from '../pricing/schema/risk.js';
import type { Folder } from '../tables/folder.js';
import { readTable } from '../tables/read.js';
import type { ColumnRequest, Table } from '../tables/table.js';
import { isItemNumberHeading, repeatedItemWarnings } from './repeated-items.js';

export async function readSchedule(
  compiled: CompiledBook,
  source: ScheduleFile,
  folder: Folder,
  listedItems: Item[] = [],
): Promise<{ items: Item[]; table: Table; warnings: string[] }> {
  const factors = givenFactors(compiled);
  const names = factors.map(({ name }) => name);
  for (const key of ['columns', 'levels'] as const) {
    const stray = Object.keys(source[key] ?? {}).find((name) => !names.includes(name));
    if (stray !== undefined)
      throw new InputError({ path: `schedule.${key}.${stray}`, message: noSuchFactor(stray, names) });
  }
  const columns = factors.map((factor): ColumnRequest => {
    const name = named(source.columns, factor.name);
    return { ...columnFor(factor, name ?? factor.name, name === undefined), meaning: factor.name };
  });
  const exposure = source.exposure ?? (isExposureTaken(compiled) ? undefined : EXPOSURE);
  const id: ColumnRequest = {
    name: source.id ?? 'id',
    type: 'label',
    allowBlank: true,
    optional: source.id === undefined,
  };
  const requests = [...columns, id];
  if (exposure) requests.push({ name: exposure, type: 'number', optional: source.exposure === undefined });
  const table = await readTable(source, requests, folder, {
    currency: compiled.book.currency,
    glanceAt: isItemNumberHeading,
    rowLimit: {
      rows: MAX_ITEMS - listedItems.length,
      advice: `A quote can have at most ${counted(MAX_ITEMS, 'item')}. Put similar items on one row, with a column for their exposure.`,
    },
  });
  const cells = factors.flatMap(({ name }, at) =>
    table.has(columns[at].name)
      ? [{ name, read: cellReader(table, columns[at], named(source.levels, name)) }]
      : [],
  );
  const idAt = table.has(id.name) ? cellReader(table, id) : () => undefined;
  const units = exposure && table.has(exposure) ? table.numbers(exposure) : undefined;
  const items = Array.from({ length: table.rowCount }, (_, row): Item => {
    if (units && units[row] < 0) {
      const place = `${table.place(row)}, column ${exposure}`;
      throw new InputError({
        file: table.file,
        place,
        message: `The exposure is ${units[row]}. Give 0 or more.`,
      });
    }
    const values = cells
      .map(({ name, read }) => [name, read(row)] as const)
      .filter(([, value]) => value !== undefined);
    return {
      ...(idAt(row) !== undefined && { id: idAt(row) }),
      exposure: units?.[row] ?? 1,
      factors: Object.fromEntries(values) as Item['factors'],
    };
  });
  const warnings = [
    ...table.warnings,
    ...repeatedItemWarnings(table, table.has(id.name) ? id.name : undefined, listedItems),
  ];
  if (table.unread.length > 0) {
    warnings.push(
      `${table.file}: these columns are not read: ${listed(table.unread)}.${units ? '' : ' Each row counts as one unit.'}`,
    );
  }
  return { items, table, warnings };
}

function cellReader(table: Table, { name, type }: ColumnRequest, words: Record<string, string> = {}) {
  if (type === 'number') {
    const numbers = table.numbers(name);
    return (row: number) => (Number.isNaN(numbers[row]) ? undefined : numbers[row]);
  }
  const { codes, levels } = table.labels(name);
  const meanings = new Map(Object.entries(words).map(([word, level]) => [levelKey(word), level]));
  const meant = levels.map((word) => meanings.get(levelKey(word)) ?? word);
  return (row: number): string | undefined => meant[codes[row]];
}
