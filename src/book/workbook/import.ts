import { isoDate } from '../../core/calendar.js';
import { InputError, withFileContext, type Fault } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import { suggestion } from '../../core/nearest.js';
import { pathText } from '../../core/schema/origin.js';
import { spreadsheetError } from '../../tables/columns/parsed-cell.js';
import type { TypedCell } from '../../tables/formats/typed-rows.js';
import { asXlsx } from '../../tables/formats/workbooks/as-xlsx.js';
import { readWorkbookParts } from '../../tables/formats/workbooks/xlsx-parts.js';
import { readSheet, type Sheet } from '../../tables/formats/workbooks/xlsx-sheet.js';
import { Kind } from '../../tables/rows.js';
import { csvLine } from '../../tables/write-csv.js';
import { bookWarnings } from '../check/warnings.js';
import { compileBook, type CompiledBook } from '../compile/book.js';
import { withEscapes } from '../files/exact-text.js';
import { bookFromFiles } from '../files/read.js';
import { MANIFEST_FILE } from '../schema/manifest.js';
import type { RateBook } from '../schema/rate-book.js';
import { bookSheets } from './export.js';
import { mayNameSheet, SHEET_PREFIX, SHEETS, unpackBook, WORKBOOK_FORMAT } from './layout.js';
import { assemble, settingName, settingPath, settingValue, type Setting } from './settings.js';

export interface ImportedBook {
  book: RateBook;
  /** The book before anyone edited the workbook, unless its sheet has been removed. */
  exported?: RateBook;
  warnings: string[];
}

/** Reads and checks a book's workbook. A fault names its sheet and row. */
export const importWorkbook = (bytes: Uint8Array, file: string): Promise<ImportedBook> =>
  withFileContext(file, async () => {
    const converted = await asXlsx(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const workbook = await readWorkbookParts(converted.xlsx);
    const unread = new Set(workbook.sheets);
    const sheetNamed = async (name: string) => {
      const entry = workbook.sheets.find((sheet) => labelKey(sheet.name) === labelKey(name));
      if (entry) unread.delete(entry);
      return entry && readSheet(entry.content, workbook);
    };
    const settingsSheet = await sheetNamed(SHEETS.settings);
    if (!settingsSheet) {
      throw new InputError(
        `There is no sheet ${SHEETS.settings}. Start from a workbook that \`ratebook export\` wrote.`,
      );
    }
    const exported = unpackBook(
      (await sheetNamed(SHEETS.exported))?.rows.map(([cell]) => String(plain(cell))) ?? [],
    );
    const settings = readSettings(settingsSheet, exported ? bookSheets(exported).settings : []);

    const files = new Map<string, Uint8Array>();
    for (const setting of settings) {
      const { path, value, place } = setting;
      if (!mayNameSheet(path) || typeof value !== 'string' || !value.startsWith(SHEET_PREFIX)) continue;
      const name = value.slice(SHEET_PREFIX.length).trim();
      const sheet = await sheetNamed(name);
      if (!sheet) {
        const hint = suggestion(
          name,
          workbook.sheets.map((each) => each.name),
          'sheets',
        );
        throw new InputError({ place, message: `There is no sheet ${quoted(name)}. ${hint}` });
      }
      files.set((setting.value = `${name}.csv`), Buffer.from(asCsv(sheet)));
    }
    const compiled = await bookOf(settings, files, exported);

    const stray = [...unread].map(({ name }) => name).filter((name) => name !== SHEETS.guide);
    const warnings =
      stray.length > 0
        ? [`${file}: No setting names these sheets, so they were not read: ${listed(stray)}.`]
        : [];
    if (!exported)
      warnings.push(
        `${file}: The sheet ${quoted(SHEETS.exported)} is missing or changed, so the record of where the book came from is lost.`,
      );
    warnings.push(...converted.warnings.map((warning) => `${file}: ${warning}`));
    return { book: compiled.book, exported, warnings: [...warnings, ...bookWarnings(compiled)] };
  });

type PlacedSetting = Setting & { place: string };

const plain = (cell: TypedCell): string | number =>
  typeof cell === 'object' ? (cell.kind === Kind.DATE ? isoDate(cell.value) : cell.value) : (cell ?? '');

function readSettings({ rows, lines }: Sheet, exported: Setting[]): PlacedSetting[] {
  const before = new Map(exported.map(({ path, value }) => [settingName(path), value]));
  const isHeading = (cell: TypedCell) => labelKey(String(plain(cell))) === 'setting';
  const headingRow = rows.findIndex((row) => row.some(isHeading));
  const column = rows[headingRow]?.findIndex(isHeading) ?? 0;
  const faults: Fault[] = [];
  const settings = rows.flatMap((row, at): PlacedSetting[] => {
    const [name, cell] = [String(plain(row[column])).trim(), plain(row[column + 1])];
    if (at <= headingRow || (name === '' && cell === '')) return [];
    const place = `sheet ${SHEETS.settings}, row ${lines[at]}`;
    const path = settingPath(name);
    const message = settingFault(name, path !== undefined, cell, cell === before.get(name));
    if (message) faults.push({ place, message });
    if (!path || name === WORKBOOK_FORMAT.setting) return [];
    return [{ path, place, value: settingValue(cell, before.get(name)) }];
  });
  if (faults.length > 0) throw new InputError(faults.slice(0, LIMITS.faults));
  return settings;
}

function settingFault(
  name: string,
  isPath: boolean,
  cell: string | number,
  isUnedited: boolean,
): string | undefined {
  if (!isPath) return `${quoted(name)} is not the name of a setting. Write one such as pricing.expenses.`;
  // Taking a blank for "none" would drop a loading through a typing mistake.
  if (cell === '' && !isUnedited) return `${name} has no value. Give one, or delete the row.`;
  if (name === WORKBOOK_FORMAT.setting && Number(cell) !== WORKBOOK_FORMAT.version) {
    return `This workbook is in format ${cell}, from a later release. Upgrade Ratebook to open it.`;
  }
  return isUnedited ? undefined : spreadsheetError(String(cell));
}

/** Each row on the line of its own number, so that a fault's line is the sheet's row. */
function asCsv({ rows, lines }: Sheet): string {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const oneLine = (cell: string | number) =>
    typeof cell === 'string' ? cell.replace(/[\r\n]+/g, ' ') : cell;
  return rows
    .map(
      (row, at) =>
        '\n'.repeat(lines[at] - (lines[at - 1] ?? 0) - 1) +
        csvLine(Array.from({ length: width }, (_, column) => oneLine(plain(row[column])))),
    )
    .join('');
}

async function bookOf(
  settings: PlacedSetting[],
  files: Map<string, Uint8Array>,
  exported?: RateBook,
): Promise<CompiledBook> {
  const { manifest, places } = assemble(settings);
  files.set(
    MANIFEST_FILE,
    Buffer.from(withEscapes(JSON.stringify({ ...manifest, provenance: exported?.provenance }))),
  );
  const read = (name: string) => {
    const bytes = files.get(name);
    const message = `${quoted(name)} is not a table of this workbook. Write "${SHEET_PREFIX}" and a sheet's name.`;
    return bytes ? Promise.resolve(bytes) : Promise.reject(new InputError(message));
  };
  const inWorkbook = ({ file = MANIFEST_FILE, place, path, message }: Fault): Fault => {
    if (file !== MANIFEST_FILE) {
      const sheet = `sheet ${file.replace(/\.csv$/, '')}`;
      return { place: place ? `${sheet}, ${place.replace(/^line/, 'row')}` : sheet, message };
    }
    const holds = (part: string) => path === part || ['.', '['].some((next) => path?.startsWith(part + next));
    const nearest = [...places].findLast(([part]) => holds(pathText(part)));
    return { place: nearest?.[1] ?? `sheet ${SHEETS.settings}`, path, message };
  };
  try {
    // Only compiling it shows whether its expressions are sound.
    return await compileBook(await bookFromFiles(read));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.faults.map(inWorkbook)) : error;
  }
}
