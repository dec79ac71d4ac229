import { counted } from '../../core/format.js';
import { searchQuotes } from '../../store/quotes/search.js';
import type { QuoteSummary } from '../../store/records/quote.js';
import { Refusal } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import { toCsv, type CsvCell } from '../../tables/write-csv.js';

const MOST_ROWS = 50_000;

const COLUMNS: Record<string, (quote: QuoteSummary) => CsvCell> = {
  Reference: (quote) => quote.reference,
  Account: (quote) => quote.account,
  Broker: (quote) => quote.broker,
  Book: (quote) => quote.book.name,
  Kind: (quote) => quote.kind,
  Status: (quote) => quote.status,
  Inception: (quote) => quote.inception,
  Expiry: (quote) => quote.expiry,
  Currency: (quote) => quote.currency,
  Premium: (quote) => quote.quoted,
  Adequacy: (quote) => quote.adequacy && Number(quote.adequacy.toFixed(4)),
  Owner: (quote) => quote.owner,
  Team: (quote) => quote.team,
  Updated: (quote) => quote.updatedAt,
};

export async function quotesCsv(db: Database, search: Parameters<typeof searchQuotes>[1]): Promise<string> {
  const { items, next } = await searchQuotes(db, { ...search, limit: MOST_ROWS });
  if (next !== null)
    throw new Refusal(
      'too-large',
      `An export can hold at most ${counted(MOST_ROWS, 'quote')}. Narrow the search, for example by inception date.`,
    );
  const rows = items.map((quote) => Object.values(COLUMNS).map((cell) => cell(quote)));
  // The mark tells a spreadsheet that the text is Unicode.
  return `\uFEFF${toCsv([Object.keys(COLUMNS), ...rows])}`;
}
