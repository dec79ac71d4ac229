// The reader of tables tidies a label, and refuses one such as #N/A. Text that must come back exactly, and
// would not, is written in escapes.
import { columnKey, labelKey, tidyLabel } from '../../core/label.js';
import { spreadsheetError } from '../../tables/columns/parsed-cell.js';
import { RATE_COLUMNS } from '../schema/rate-columns.js';

const EXACT = /^\(exactly\) ((?:[a-z\d .,]|\\u[\da-f]{4})+)$/;

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** No two of these differ only in case or spacing. */
export const escapeLabel = (text: string): string =>
  `(exactly) ${text.replace(/[^a-z\d .,]|(?<=^| ) | $/g, escaped)}`;

export function unescapeLabel(cell: string): string {
  const text = EXACT.exec(cell)?.[1].replace(/\\u(.{4})/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  return text !== undefined && escapeLabel(text) === cell ? text : cell;
}

/** Whether a cell that held this would be read as blank, as an error or as another label. */
export const isUnreadable = (text: string): boolean =>
  tidyLabel(text) === '' ||
  spreadsheetError(tidyLabel(text)) !== undefined ||
  labelKey(tidyLabel(text)) !== labelKey(text) ||
  /^\(exactly\)/.test(labelKey(text)) ||
  // Half a surrogate pair has no UTF-8, and a spreadsheet drops the others.
  /[\p{Cs}\uFFFE\uFFFF]|[^\P{Cc}\t\r\n]/u.test(text);

/** Whether a cell gives back the very spelling. */
export const keepsSpelling = (text: string): boolean => tidyLabel(text) === text && !isUnreadable(text);

/** A factor's heading. The reader matches headings loosely, and tells a file's format from its first bytes. */
export function headingOf(factor: string): string {
  const isTaken = Object.values(RATE_COLUMNS).some((name) => columnKey(name) === columnKey(factor));
  return isTaken || isUnreadable(factor) || /^(<|sep=|%PDF|MIME-Version:)/i.test(factor.trim())
    ? escapeLabel(factor)
    : factor;
}

/** The reader of YAML takes a no-break space after a comma for a plain one, and YAML bars most of the rest. */
export const FRAGILE_IN_YAML = /[\u007F-\u00A0\u2028\u2029\uFEFF\uFFFE\uFFFF]/g;

/** For YAML or JSON in which those characters stand only within double quotes. */
export const withEscapes = (text: string): string => text.replace(FRAGILE_IN_YAML, escaped);
