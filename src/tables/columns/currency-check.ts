import { quoted } from '../../core/label.js';
import type { ColumnRequest, LabelColumn } from '../table.js';
import {
  currencyAmongWords,
  currencyByName,
  currencyName,
  currencyOfLabel,
  mayBeSameCurrency,
} from './currency-marks.js';

const FIX =
  'Convert the amounts to one currency; nothing is converted here. If only the sign is wrong, take them at face value (`ignoreCurrency: true`).';
const SAYS_CURRENCY =
  /(?:\bin|\ben|currency|ccy|währung|devise)\b\W*?\s*(?=(.{1,24}))|\((?=(.{1,24}?)\))|\b(EUR|USD|GBP|CHF|AUD|NZD|JPY)\b/giu;

export const isCurrencyHeading = (heading: string): boolean =>
  /^((claim|loss|policy|payment|paid|amount|settlement|transaction|iso)[ _]?)?(currency|ccy|curr?\.?|w(ä|ae)hrung|devise|moneda|moeda|valuta)([ _]?(code|cd|iso|id|name|of (claim|loss|payment)))?$/i.test(
    heading,
  );

/** Holds the amounts of a table, over all its sheets and files, to the book's currency, or else to one. */
export class CurrencyCheck {
  /** By column, or under '' for all the columns of money, the marks met so far and where. */
  private readonly seen = new Map<string, Map<string, string>>();

  constructor(readonly expected: string | undefined) {}

  /** What is wrong with `subject`, a cell or heading of the column, showing this mark. */
  problem(
    mark: string,
    { name, isMoney, meaning = name }: ColumnRequest,
    subject: () => string,
  ): string | undefined {
    const group = isMoney ? '' : name;
    const marks = this.seen.get(group) ?? new Map<string, string>();
    if (marks.has(mark)) return undefined;
    // A factor called "Turnover USD" is meant to be in dollars.
    const own = isMoney ? undefined : currencyAmongWords(meaning);
    const expected = own ?? this.expected;
    if (expected !== undefined && !mayBeSameCurrency(mark, expected)) {
      const whose = own ? 'the column' : 'the book';
      return `${subject()} is in ${currencyName(mark)}, but ${whose} is in ${currencyName(expected)}. ${FIX}`;
    }
    for (const [other, column] of marks) {
      if (mayBeSameCurrency(mark, other)) continue;
      const where = column === name ? 'the rows above are' : `${quoted(column)} is`;
      return `${subject()} is not in ${currencyName(other)}, as ${where}. ${FIX}`;
    }
    this.seen.set(group, marks.set(mark, name));
    return undefined;
  }

  /** For each level of a column of currencies, what is wrong with it. */
  levelProblems({ levels }: LabelColumn, heading: string): (string | undefined)[] {
    const request: ColumnRequest = { name: heading, type: 'label' };
    return levels.map((level) => {
      const mark = currencyOfLabel(level);
      return mark && this.problem(mark, request, () => 'The row');
    });
  }

  /** A title such as "Amounts in EUR" may not be about the columns that are read, so it only warns. */
  titleWarning(titles: string[]): string | undefined {
    const { expected } = this;
    if (expected === undefined) return undefined;
    for (const title of titles) {
      for (const [, said, bracketed, code] of title.matchAll(SAYS_CURRENCY)) {
        const words = said ?? bracketed ?? code;
        const mark = currencyAmongWords(words.slice(0, 8)) ?? currencyByName(words.trimStart());
        if (mark === undefined || mayBeSameCurrency(mark, expected)) continue;
        return `${quoted(title)} speaks of ${currencyName(mark)}, but the amounts were read in the book's currency, ${expected}. Convert any that are not.`;
      }
    }
    return undefined;
  }
}
