// Made-up brokers' files, in layouts that differ as the market's do. Every figure is invented.
import { join } from 'node:path';
import { loadBook } from '../../../src/book/files/load.js';
import { readBrokersFiles } from '../../../src/intake/submission/files.js';
import { takeIn } from '../../../src/intake/submission/intake.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { workbook } from '../../tables/workbooks.js';

const books = new Map();
export const exampleBook = (name) =>
  books.get(name) ?? books.set(name, loadBook(join('rating-tables', name))).get(name);

/** `files` gives each as text, or as a workbook's sheets. */
export async function intakeOf(files, answers, book = 'fleet', remembered = {}) {
  const contents = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content : workbook(content),
  ]);
  const read = await readBrokersFiles(
    Object.keys(files),
    localFolder(scratchFolder(Object.fromEntries(contents))),
  );
  return takeIn(typeof book === 'string' ? await exampleBook(book) : book, read, { answers, remembered });
}

export const idsOf = ({ questions }) => questions.map(({ id }) => id);

export const factorOf = ({ risk }, name) =>
  risk.items.map((item) => item.factors[name] ?? risk.factors?.[name]);

export const COVER = [
  ['Sample Risk Brokers - Fleet Presentation'],
  [],
  ['Insured', 'Sample Timber Ltd'],
  ['Renewal date', '2027-04-01'],
  ['Use', 'Carriage of own goods'],
  ['AD/F&T excess', 250],
  ['Commission', '10%'],
];

export const VEHICLES = [
  ['Reg', 'Make', 'Model', 'GVW', 'Cover', 'Postcode', 'Date off'],
  ['SM01 AAA', 'Ford', 'Transit', 3500, 'Comp', 'M1 0ZZ', null],
  ['SM02 AAA', 'DAF', 'LF', '7.5t', 'TPFT', 'EX4 0ZZ', null],
  ['SM03 AAA', 'Scania', 'R500', '44,000 kg', 'Comp', 'SW1A 0ZZ', '30/09/2027'],
  ['SM04 AAA', 'Audi', 'A4', null, 'Comp', 'OX1 0ZZ', null],
  ['SM05 AAA', 'Ford', 'Transit', 3500, 'Comp', 'M1 0ZZ', '31/01/2027'],
];

/** 3 + 2 claims, for 9,500 + 7,200. */
export const FORM = [
  ['Claims experience as at 28/02/2027'],
  [
    'Period',
    'Vehicle years',
    'Excess',
    'No. of claims',
    'Paid',
    null,
    null,
    'Outstanding',
    null,
    null,
    'Total',
  ],
  [null, null, null, null, 'AD', 'F&T', 'TP', 'AD', 'F&T', 'TP', null],
  ['01/04/2025 - 31/03/2026', 5, 250, 3, 1000, 500, 3000, 0, 0, 5000, 9500],
  ['01/04/2026 - 28/02/2027', 4.5, 250, 2, 2000, '-', 0, 200, '-', 5000, 7200],
  ['Total', 9.5, null, 5, 3000, 500, 3000, 200, 0, 10000, 16700],
];

/** The market's usual workbook, with any sheet replaced. It leaves nothing to ask. */
export const presentation = (sheets = {}) => ({
  'fleet.xlsx': { Cover: COVER, Vehicles: VEHICLES, CCE: FORM, ...sheets },
});

/** Rows with one cell changed. */
export const withCell = (rows, row, column, value) =>
  rows.with(row, Object.assign([...rows[row]], { [column]: value }));
