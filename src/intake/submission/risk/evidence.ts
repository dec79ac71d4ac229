// What a row, or the cover sheet, says about a factor's level: in words, and through the book's look-ups.
import type { CompiledFactor } from '../../../book/compile/factors.js';
import { levelsInCell } from '../../../book/schema/intake.js';
import type { LookUpTable } from '../../../book/tariff/tables/table.js';
import { InputError } from '../../../core/errors.js';
import { quoted } from '../../../core/label.js';
import { named } from '../../../core/records.js';
import type { SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import type { Table } from '../layout/columns.js';
import type { PlacedCell } from '../places.js';
import { isNil } from '../values.js';
import type { BookMeaning } from '../vocabulary.js';

export type Stated = { heading: string; cell: PlacedCell; about: string[] };

/** The cells of one item that have some meaning, and are not blank. */
export type CellsOf = (meaning: BookMeaning) => Stated[];

export interface Evidence {
  /** As "GVW 7.5t". */
  said: string;
  /** None where the book has no row for it. */
  levels: string[];
  /** It is a description that none of a look-up's patterns fits. */
  isUnknown?: boolean;
}

export const POSTCODE = /\b[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}\b|(?:^|[ ,])[a-z]{1,2}\d[a-z\d]?$/i;
const WEIGHT = /^(.*\d) ?(kgs?|t|te|tons?|tonnes?|lbs?)?\.?( gvw)?$/i;
/** No vehicle weighs so few kilograms, or more tonnes. */
const MOST_TONNES = 100;

function kilograms({ heading, cell }: Stated, { values }: Context): number | undefined {
  const [, figure, own] = WEIGHT.exec(cell.text) ?? [];
  if (figure === undefined) return undefined;
  const written = /^\d\d?[.,]\d\d?$/.test(figure)
    ? Number(figure.replace(',', '.'))
    : values.number({ ...cell, text: figure });
  if (!written || written < 0) return undefined;
  // A column for both gives a car its engine size.
  if (
    own === undefined &&
    /\bcc\b/i.test(heading) &&
    written >= MOST_TONNES &&
    written < 7000 &&
    written !== 3500
  )
    return undefined;
  const unit = own ?? /\b(kgs?|lbs?)\b/i.exec(heading)?.[0] ?? (written < MOST_TONNES ? 't' : 'kg');
  const weight = Math.round(written * (/^t/i.test(unit) ? 1000 : /^l/i.test(unit) ? 0.45359237 : 1));
  return weight >= MOST_TONNES && weight <= MOST_TONNES * 2000 ? weight : undefined;
}

function keyOf(
  table: LookUpTable,
  at: number,
  stated: Stated[],
  context: Context,
): string | number | undefined {
  const texts = stated.map(({ cell }) => cell.text);
  const match = table.matches[at];
  if (match === 'postcode')
    return texts
      .map((text) => POSTCODE.exec(text)?.[0].replace(/^[ ,]/, ''))
      .sort((a, b) => (b?.length ?? 0) - (a?.length ?? 0))[0];
  if (match === 'wildcard') return texts.join(' ');
  if (match === 'exact' || match === 'prefix') return texts[0] ?? '';
  if (stated.length === 0) return undefined;
  const { unit } = named(context.vocabulary.compiled.book.intake?.columns, table.definition.keys[at]) ?? {};
  return unit ? kilograms(stated[0], context) : context.values.number(stated[0].cell);
}

export function lookedUp(factor: CompiledFactor, cellsOf: CellsOf, context: Context): Evidence[] {
  const { vocabulary } = context;
  const { tables, factors } = vocabulary.compiled;
  return (vocabulary.about(factor).lookUps ?? []).flatMap((name) => {
    const table = tables.table(name)!;
    const stated = table.definition.keys.map((key) =>
      cellsOf(factors.byName.has(key) ? `factor:${key}` : `column:${key}`),
    );
    if (stated.flat().length === 0) return [];
    const keys = stated.map((own, at) => keyOf(table, at, own, context));
    const said = stated
      .flatMap((own, at) => {
        const text = table.matches[at] === 'postcode' ? keys[at] : undefined;
        const label = own.length > 1 || text !== undefined ? table.definition.keys[at] : own[0]?.heading;
        return own.length === 0
          ? []
          : `${label} ${quoted(String(text ?? own.map(({ cell }) => cell.text).join(' ')))}`;
      })
      .join(', ');
    try {
      if (keys.some((key) => key === undefined || Number.isNaN(key))) return { said, levels: [] };
      const cell = String(table.lookUp(keys as (string | number)[]));
      const levelsFor = (text: string) => vocabulary.levelsFor(factor, text);
      return { said, levels: levelsInCell(cell, (text) => levelsFor(text).length > 0).flatMap(levelsFor) };
    } catch (error) {
      if (error instanceof InputError)
        return { said, levels: [], isUnknown: table.matches.includes('wildcard') };
      throw error;
    }
  });
}

/** The level that a row's comments mention, such as "Third party only". */
export function commentedOn(
  factor: CompiledFactor,
  { table, row }: { table: Table; row: SheetRow },
  { vocabulary }: Context,
): Evidence[] {
  return table.comments().flatMap((column) => {
    const { text } = table.cell(row, column);
    const level = text && !isNil({ text }) ? vocabulary.levelMentioned(factor, text) : undefined;
    return level === undefined ? [] : { said: `${column.heading} ${quoted(text)}`, levels: [level] };
  });
}
