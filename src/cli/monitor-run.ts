// The work of `ratebook monitor`, apart from its options so that other commands need not load it.
import { mkdir, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { labelKey, quoted } from '../core/label.js';
import { suggestion } from '../core/nearest.js';
import { exhibitText } from '../exhibits/text.js';
import { breakdownExhibit, totalExhibit, unmatchedExhibit } from '../monitor/exhibits.js';
import { readListing, type ListingFile } from '../monitor/listing.js';
import type { BookMonitor } from '../monitor/result.js';
import type { MonitorQuery } from '../server/api/monitor.js';
import { createBookCache } from '../server/book-cache.js';
import { BoundBusiness } from '../server/monitor/bound-business.js';
import { boundDataFiles } from '../server/monitor/bound-data.js';
import { prepareListing, requireBound } from '../server/monitor/loading.js';
import { monitorReport } from '../server/monitor/report.js';
import { runTask } from '../server/pool/tasks.js';
import { ACTORS } from '../store/access/users.js';
import { storeListing } from '../store/claims/listings.js';
import type { Database } from '../store/tables.js';
import { localFolder } from '../tables/folder.js';
import { writeFileAtomically } from '../tables/write-atomically.js';

interface Options extends Omit<MonitorQuery, 'book'> {
  book?: string[];
  complete?: boolean;
  writeData?: string;
}

const UNMATCHED_SHOWN = 20;

export async function runMonitor(db: Database, source: ListingFile | undefined, options: Options) {
  const { asAt, book: books, complete, writeData, from, to, targetAdequacy, targetRateChange } = options;
  const business = new BoundBusiness({ db, bookCache: createBookCache(db), pricer: { run: runTask } });
  await business.catchUp();
  for (const book of books ?? []) requireBound(business, book, '--book');
  const [only, ...others] = books ?? business.portfolios.keys();
  if (writeData !== undefined && others.length > 0)
    throw new InputError('--write-data works on one book at a time. Name it with --book.');
  if (writeData !== undefined && (await readdir(writeData).catch(() => [])).length > 0)
    throw new InputError({ file: writeData, message: 'This folder is not empty. Name a new one.' });

  const prepared =
    source &&
    (await prepareListing(
      business,
      { file: basename(source.file), asAt: asAt!, books, complete },
      (currency) => readListing(source, localFolder(), currency),
    ));
  const listing = prepared && (await storeListing(db, ACTORS.commandLine, prepared));
  const book = books?.length === 1 && !source ? only : undefined;
  const report = await monitorReport(business, { book, asAt, from, to, targetAdequacy, targetRateChange });
  const warnings = [
    ...(listing?.warnings ?? []),
    ...(listing ? [] : report.warnings),
    ...report.books.flatMap((each) => each.warnings.map((warning) => `${each.book}: ${warning}`)),
  ];
  if (writeData !== undefined) {
    const data = await boundDataFiles(business, only, asAt);
    await mkdir(writeData, { recursive: true });
    for (const [name, text] of Object.entries(data.files))
      await writeFileAtomically(join(writeData, name), text);
    warnings.push(...data.warnings);
  }
  return {
    ...report,
    listing: listing?.id,
    matched: listing?.matched,
    unmatched: listing?.unmatched,
    warnings,
  };
}

function bookText(monitored: BookMonitor, by?: string[]): string[] {
  const { book, summary, findings, breakdowns } = monitored;
  const isAsked = ({ by: key, label }: BookMonitor['breakdowns'][number]) =>
    by!.some((name) => [label, key.replace(/^factor:/, '')].map(labelKey).includes(labelKey(name)));
  const shown = breakdowns.filter((each) => (by ? isAsked(each) : each.segments.length > 1));
  const keys = breakdowns.map((each) => each.by.replace(/^factor:/, ''));
  return [
    ...shown.map((breakdown) => exhibitText(breakdownExhibit(book, breakdown))),
    ...(by && shown.length === 0
      ? [`${book} has no breakdown ${quoted(by[0])}. ${suggestion(by[0], keys, 'breakdowns')}`]
      : []),
    exhibitText(totalExhibit(monitored)),
    [summary, ...findings.map(({ words }) => `- ${words}`)].join('\n'),
  ];
}

export function monitorText(
  { books, matched, unmatched }: Awaited<ReturnType<typeof runMonitor>>,
  by?: string[],
): string {
  return [
    ...(matched ? [`Loaded ${counted(matched.claimCount, 'claim')}.`] : []),
    ...(unmatched?.claimCount ? [exhibitText(unmatchedExhibit(unmatched, UNMATCHED_SHOWN))] : []),
    ...books.flatMap((each) => bookText(each, by)),
    ...(books.length === 0 ? ['No claims listing covers a policy that had started by then.'] : []),
  ].join('\n\n');
}
