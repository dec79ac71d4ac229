// What the writer and the reader of a book's workbook agree on.
import { gunzipSync, gzipSync } from 'node:zlib';
import { LIMITS } from '../../core/limits.js';
import type { Path } from '../../core/schema/origin.js';
import type { RateBook } from '../schema/rate-book.js';
import { checkBook } from '../seal.js';

export const WORKBOOK_FORMAT = { setting: 'workbookFormat', version: 1 };

export const SHEETS = { guide: 'Read me', settings: 'Settings', exported: 'As exported' };

/** Where the manifest names a table's file, the settings name its sheet after this. */
export const SHEET_PREFIX = 'sheet: ';

export const mayNameSheet = (path: Path): boolean =>
  path[0] === 'perils' || (path[0] === 'tariff' && path[3] === 'file');

/** The whole book as cells of text, each well within what a cell can hold. */
export const packBook = (book: RateBook): string[] =>
  (
    gzipSync(JSON.stringify(book))
      .toString('base64')
      .match(/.{1,4000}/g) ?? []
  ).map((part) => `#${part}`);

/** Undefined if the cells are gone or were changed. */
export function unpackBook(cells: string[]): RateBook | undefined {
  const packed = Buffer.from(
    cells.flatMap((cell) => (cell.startsWith('#') ? cell.slice(1) : [])).join(''),
    'base64',
  );
  try {
    return checkBook(JSON.parse(gunzipSync(packed, { maxOutputLength: LIMITS.jsonBytes }).toString()));
  } catch {
    return undefined;
  }
}
