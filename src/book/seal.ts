import { InputError } from '../core/errors.js';
import { mapValues } from '../core/records.js';
import { checkShape } from '../core/schema/check.js';
import { checkFactors } from './check/factors.js';
import { checkIntake } from './check/intake.js';
import { checkCredibility, checkPeril } from './check/peril.js';
import { checkPricing } from './check/pricing.js';
import { faultList, within, type Locate } from './check/report.js';
import { tableSetsOf } from './schema/peril-tables.js';
import { BOOK_FORMAT_VERSION, BookContent, type RateBook } from './schema/rate-book.js';
import { tableGrid } from './schema/table-grid.js';
import { checkTariffBook } from './tariff/check.js';
import { inStandardForm } from './tariff/tables/standard-form.js';
import { versionOf } from './version.js';

interface Sealing {
  locate?: Locate;
  /** The version that the book claimed when it was read. */
  statedVersion?: unknown;
}

/**
 * Makes a rate book from content that you have built or edited in code. It checks the content, puts it in a
 * standard form and calculates its version. It throws an `InputError` if the content is not valid.
 *
 * @example
 * import { readBook, sealBook } from 'ratebook';
 *
 * const book = await readBook('rating-tables/fleet');
 * const edited = sealBook({ ...book, pricing: { ...book.pricing, commission: 0.1 } });
 * console.log(book.version, edited.version);
 */
export function sealBook(given: BookContent, { locate, statedVersion }: Sealing = {}): RateBook {
  const { formatVersion, version: ignored, ...bare } = given as Partial<RateBook>;
  const content = checkShape(BookContent, JSON.parse(JSON.stringify(bare)));
  if (content.tariff?.tables) content.tariff.tables = mapValues(content.tariff.tables, inStandardForm);
  refuseFaults(content, locate);
  content.perils = toSpreadsheetDigits(content.perils);
  if (content.pricing) content.pricing = toSpreadsheetDigits(content.pricing);
  orderRows(content);
  const version = versionOf(content);
  if (typeof statedVersion === 'string' && statedVersion !== version) {
    content.provenance = { ...content.provenance, editedFrom: statedVersion };
  }
  return { formatVersion: BOOK_FORMAT_VERSION, version, ...content };
}

/**
 * Checks a rate book that was stored or sent as JSON, and returns it. If its content was edited, it gets a
 * new version. It throws an `InputError` if the book is not valid.
 *
 * @example
 * import { checkBook, readBook } from 'ratebook';
 *
 * const json = JSON.stringify(await readBook('rating-tables/fleet'));
 * console.log(checkBook(JSON.parse(json)).version);
 */
export function checkBook(value: unknown): RateBook {
  checkFormatVersion(value);
  const book = value as RateBook;
  return sealBook(book, { statedVersion: book.version });
}

export function checkFormatVersion(book: unknown, file?: string): void {
  const stated = (book as { formatVersion?: unknown } | null)?.formatVersion;
  if (stated === BOOK_FORMAT_VERSION) return;
  const message =
    typeof stated === 'number' && stated > BOOK_FORMAT_VERSION
      ? `This book is in format ${stated}, from a later release. Upgrade Ratebook to open it.`
      : `A rate book states its format. Add \`formatVersion: ${BOOK_FORMAT_VERSION}\`.`;
  throw new InputError({ file, path: 'formatVersion', message });
}

function refuseFaults(content: BookContent, locate?: Locate): void {
  const { report, refuseAny } = faultList(locate);
  const { factors, perils, credibility, pricing } = content;
  checkFactors(factors, within(report, 'factors'));
  for (const [name, peril] of Object.entries(perils)) {
    checkPeril(peril, factors, within(report, 'perils', name));
  }
  if (credibility) checkCredibility(credibility, Object.values(perils), within(report, 'credibility'));
  if (pricing) checkPricing(pricing, content, within(report, 'pricing'));
  checkTariffBook(content, report);
  checkIntake(content, report);
  refuseAny();
}

/** A spreadsheet keeps 15 digits, so a book that only passes through one keeps its version. */
const toSpreadsheetDigits = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value), (_key, part: unknown) =>
    typeof part === 'number' ? Number(part.toPrecision(15)) : part,
  ) as Value;

function orderRows({ factors: all, perils }: BookContent): void {
  for (const { tables, factors } of Object.values(perils).flatMap((peril) => tableSetsOf(peril, all))) {
    for (const table of tables) {
      const grid = tableGrid(table, factors);
      table.rows = table.rows
        .map((row) => ({ row, position: grid.positionOf(row.levels) }))
        .sort((a, b) => a.position - b.position)
        .map(({ row, position }) => ({ ...row, levels: grid.levelsAt(position) }));
    }
  }
}
