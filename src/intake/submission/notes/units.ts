// Notes that say what all the amounts are in, such as "Values in £000s" or "Currency: EUR".
import { currencyAmongWords, currencyByName } from '../../../tables/columns/currency-marks.js';
import { saysScale } from '../../../tables/columns/in-thousands.js';
import type { SheetRow } from '../../../tables/sheets.js';
import { filledCells, noteIn } from '../places.js';

const OF_AMOUNTS = /\b(amounts?|values?|figures?|sums?|currency|units|shown|stated|expressed)\b/i;

/** The note, with a currency that it names by its code. Undefined for any other text. */
export function unitsStatedBy(note: string): string | undefined {
  const words = note.split(/[\s:(]+/).slice(0, 40);
  if (/[1-9]/.test(note) || !(OF_AMOUNTS.test(note) || words.length <= 3)) return undefined;
  const currency =
    words.map((_, at) => currencyByName(words.slice(at).join(' '))).find(Boolean) ??
    (OF_AMOUNTS.test(note) ? currencyAmongWords(note) : undefined);
  if (currency) return note.includes(currency) ? note : `${note} (${currency})`;
  return saysScale(note) ? note : undefined;
}

export const isCurrencyLine = (text: string): boolean => /^(\w+ )?currency\b/i.test(text);

export function unitsIn(row: SheetRow): string | undefined {
  const texts = filledCells(row).map(({ text }) => text);
  const note = texts.length === 2 && isCurrencyLine(texts[0]) ? texts.join(': ') : noteIn(row);
  return note === undefined ? undefined : unitsStatedBy(note);
}
