import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { UNCALCULATED } from '../../columns/parsed-cell.js';
import { Kind } from '../../rows.js';
import type { Content } from '../content.js';
import type { TypedCell } from '../typed-rows.js';
import { damaged } from '../zip.js';
import { columnOf, FormulaResults } from './xlsx-formulas.js';
import { CellText, isTrue, type Workbook } from './xlsx-parts.js';
import { visitXml, type Attributes } from './xml.js';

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
  const results = new FormulaResults();
  let formula: string | undefined;
  let [line, column, size, isHidden, isInFormula, hasValue] = [0, -1, 0, false, false, false];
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
        formula = undefined;
        hasValue = false;
      } else if (element === 'row') {
        const { r = line + 1, hidden } = attributes();
        if (!(Number(r) > line && Number(r) <= LIMITS.rows)) throw damaged();
        [row, line, column, isHidden] = [[], Number(r), -1, isTrue(hidden)];
      } else if (element === 'f') [formula, isInFormula] = ['', true];
      else if (element === 'v' || element === 'is') hasValue = true;
      else if (element === 'mergeCell') merges.push(attributes().ref ?? '');
    },
    text(value) {
      if (isInFormula) formula += value;
      else text.add(value);
    },
    close(element) {
      text.close(element);
      isInFormula = false;
      if (element === 'c') {
        const stored = text.take(cell.t === 'inlineStr');
        // Only a formula that gives text can give nothing.
        const isMissing = formula !== undefined && stored === '' && !(cell.t === 'str' && hasValue);
        const value = isMissing ? UNCALCULATED : valueOf(stored, cell, workbook);
        if (column < 0 || column >= LIMITS.columns) throw damaged();
        if (value !== undefined) row[column] = value;
        if (formula !== undefined && !isMissing && cell.t !== 's')
          results.add({ row, line, column, formula }, stored);
      } else if (element === 'row' && row.length > 0) {
        grow(row.length);
        sheet.rows.push(row);
        sheet.lines.push(line);
        if (isHidden) sheet.hiddenLines.push(line);
      }
    },
    isDone: () => sheet.rows.length >= mostRows,
  });
  results.markUncalculated(sheet.rows, sheet.lines, workbook.awaitsCalculation);
  const positions = new Map(merges.length > 0 ? sheet.lines.map((each, at) => [each, at]) : []);
  for (const range of merges) fillDown(sheet, positions, range, grow);
  return sheet;
}

function valueOf(text: string, { t: type, s: style }: Attributes, workbook: Workbook): TypedCell {
  if (text === '') return undefined;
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
  if (typeof shown === 'object') return { kind: Kind.NUMBER, value, currency: shown.currency };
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
  const merged = rows[first][column];
  const value = typeof merged === 'object' && merged.kind === Kind.NUMBER ? merged.value : merged;
  for (let at = first + 1; lines[at] <= bottom; at++) {
    grow(Math.max(1, column + 1 - rows[at].length));
    rows[at][column] = typeof value === 'number' ? { kind: Kind.MERGED_NUMBER, value } : value;
  }
}
