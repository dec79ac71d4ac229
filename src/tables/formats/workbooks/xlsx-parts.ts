// The parts of a workbook that its sheets' cells refer to.
import { posix } from 'node:path';
import { civilDay } from '../../../core/calendar.js';
import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { currencyOfFormat } from '../../columns/currency-marks.js';
import { EPOCH_1900 } from '../../columns/parse-date.js';
import type { Content } from '../content.js';
import { damaged, zipParts } from '../zip.js';
import { unescaped, visitXml } from './xml.js';

/** How a number is shown, where that changes what it is: as a date, padded with zeros to a width, or as money. */
export type NumberStyle = 'date' | number | { currency: string } | undefined;

export interface Workbook {
  sheets: { name: string; isHidden: boolean; content: Content }[];
  strings: string[];
  styles: NumberStyle[];
  epoch: number;
  /** Whether its writer asked for every formula to be calculated when it is next opened. */
  awaitsCalculation: boolean;
}

export async function readWorkbookParts(bytes: Buffer): Promise<Workbook> {
  const parts = zipParts(bytes);
  const main = (await relationsOf('', parts)).find(({ type }) => type === 'officeDocument')?.path ?? '';
  if (!/workbook[^/]*\.xml$/.test(main)) {
    throw new InputError(
      'This is a zip archive, or an ods or xlsb workbook. Unzip it, or save it as xlsx or CSV.',
    );
  }
  const relations = await relationsOf(main, parts);
  const partOf = (wanted: string) => parts.get(relations.find(({ type }) => type === wanted)?.path ?? '');
  const sheets: Workbook['sheets'] = [];
  let epoch = EPOCH_1900;
  let awaitsCalculation = false;
  await visitXml(parts.get(main), {
    open(element, read) {
      if (element === 'workbookPr' && isTrue(read().date1904)) epoch = civilDay(1904, 1, 1);
      if (element === 'calcPr') awaitsCalculation = isTrue(read().fullCalcOnLoad);
      if (element !== 'sheet') return;
      const { name = '', state = 'visible', ...rest } = read();
      const reference = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
      // A macro module from an old workbook is listed as a sheet, with no part of its own.
      if (!reference && (reference === '' || state !== 'visible')) return;
      const relation = relations.find(({ id }) => id === reference);
      const content = parts.get(relation?.path ?? '');
      if (relation && relation.type !== 'worksheet') return;
      if (!content) throw damaged();
      sheets.push({ name: unescaped(name), isHidden: state !== 'visible', content });
    },
  });
  if (sheets.length === 0) throw damaged();
  return {
    sheets,
    epoch,
    awaitsCalculation,
    strings: await sharedStrings(partOf('sharedStrings')),
    styles: await numberStyles(partOf('styles')),
  };
}

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';

async function relationsOf(part: string, parts: Map<string, Content>) {
  const { dir, base } = posix.parse(part);
  const relations: { id?: string; type: string; path: string }[] = [];
  await visitXml(parts.get(posix.join(dir, '_rels', `${base}.rels`)), {
    open(element, read) {
      if (element !== 'Relationship') return;
      const { Id: id, Type = '', Target = '' } = read();
      const path = posix.resolve('/', dir, unescaped(Target)).slice(1).toLowerCase();
      relations.push({ id, type: posix.basename(Type), path });
    },
  });
  return relations;
}

/** Collects the text of a cell or a shared string, without the phonetic guides of Japanese text. */
export class CellText {
  private value = '';
  private inline?: string;
  private within?: 'v' | 't';
  private isPhonetic = false;

  open(element: string): void {
    this.within = element === 'v' || (element === 't' && !this.isPhonetic) ? element : undefined;
    if (element === 'rPh') this.isPhonetic = true;
  }

  add(text: string): void {
    if (this.within === 'v') this.value += text;
    else if (this.within === 't') this.inline = (this.inline ?? '') + text;
  }

  close(element: string): void {
    this.within = undefined;
    if (element === 'rPh') this.isPhonetic = false;
  }

  /** Some programs write both a value and an inline string. The cell's type says which counts. */
  take(isInline = true): string {
    const value = (isInline ? this.inline || this.value : this.value || this.inline) ?? '';
    this.value = '';
    this.inline = undefined;
    // A character that XML bars is written as _x000D_.
    if (!value.includes('_x')) return value;
    return value.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

async function sharedStrings(content: Content | undefined): Promise<string[]> {
  const strings: string[] = [];
  const text = new CellText();
  await visitXml(content, {
    open: (element) => text.open(element),
    text: (value) => text.add(value),
    close(element) {
      text.close(element);
      if (element === 'si' && strings.push(text.take()) > LIMITS.sheetCells) throw damaged();
    },
  });
  return strings;
}

async function numberStyles(content: Content | undefined): Promise<NumberStyle[]> {
  const formats = new Map<number, string>();
  const styles: NumberStyle[] = [];
  let section = '';
  await visitXml(content, {
    open(element, read) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(element)) section = element;
      if (element !== 'numFmt' && element !== 'xf') return;
      const { numFmtId, formatCode = '' } = read();
      const id = Number(numFmtId);
      if (section === 'numFmts') formats.set(id, unescaped(formatCode));
      if (section === 'cellXfs') styles.push(styleOf(id, formats.get(id)));
    },
  });
  return styles;
}

/** The built-in formats that show a date, with those of East Asia (ECMA-376, part 1, 18.8.30). */
const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58];

function styleOf(id: number, format: string | undefined): NumberStyle {
  if (format === undefined) return BUILT_IN_DATES.includes(id) ? 'date' : undefined;
  if (/^0{2,30}$/.test(format)) return format.length;
  const codes = format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (/[dy]|mmm/i.test(codes) && !/[#0]/.test(codes.replace(/s\.0+/, ''))) return 'date';
  const currency = currencyOfFormat(format.slice(0, 255));
  return currency === undefined ? undefined : { currency };
}
