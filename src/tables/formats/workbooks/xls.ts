// Excel's other formats: xls, xlsb and XML Spreadsheet 2003.
import { CFB, read, set_cptable, type CellObject, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { InputError } from '../../../core/errors.js';
import { LIMITS, mebibytes } from '../../../core/limits.js';
import { UNCALCULATED } from '../../columns/parsed-cell.js';
import type { Content } from '../content.js';
import { isXls } from '../signatures.js';
import { damaged } from '../zip.js';
import {
  cellCounter,
  passwordProtected,
  textCell,
  withFormula,
  type PlainCell,
  type PlainWorkbook,
} from './plain-sheet.js';

// Excel 95 keeps its text in the code page of the machine that saved it.
set_cptable(codePages);

/** `parts` are those of an xlsb file. */
export async function readXls(bytes: Buffer, parts?: Map<string, Content>): Promise<PlainWorkbook> {
  if (parts) await checkParts(parts);
  const workbook = parsed(bytes, parts !== undefined);
  const found = workbook.SheetNames.map((name, at) => {
    // The library silently skips a sheet that it cannot read.
    if (!Object.hasOwn(workbook.Sheets, name)) throw damaged();
    return { name, sheet: workbook.Sheets[name], isHidden: Boolean(workbook.Workbook?.Sheets?.[at]?.Hidden) };
  }).filter(({ sheet }) => (sheet['!type'] ?? 'sheet') === 'sheet');
  if (found.length === 0) throw damaged();
  const formulas = found.flatMap(({ sheet }) =>
    (sheet['!data'] ?? []).flatMap((row) => row.filter((cell) => cell.f)),
  );
  // A library that writes a formula stores an empty text, or 0, as its result. So may a formula that was worked out.
  const areEmpty =
    formulas.every(({ v }) => v === '' || v === undefined) && !formulas.every(({ f }) => f!.includes('""'));
  const areZero = formulas.length > 0 && formulas.every(({ v }) => v === 0);
  return {
    sheets: found.map(({ name, sheet, isHidden }) => ({
      name,
      isHidden,
      rows: (sheet['!data'] ?? []).map((row) => plainRow(row, areEmpty)),
      hiddenRows: (sheet['!rows'] ?? []).flatMap((row, at) => (row?.hidden ? at : [])),
      merges: sheet['!merges'] ?? [],
    })),
    date1904: Boolean(workbook.Workbook?.WBProps?.date1904),
    warnings: areZero
      ? [
          'Every formula holds 0, which suggests that a program wrote them and they were never calculated. Open the workbook in a spreadsheet, recalculate it and save it.',
        ]
      : [],
  };
}

/** The library unzips every part at once, and checks no size or checksum. */
async function checkParts(parts: Map<string, Content>): Promise<void> {
  let size = 0;
  for (const content of parts.values()) {
    for await (const chunk of content()) {
      if ((size += chunk.length) <= LIMITS.convertedBytes) continue;
      throw new InputError(
        `The workbook unzips to over the limit for its format of ${mebibytes(LIMITS.convertedBytes)}. Save it as xlsx or CSV.`,
      );
    }
  }
}

function parsed(bytes: Buffer, isZipped: boolean): WorkBook {
  try {
    if (!isZipped && !isWhole(bytes)) throw damaged();
    // Hidden rows come only with the styles. Dates stay as serials, so that no time zone touches them.
    return read(bytes, { dense: true, cellNF: true, cellStyles: true, cellHTML: false, cellDates: false });
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (!/password|encrypt/i.test(String(error))) throw damaged();
    throw passwordProtected();
  }
}

interface CompoundFile {
  FileIndex: { name: string; size: number; content?: Uint8Array }[];
}

/** The library reads what there is of a file that is cut off. A whole one has closed every sheet it began. */
function isWhole(bytes: Buffer): boolean {
  if (!isXls(bytes))
    return /Workbook>\s*$/.test(bytes.subarray(-400).toString('latin1').replaceAll('\0', ''));
  let records = bytes;
  if (bytes[0] === 0xd0) {
    const { FileIndex: streams } = (CFB as { parse(bytes: Buffer): CompoundFile }).parse(bytes);
    if (streams.some(({ name }) => name === 'EncryptedPackage')) throw new Error('encrypted');
    const stream = streams.find(({ name }) => /^(work)?book$/i.test(name));
    if (!stream?.content || stream.content.length < stream.size) return false;
    records = Buffer.from(stream.content);
  }
  const count = cellCounter();
  let open = 0;
  for (let at = 0; at + 4 <= records.length; at += 4 + records.readUInt16LE(at + 2)) {
    const type = records.readUInt16LE(at);
    if ([0x009, 0x209, 0x409, 0x809].includes(type)) open++;
    else if (type === 0x00a) open--;
    else count(cellsIn(type, records.readUInt16LE(at + 2)), 0, 0);
  }
  return open <= 0;
}

/** Counted before the library makes an object of each. MulRk and MulBlank records hold several. */
function cellsIn(type: number, length: number): number {
  if (type === 0x0bd || type === 0x0be) return Math.max(0, length - 6) / (type === 0x0bd ? 6 : 2);
  return Number([0x006, 0x0fd, 0x201, 0x203, 0x204, 0x205, 0x27e].includes(type));
}

function plainRow(row: CellObject[], areFormulasEmpty: boolean): PlainCell[] {
  const cells: PlainCell[] = [];
  row.forEach(({ t: type, v: value, z: format, f: formula, w: shown }, column) => {
    const isMissing = value === undefined || type === 'z' || Number.isNaN(value);
    if (formula && (isMissing || areFormulasEmpty)) cells[column] = textCell(UNCALCULATED);
    else if (type === 'e') cells[column] = textCell(shown?.startsWith('#') ? shown : '#VALUE!');
    else if (Number.isNaN(value)) cells[column] = textCell('#NUM!');
    else if (!isMissing && value !== '')
      cells[column] = withFormula({ t: type, v: value, ...(format && { z: format }) }, formula);
  });
  return cells;
}
