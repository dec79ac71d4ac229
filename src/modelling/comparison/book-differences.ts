import type { ClaimSizes } from '../../book/schema/claim-sizes.js';
import type { Peril, RateBook } from '../../book/schema/rate-book.js';
import { GLM_KINDS, type RateTable } from '../../book/schema/relativities.js';
import type { Tariff as Manual } from '../../book/tariff/schema.js';
import type { Exhibit } from '../../exhibits/exhibit.js';

type Setting = number | string;

export interface BookDifference {
  /** A table, such as "fire frequency: Area", or a part of the manifest, such as "pricing". */
  part: string;
  /** The row of the table, or the key within the part. */
  item: string;
  /** Null where that book lacks it. */
  old: Setting | null;
  new: Setting | null;
  /** New ÷ old − 1, where both are numbers and the old is not zero. */
  change: number | null;
}

type Entry = [part: string, item: string, value: Setting];

/** A spreadsheet keeps 15 digits, so a difference beyond them is not an edit. */
const ROUNDING = 1e-13;

/** Every setting and table row in which two books differ, leaving out what is there only for the record. */
export function diffBooks(oldBook: RateBook, newBook: RateBook): BookDifference[] {
  const places = new Map<string, BookDifference>();
  for (const [side, book] of [['old', oldBook] as const, ['new', newBook] as const]) {
    for (const [part, item, value] of entriesOf(book)) {
      const key = JSON.stringify([part, item]);
      places.set(key, { part, item, old: null, new: null, change: null, ...places.get(key), [side]: value });
    }
  }
  const all = [...places.values()];
  const parts = [...new Set(all.map(({ part }) => part))];
  return all
    .map((place) => ({ ...place, change: relativeChange(place) }))
    .filter((place) => place.old !== place.new && Math.abs(place.change ?? 1) > ROUNDING)
    .sort((a, b) => parts.indexOf(a.part) - parts.indexOf(b.part));
}

const relativeChange = ({ old, new: now }: BookDifference) =>
  typeof old === 'number' && typeof now === 'number' && old !== 0 ? now / old - 1 : null;

function* entriesOf(book: RateBook): Generator<Entry> {
  const {
    formatVersion,
    version,
    provenance,
    factors,
    perils,
    pricing,
    credibility,
    tariff,
    examples = [],
    ...rest
  } = book;
  yield* settings('book', rest);
  for (const [name, factor] of Object.entries(factors)) yield* settings(`factor ${name}`, factor);
  for (const [name, peril] of Object.entries(perils)) yield* perilEntries(name, peril);
  if (tariff) yield* tariffEntries(tariff);
  for (const { name, expect } of examples) yield* settings('examples', expect, name);
  yield* settings('credibility', credibility);
  yield* settings('pricing', pricing);
}

function* tariffEntries({ tables = {}, steps = [] }: Manual): Generator<Entry> {
  for (const [name, { rows, value, ...table }] of Object.entries(tables)) {
    const keysOf = (row: (typeof rows)[number]) => row.slice(0, -1).join(' × ');
    yield* settings(`table ${name}`, table);
    for (const row of rows) yield [`table ${name}`, keysOf(row), row.at(-1) ?? 'blank'];
    // The first match wins, so a row that takes any value matters by where it stands.
    for (const [at, row] of rows.entries())
      if (/[*?]/.test(keysOf(row)) && at < rows.length - 1)
        yield [`table ${name}`, `${keysOf(row)} (comes before)`, keysOf(rows[at + 1])];
  }
  for (const [at, { id, ...step }] of steps.entries()) {
    yield* settings(`step ${id}`, {
      ...step,
      of: step.value === undefined ? (step.of ?? steps[at - 1]?.id) : undefined,
    });
  }
}

function* perilEntries(name: string, peril: Peril): Generator<Entry> {
  for (const kind of GLM_KINDS) {
    const tariff = peril[kind];
    if (!tariff) continue;
    yield [`${name} ${kind}`, 'base', tariff.base];
    for (const table of tariff.tables) yield* tableEntries(`${name} ${kind}`, table);
  }
  const { frequency, severity, purePremium, sizes, ...assumptions } = peril;
  if (sizes) yield* sizeEntries(`${name} claim sizes`, sizes);
  yield* settings(`peril ${name}`, assumptions);
}

function* sizeEntries(part: string, { bands, tables = [], implied, ...rest }: ClaimSizes): Generator<Entry> {
  for (const { from, ...band } of bands) yield* settings(part, band, `from ${from}`);
  yield* settings(part, rest);
  for (const table of tables) yield* tableEntries(part, table);
  if (!implied) return;
  yield [`${part}, implied severity`, 'base', implied.base];
  for (const table of implied.tables) yield* tableEntries(`${part}, implied severity`, table);
}

function* tableEntries(tariff: string, { factors, rows }: RateTable): Generator<Entry> {
  const part = `${tariff}: ${factors.join(' × ')}`;
  for (const { levels, value, refer } of rows) {
    const row = levels.length > 0 ? levels.join(' × ') : 'coefficient';
    yield [part, row, value];
    if (refer !== undefined) yield [part, `${row} (referral)`, refer];
  }
}

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The leaves of a nested value. A plain list, such as a factor's levels, is one leaf. */
function* settings(part: string, value: unknown, path = ''): Generator<Entry> {
  if (typeof value === 'number' || typeof value === 'string') yield [part, path, value];
  else if (typeof value === 'boolean') yield [part, path, String(value)];
  else if (Array.isArray(value)) {
    if (!value.some(isNested)) yield [part, path, value.join(', ')];
    else for (const [index, inner] of value.entries()) yield* settings(part, inner, `${path}[${index}]`);
  } else if (isNested(value)) {
    // Empty credibility is a decision, where none at all refers a risk that has experience.
    if ((path || part) === 'credibility' && Object.keys(value).length === 0) yield [part, path, 'no weight'];
    for (const [key, inner] of Object.entries(value))
      yield* settings(part, inner, path ? `${path}.${key}` : key);
  }
}

/** Six figures, or as many more as it takes to tell the two apart. */
function shown({ old, new: now }: BookDifference): (string | null)[] {
  const at = (digits: number) =>
    [old, now].map((value) =>
      typeof value === 'number' ? String(Number(value.toPrecision(digits))) : value,
    );
  return [6, 9, 12].map(at).find(([before, after]) => before !== after) ?? at(15);
}

export function differencesExhibit(differences: BookDifference[]): Exhibit {
  return {
    title: 'Differences between the books',
    columns: [
      { label: 'Part', format: 'text' },
      { label: 'Item', format: 'text' },
      { label: 'Old', format: 'text' },
      { label: 'New', format: 'text' },
      { label: 'Change', format: 'percent' },
    ],
    rows: differences.map((row) => [row.part, row.item, ...shown(row), row.change]),
    notes: differences.length === 0 ? ['The books do not differ.'] : [],
  };
}
