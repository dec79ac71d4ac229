// OpenDocument sheets. SheetJS drops a cell that has a value or a formula but no text, as programs write them.
import { parseIsoDate } from '../../../core/calendar.js';
import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { plainCurrencyIn } from '../../columns/currency-marks.js';
import { EPOCH_1900 } from '../../columns/parse-date.js';
import { parseNumber } from '../../columns/parse-number.js';
import { spreadsheetError, UNCALCULATED } from '../../columns/parsed-cell.js';
import type { Content } from '../content.js';
import {
  cellCounter,
  currencyFormat,
  dateCell,
  emptySheet,
  passwordProtected,
  textCell,
  withFormula,
  type PlainCell,
  type PlainSheet,
  type PlainWorkbook,
} from './plain-sheet.js';
import { unescaped, visitXml, type Attributes } from './xml.js';

// Comments, drawings and the record of tracked changes hold text and tables that are not the sheet's.
const SKIPPED_ELEMENTS = ['annotation', 'frame', 'custom-shape', 'shapes', 'tracked-changes', 'dde-links'];
const MOST_SPACES = 100;
const CELLS = ['table-cell', 'covered-table-cell'];

export async function readOds(parts: Map<string, Content>): Promise<PlainWorkbook> {
  await visitXml(parts.get('meta-inf/manifest.xml'), {
    open(element) {
      if (element === 'encryption-data') throw passwordProtected();
    },
  });
  const sheets: PlainSheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  const count = cellCounter();
  let [sheet, cells] = [emptySheet(''), [] as PlainCell[]];
  let [rowAttributes, cellAttributes]: Attributes[] = [{}, {}];
  let [row, column, skippedDepth, paragraphs, text, isSpreadsheet] = [0, 0, 0, 0, '', false];
  let style: string | undefined;

  function closeCell() {
    const cell = cellOf(cellAttributes, text);
    const repeats = times(cellAttributes['table:number-columns-repeated']);
    const height = times(cellAttributes['table:number-rows-spanned']);
    const width = times(cellAttributes['table:number-columns-spanned']);
    if (cell) {
      count(0, row + height, column + repeats + width - 1);
      for (let copy = 0; copy < repeats; copy++) cells[column + copy] = cell;
      if (height * width > 1)
        sheet.merges.push({ s: { r: row, c: column }, e: { r: row + height - 1, c: column + width - 1 } });
    }
    column += repeats;
  }

  function closeRow() {
    const repeats = times(rowAttributes['table:number-rows-repeated']);
    if (cells.length > 0) count(repeats * cells.length, row + repeats, 0);
    for (let copy = 0; cells.length > 0 && copy < repeats; copy++) {
      sheet.rows[row + copy] = cells.slice();
      if ((rowAttributes['table:visibility'] ?? 'visible') !== 'visible') sheet.hiddenRows.push(row + copy);
    }
    row += repeats;
  }

  await visitXml(parts.get('content.xml'), {
    open(element, read) {
      if (skippedDepth > 0 || SKIPPED_ELEMENTS.includes(element)) skippedDepth++;
      else if (CELLS.includes(element)) [cellAttributes, text] = [read(), ''];
      else if (element === 'p') [paragraphs, text] = [paragraphs + 1, `${text}\n`];
      else if (element === 's') text += ' '.repeat(Math.min(times(read()['text:c']), MOST_SPACES));
      else if (element === 'tab') text += '\t';
      else if (element === 'line-break') text += '\n';
      else if (element === 'table-row') [rowAttributes, cells, column] = [read(), [], 0];
      else if (element === 'spreadsheet') isSpreadsheet = true;
      else if (element === 'style') style = read()['style:name'];
      else if (element === 'table-properties' && read()['table:display'] === 'false') hiddenStyles.add(style);
      else if (element === 'table') {
        const { 'table:name': name = `Sheet${sheets.length + 1}`, 'table:style-name': styleName = '' } =
          read();
        [sheet, row] = [{ ...emptySheet(unescaped(name)), isHidden: hiddenStyles.has(styleName) }, 0];
        if (sheets.push(sheet) > LIMITS.columns) count(Infinity, 0, 0);
      }
    },
    text(value) {
      if (skippedDepth === 0 && paragraphs > 0) text += value;
    },
    close(element) {
      if (skippedDepth > 0) skippedDepth--;
      else if (element === 'p') paragraphs--;
      else if (element === 'table-cell') closeCell();
      else if (element === 'covered-table-cell')
        column += times(cellAttributes['table:number-columns-repeated']);
      else if (element === 'table-row') closeRow();
    },
  });
  if (isSpreadsheet && sheets.length > 0) return { sheets, warnings: [] };
  throw new InputError(
    'This OpenDocument file is not a spreadsheet. Copy the table to one, or to a CSV file.',
  );
}

const times = (attribute = '1'): number => Math.max(1, Math.floor(Number(attribute)) || 1);

/** Each of the cell's `paragraphs` starts with a line break. */
function cellOf(attributes: Attributes, paragraphs: string): PlainCell | undefined {
  const shown = paragraphs.trim();
  const type = attributes['office:value-type'];
  if (attributes['calcext:value-type'] === 'error' || spreadsheetError(shown)) {
    // ### is only a column too narrow for its figure.
    if (!/^#+$/.test(shown)) return textCell(spreadsheetError(shown) ? shown : '#VALUE!');
  }
  const figure = attributes['office:value'];
  if (figure && type !== 'string' && Number.isFinite(Number(figure))) {
    const value = Number(figure);
    // A format pads 7 to 007; and a program may write an id with more digits than a number holds.
    if (/^0\d+$/.test(shown) && Number(shown) === value)
      return { t: 'n', v: value, z: '0'.repeat(shown.length) };
    if (/^\d+$/.test(figure) && !Number.isSafeInteger(value)) return textCell(figure);
    const currency = attributes['office:currency'] ?? parseNumber(shown)?.currency ?? plainCurrencyIn(shown);
    // of:=SUM([.C2:.E2]) is SUM(C2:E2).
    const formula = attributes['table:formula']?.replace(/^\w*:?=|\[\.|]|(?<=:)\./g, '');
    return withFormula({ t: 'n', v: value, ...(currency && { z: currencyFormat(currency) }) }, formula);
  }
  const date = attributes['office:date-value']?.slice(0, 10);
  if (date) {
    const serial = parseIsoDate(date) - EPOCH_1900;
    return serial >= 1 ? dateCell(serial) : textCell(date);
  }
  if (type === 'boolean')
    return { t: 'b', v: ['true', '1'].includes(attributes['office:boolean-value'] ?? '') };
  const text = unescaped(attributes['office:string-value'] ?? '') || (shown && paragraphs.slice(1));
  if (text !== '') return textCell(text);
  // A result of "" may have no type, but it has an empty paragraph.
  return attributes['table:formula'] && type !== 'string' && paragraphs === ''
    ? textCell(UNCALCULATED)
    : undefined;
}
