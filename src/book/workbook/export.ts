import { parse } from 'yaml';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { sheetNames, toWorkbook } from '../../exhibits/workbook.js';
import { CsvSplitter } from '../../tables/formats/split-csv.js';
import { withoutFormulaGuard } from '../../tables/write-csv.js';
import { bookToFiles } from '../files/write.js';
import { MANIFEST_FILE, type Manifest } from '../schema/manifest.js';
import type { RateBook } from '../schema/rate-book.js';
import { RATE_COLUMNS } from '../schema/rate-columns.js';
import type { TariffTable } from '../tariff/schema.js';
import { mayNameSheet, packBook, SHEET_PREFIX, SHEETS, WORKBOOK_FORMAT } from './layout.js';
import { settingCell, settingName, settingsOf, type Setting } from './settings.js';

const GUIDE = [
  `Base rates, loadings and other assumptions are on the sheet ${SHEETS.settings}. Rates and shares are fractions.`,
  'Each table has a sheet. Change its figures, or add and remove rows; keep the headings.',
  'A new level or band needs a row in every table that has its factor.',
  'You can use formulas, and add workings in further columns. The import reads the value that each cell shows.',
  'To see what changed and turn this workbook back into a rate book:  ratebook import THIS.xlsx --out FOLDER',
];

/** One workbook: a guide, the settings, a sheet for each table, and a copy to compare with on import. */
export async function bookToWorkbook(book: RateBook): Promise<Uint8Array> {
  const { settings, tables } = bookSheets(book);
  const text = (label: string) => ({ label, format: 'text' as const });
  const rows = settings.map(({ path, value }) => [settingName(path), settingCell(value)]);
  // An import reads a table from one sheet, so none may go on in another.
  const long = [...tables, { title: SHEETS.settings, rows: [...rows, []] }].find(
    (sheet) => sheet.rows.length >= LIMITS.excelRows,
  );
  if (long) {
    throw new InputError(
      `${quoted(long.title)} has more than the ${LIMITS.excelRows} rows of a sheet. Edit the book's own files instead.`,
    );
  }
  return toWorkbook([
    {
      title: SHEETS.guide,
      columns: [text(`Rate book ${book.name}, version ${book.version}`)],
      rows: GUIDE.map((line) => [line]),
    },
    {
      title: SHEETS.settings,
      columns: [text('Setting'), text('Value')],
      rows: [...rows, [WORKBOOK_FORMAT.setting, WORKBOOK_FORMAT.version]],
    },
    ...tables,
    {
      title: SHEETS.exported,
      columns: [
        text('The book as it was exported, from which an import finds the changes. Leave it as it is.'),
      ],
      rows: packBook(book).map((part) => [part]),
    },
  ]);
}

/** The book's own files as sheets, so that there is one layout to learn and one reader to trust. */
export function bookSheets(book: RateBook): { settings: Setting[]; tables: Exhibit[] } {
  const files = bookToFiles(book);
  const { provenance, ...manifest } = parse(files.get(MANIFEST_FILE)!) as Manifest;
  files.delete(MANIFEST_FILE);
  const titles = sheetNames([...files.keys()].map(shortTitle));
  const sheets = new Map([...files.keys()].map((file, at) => [file, titles[at]]));
  const settings = settingsOf(manifest).map(({ path, value }) => {
    const sheet = mayNameSheet(path) && typeof value === 'string' && sheets.get(value);
    return { path, value: sheet ? SHEET_PREFIX + sheet : value };
  });
  const ofTariff = new Map(
    Object.entries(manifest.tariff?.tables ?? {}).map(([name, { file }]) => [
      file,
      book.tariff!.tables![name],
    ]),
  );
  const tables = [...files].map(([file, csv], at) =>
    ofTariff.has(file) ? tariffSheet(titles[at], ofTariff.get(file)!) : tableSheet(titles[at], csv),
  );
  return { settings, tables };
}

/** A sheet's name has room for 31 characters, and the factor, which comes last, matters most. */
function shortTitle(file: string): string {
  const title = file.replace(/\.csv$/, '');
  if (title.length <= 31) return title;
  const short = title.replace('frequency', 'freq').replace('severity', 'sev').replace('pure-premium', 'pure');
  return short.length <= 31 ? short : `${short.slice(0, 8)}…${short.slice(-22)}`;
}

function tableSheet(title: string, csv: string): Exhibit {
  const { rows } = new CsvSplitter(',').split(Buffer.from(csv));
  const [headings, ...body] = Array.from({ length: rows.count }, (_, row) =>
    rows.texts(row).map(withoutFormulaGuard),
  );
  const firstFigure = Math.max(
    headings.lastIndexOf(RATE_COLUMNS.relativity),
    headings.lastIndexOf(RATE_COLUMNS.coefficient),
  );
  const isText = headings.map(
    (heading, at) => at < firstFigure || heading === RATE_COLUMNS.refer || heading === 'date',
  );
  return {
    title,
    columns: headings.map((label, at) => ({ label, format: isText[at] ? 'text' : 'number' })),
    rows: body.map((cells) =>
      cells.map((cell, at) => (cell === '' ? null : isText[at] ? cell : Number(cell))),
    ),
  };
}

const tariffSheet = (title: string, { keys, value, rows }: TariffTable): Exhibit => ({
  title,
  columns: [
    ...keys.map((label) => ({ label, format: 'text' as const })),
    { label: value!, format: 'number' },
  ],
  rows,
});
