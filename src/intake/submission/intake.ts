// A broker's files to a risk. Nothing that moves the price is guessed: it is read, or it is asked.
import type { CompiledBook } from '../../book/compile/book.js';
import { dayNumber, yearEnd } from '../../core/calendar.js';
import { describeFault, InputError } from '../../core/errors.js';
import { checkShape } from '../../core/schema/check.js';
import { priceWithoutWorksheet } from '../../pricing/price.js';
import { Risk, type RiskInput } from '../../pricing/schema/risk.js';
import { claimsTable } from './claims/claims-table.js';
import { experienceTotals, readExperience } from './claims/experience.js';
import { claimHeading } from './claims/headings.js';
import type { Context } from './context.js';
import { choice, Enquiry, LEAVE_OUT } from './enquiry.js';
import type { BrokersFiles } from './files.js';
import { findBlocks, type Block } from './layout/blocks.js';
import { chooseBlocks, disposals, lineOfFiles, tableId } from './layout/choose.js';
import { sideBySide } from './layout/side-by-side.js';
import { askAboutNotes } from './notes/ask.js';
import { CoverSheet } from './risk/cover-sheet.js';
import { readItems } from './risk/items.js';
import { readNames, readTerm } from './risk/particulars.js';
import { scheduleTable } from './risk/schedule-table.js';
import { readTerms, setAsideOthersTerms } from './risk/terms.js';
import type { Answers, Intake } from './schema.js';
import { Values } from './values.js';
import { Vocabulary } from './vocabulary.js';

export interface IntakeOptions {
  answers?: Answers;
  /** What was settled for this broker before. An answer comes first. */
  remembered?: Answers;
}

const isOfClaims = ({ kind, headings }: Block): boolean =>
  kind ? kind !== 'schedule' : headings.some((parts) => claimHeading(parts)?.role === 'paid');

function layOut({ sheets }: BrokersFiles, vocabulary: Vocabulary, values?: Values) {
  const cover = new CoverSheet(vocabulary);
  const blocks = sheets
    .flatMap((whole) => sideBySide(whole, vocabulary))
    .flatMap((sheet) => {
      const { blocks, loose } = findBlocks(sheet, vocabulary);
      values?.noteUnits(sheet, !sheet.isHidden && blocks.every(({ kind }) => !kind));
      if (!sheet.isHidden) cover.add(sheet, loose, blocks.length > 0 && blocks.every(isOfClaims));
      return blocks;
    });
  return { cover, blocks };
}

/**
 * Turns a broker's files into a risk for a rate book, as `ratebook intake` does. It returns the `risk`,
 * where each value came from, and any `questions` that a person must answer. Call it again with the answers,
 * by question id, until no questions are left.
 *
 * @example
 * import { loadBook, localFolder, readBrokersFiles, takeIn } from 'ratebook';
 *
 * const book = await loadBook('rating-tables/fleet');
 * const names = ['cover.csv', 'vehicles.csv', 'experience.csv'];
 * const files = await readBrokersFiles(names, localFolder('models/fleet/submission'));
 * const { risk, questions } = takeIn(book, files, { answers: { 'factor:Use': 'Own goods' } });
 * console.log(risk.items.length, questions);
 */
export function takeIn(
  compiled: CompiledBook,
  files: BrokersFiles,
  { answers, remembered }: IntakeOptions = {},
): Intake {
  const enquiry = new Enquiry(answers, remembered);
  const vocabulary = new Vocabulary(compiled);
  const context: Context = {
    enquiry,
    vocabulary,
    values: new Values(files.sheets, enquiry, compiled.book.currency),
  };
  for (const { file, warnings } of files.sheets)
    for (const warning of warnings) enquiry.warn(`${file}: ${warning}`);
  for (const { file, message } of files.unread) {
    const text = `${file} cannot be read, so nothing in it is priced. ${message}`;
    enquiry.ask({ id: `file:${file}`, text, choices: [choice(LEAVE_OUT, 'Go on without it')] });
  }
  const { cover, blocks } = layOut(files, vocabulary, context.values);
  setAsideOthersTerms(
    cover,
    lineOfFiles(
      blocks,
      cover.entries.flatMap(({ label, cell }) => (label ? [] : cell.text)),
      context,
    ),
    context,
  );
  const { account, broker, particulars } = readNames(cover, context);
  const { inception, expiry } = readTerm(cover, context);
  const { terms, pastExcess } = readTerms(cover, context);
  const tables = chooseBlocks(blocks, context).map((block) =>
    block.kind === 'schedule' ? scheduleTable(block, context) : claimsTable(block, block.kind, context),
  );
  const schedules = tables.filter(({ kind }) => kind === 'schedule');
  const term =
    inception === undefined
      ? undefined
      : { start: dayNumber(inception), end: expiry ? dayNumber(expiry) : yearEnd(dayNumber(inception)) };
  const { items, factors, perils, sources, rowCounts, drafts, doubts } = readItems(
    schedules,
    disposals(blocks),
    cover,
    term,
    terms.indemnityMonths,
    context,
  );
  const present = { inception, items, hasSchedule: schedules.length > 0, excess: terms.excess, pastExcess };
  const claims = readExperience(
    tables.filter(({ kind }) => kind !== 'schedule'),
    cover,
    present,
    context,
  );
  askAboutNotes(cover, tables, drafts, doubts, context);
  const questions = [...enquiry.open.values()];
  const isInterrupted = compiled.perils.some(
    (peril) => peril.isInterruption && (perils?.includes(peril.name) ?? true),
  );
  const risk = withoutUndefined<RiskInput>({
    book: compiled.book.name,
    account,
    broker,
    inception,
    expiry,
    factors,
    perils,
    ...terms,
    ...(!isInterrupted && { indemnityMonths: undefined }),
    items: isInterrupted ? items : items.map(({ indemnityMonths, ...item }) => item),
    experience: claims.experience,
    openQuestions: questions.length > 0 ? questions.map(({ text }) => text) : undefined,
  });
  if (questions.length === 0) warnIfUnpriced(compiled, risk, enquiry);
  return withoutUndefined({
    risk,
    totals: experienceTotals(claims.experience),
    questions,
    settled: [...enquiry.settled.values()],
    particulars,
    findings: enquiry.findings,
    itemSources: sources,
    tables: tables.map((table) =>
      table.describe(tableId(table.block), rowCounts.get(table) ?? claims.rowCounts.get(table) ?? 0),
    ),
    warnings: [...enquiry.warnings],
  });
}

const withoutUndefined = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

function warnIfUnpriced(compiled: CompiledBook, risk: RiskInput, enquiry: Enquiry): void {
  try {
    priceWithoutWorksheet(compiled, checkShape(Risk, risk));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const fault of error.faults)
      enquiry.warn(`The risk cannot be priced as it stands. ${describeFault(fault)}`);
  }
}

/** The share of a book's factors that the files have a heading, a label or a look-up's key for. */
function fitOf(compiled: CompiledBook, files: BrokersFiles): number {
  const vocabulary = new Vocabulary(compiled);
  const { cover, blocks } = layOut(files, vocabulary);
  const headings = blocks
    .filter(({ kind }) => kind === 'schedule')
    .flatMap((block) => block.headings.map((parts) => parts.at(-1) ?? ''));
  const found = new Set(
    [
      ...headings.map((heading) => vocabulary.meaningOf(heading)),
      ...cover.entries.map(({ meaning }) => meaning),
    ].map((meaning) => meaning?.replace(/^\w+:/, '')),
  );
  const needed = vocabulary.factors.filter(({ definition }) => definition.blank === undefined);
  const given = needed.filter((factor) => {
    const keys = (vocabulary.about(factor).lookUps ?? []).flatMap(
      (name) => compiled.tables.table(name)!.definition.keys,
    );
    return [factor.name, ...keys].some((name) => found.has(name));
  });
  return given.length / Math.max(1, needed.length);
}

const CLEAR_LEAD = 0.2;

/** The only book, or the one that the files are plainly for. */
export function bestFit(books: CompiledBook[], files: BrokersFiles): CompiledBook | undefined {
  if (books.length < 2) return books[0];
  const [best, next] = books.map((book) => ({ book, fit: fitOf(book, files) })).sort((a, b) => b.fit - a.fit);
  return best.fit >= 0.5 && best.fit - next.fit >= CLEAR_LEAD ? best.book : undefined;
}
