import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { UNCALCULATED } from '../columns/parsed-cell.js';
import { Kind } from '../rows.js';
import type { Content } from './content.js';
import type { TypedCell } from './typed-rows.js';
import { CellText, isTrue, type Workbook } from './xlsx-parts.js';
import { visitXml, type Attributes } from './xml.js';
import { damaged } from './zip.js';

/** The rows that hold anything, and their numbers. */
export interface Sheet {
  rows: TypedCell[][];
  lines: number[];
  hiddenLines: number[];
}

const LAST_SERIAL = 2_957_003;

export async function readSheet(content: Content, workbook: Workbook, mostRows = Infinity): Promise<Sheet> {
  const sheet: Sheet = { rows: [], lines: [], hiddenLines: [] };
  const merges: string[] = [];
  const text = new CellText();
  let row: TypedCell[] = [];
  let cell: Attributes = {};
  let [line, column, size, isHidden, hasFormula] = [0, -1, 0, false, false];
  const grow = (cells: number) => {
    if ((size += cells) <= LIMITS.sheetCells) return;
    throw new InputError(`The sheet is over the limit of ${LIMITS.sheetCells} cells. Save it as CSV.`);
  };
  await visitXml(content, {
    open(element, attributes) {
      text.open(element);
      if (element === 'c') {
        cell = attributes();
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
        hasFormula = false;
      } else if (element === 'row') {
        const { r = line + 1, hidden } = attributes();
        if (!(Number(r) > line && Number(r) <= LIMITS.rows)) throw damaged();
        [row, line, column, isHidden] = [[], Number(r), -1, isTrue(hidden)];
      } else if (element === 'f') hasFormula = true;
      else if (element === 'mergeCell') merges.push(attributes().ref ?? '');
    },
    text: (value) => text.add(value),
    close(element) {
      text.close(element);
      if (element === 'c') {
        const value = valueOf(text.take(), cell, hasFormula, workbook);
        if (column < 0 || column >= LIMITS.columns) throw damaged();
        if (value !== undefined) row[column] = value;
      } else if (element === 'row' && row.length > 0) {
        grow(row.length);
        sheet.rows.push(row);
        sheet.lines.push(line);
        if (isHidden) sheet.hiddenLines.push(line);
      }
    },
    isDone: () => sheet.rows.length >= mostRows,
  });
  const positions = new Map(merges.length > 0 ? sheet.lines.map((each, at) => [each, at]) : []);
  for (const range of merges) fillDown(sheet, positions, range, grow);
  return sheet;
}

/** From 0, for a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function valueOf(
  text: string,
  { t: type, s: style }: Attributes,
  hasFormula: boolean,
  workbook: Workbook,
): TypedCell {
  if (text === '') return hasFormula && type !== 'str' ? UNCALCULATED : undefined;
  if (type === 's') {
    if (!(Number(text) in workbook.strings)) throw damaged();
    return workbook.strings[Number(text)] || undefined;
  }
  if (type === 'b') return isTrue(text) ? 'TRUE' : 'FALSE';
  const value = Number(text);
  if ((type !== undefined && type !== 'n') || !Number.isFinite(value)) return text;
  const shown = workbook.styles[Number(style ?? 0)];
  if (shown === 'date' && value >= 1 && value <= LAST_SERIAL) {
    return { kind: Kind.DATE, value: Math.floor(value + 1e-9) + workbook.epoch };
  }
  return typeof shown === 'number' && /^\d+$/.test(text) ? text.padStart(shown, '0') : value;
}

/** A cell merged over several rows belongs to each. A figure is marked, since it must not count twice. */
function fillDown(
  { rows, lines }: Sheet,
  positions: Map<number, number>,
  range: string,
  grow: (cells: number) => void,
): void {
  const [top, bottom] = (range.match(/\d+/g) ?? []).map(Number);
  const first = positions.get(top);
  if (first === undefined) return;
  const column = columnOf(range);
  const value = rows[first][column];
  for (let at = first + 1; lines[at] <= bottom; at++) {
    grow(Math.max(1, column + 1 - rows[at].length));
    rows[at][column] = typeof value === 'number' ? { kind: Kind.MERGED_NUMBER, value } : value;
  }
}
