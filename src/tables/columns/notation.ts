import { civilDay, isoDate } from '../../core/calendar.js';
import { Kind, type Cells } from '../rows.js';
import type { TablePart } from '../table.js';
import { parseDate, serialDay } from './parse-date.js';
import { COMMA, parseNumber, plainNumber, POINT } from './parse-number.js';
import type { ParsedCell, Side } from './parsed-cell.js';

/** How numbers are written, or how dates are. Pairs are by `Side`. */
export interface Notation {
  type: 'number' | 'date';
  /** What a cell that cannot be read should have been. */
  expected: string;
  conventions: [string, string];
  settings: [string, string];
  /** The side that the user has given. */
  given?: Side;
  /** The value of a typed cell or of the commonest text, without making a string. NaN for the rest. */
  quick(cells: Cells, cell: number, side: Side | undefined): number;
  parse(text: string): ParsedCell | undefined;
  /** The side that a cell's form and its file's delimiter point to, short of proof. */
  customary(text: string, delimiter: string | undefined): Side | undefined;
  show(value: number): string;
}

const sideOf = <T>(setting: T | undefined, first: T): Side | undefined =>
  setting === undefined ? undefined : setting === first ? 0 : 1;

const MARKS = [POINT, COMMA];

export const numberNotation = ({ decimal }: TablePart): Notation => ({
  type: 'number',
  expected: 'a number. Write one such as 1200.5, with no words or units',
  conventions: ['a decimal point', 'a decimal comma'],
  settings: ['`decimal: "."`', '`decimal: ","`'],
  given: sideOf(decimal, '.'),
  quick({ bytes, starts, ends, kinds, numbers }, cell, side) {
    if (kinds[cell] === Kind.NUMBER) return numbers[cell];
    return plainNumber(bytes, starts[cell], ends[cell], side === undefined ? -1 : MARKS[side]);
  },
  parse: parseNumber,
  customary: (text, delimiter) => (delimiter === ',' || /^[-(]?[£$][\d ]+,/.test(text) ? 0 : undefined),
  show: String,
});

export function dateNotation({ dateOrder }: TablePart, epoch: number | undefined): Notation {
  // A column has few distinct dates, and parsing one is slow.
  const known = new Map<string, ParsedCell | undefined>();
  return {
    type: 'date',
    expected: 'a date. Write one such as 2025-12-31',
    conventions: ['the day first', 'the month first'],
    settings: ['`dateOrder: dmy`', '`dateOrder: mdy`'],
    given: sideOf(dateOrder, 'dmy'),
    quick({ bytes, starts, ends, kinds, numbers }, cell) {
      if (kinds[cell] === Kind.DATE) return numbers[cell];
      const at = starts[cell];
      if (kinds[cell] === Kind.NUMBER) return serialDay(numbers[cell], epoch);
      if (ends[cell] - at !== 10 || bytes[at + 4] !== 0x2d || bytes[at + 7] !== 0x2d) return NaN;
      const year = plainNumber(bytes, at, at + 4, -1);
      return civilDay(year, plainNumber(bytes, at + 5, at + 7, -1), plainNumber(bytes, at + 8, at + 10, -1));
    },
    parse(text) {
      if (known.size > 50_000) known.clear();
      if (!known.has(text)) known.set(text, parseDate(text, epoch));
      return known.get(text);
    },
    customary: () => undefined,
    show: isoDate,
  };
}
