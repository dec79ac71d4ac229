// A list of claims is often a printed report, in sections. Every claim has an amount, and a date where the
// list has dates, which distinguishes claims from the lines between them.
import { labelKey } from '../../core/label.js';
import { parseDate } from '../columns/parse-date.js';
import { parseNumber } from '../columns/parse-number.js';
import { spreadsheetError } from '../columns/parsed-cell.js';
import { Kind, type Rows } from '../rows.js';
import type { SumComparison } from './sums.js';
import { mentionsTotal, type SubtotalRule } from './totals.js';

const YEARS = /^(19|20)\d\d(\s*[/–-]\s*(\d\d){1,2})?$/;
const PERIOD = /^[\d./-]{8,10}\s*[–-]\s*[\d./-]{8,10}$/;
const CAPTION = /^(page \d|(policy|underwriting|accident|loss|insurance) (year|period|term|number|no)\b)/i;
const CARRIED = /\b((carried|brought) (forward|over)|[bc]\/f(wd)?)\b|übertrag/i;
const RULE = /^[-=_ ]{3,}$/;
const OTHER_SENSES = /\btotal (loss|theft|write|disab|destruct)\w*|\b(all|sum)\b/gi;

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
const shapeOf = (text: string): string => text.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '9');
const callsItTotal = (text: string): boolean =>
  CARRIED.test(text) || mentionsTotal(text.replace(OTHER_SENSES, ''));

export class Sections implements SubtotalRule {
  private readonly captions = new Set<string>();

  constructor(
    private readonly amountColumns: number[],
    /** The columns in which every claim has a date. */
    private readonly dateColumns: number[],
  ) {}

  /** A quick test that nearly every claim passes, and nothing else does. */
  isPlainClaim(rows: Rows, row: number): boolean {
    if (this.dateColumns.length > 0 && !this.isDated(rows, row)) return false;
    const { bytes, starts, ends, kinds } = rows.cells;
    for (const column of this.amountColumns) {
      const cell = rows.cell(row, column);
      if (kinds[cell] === Kind.NUMBER) return true;
      if (ends[cell] - starts[cell] > 30) continue;
      for (let at = starts[cell]; at < ends[cell]; at++) if (isDigit(bytes[at])) return true;
    }
    return false;
  }

  areIn(rows: Rows): boolean {
    for (let row = 0; row < rows.count; row++) if (!this.isPlainClaim(rows, row)) return true;
    return false;
  }

  /** Whether a row is a section's heading, or the like. `claim` is a row nearby, to compare it with. */
  isCaption(rows: Rows, row: number, claim: string[]): boolean {
    if (this.isPlainClaim(rows, row)) return false;
    const texts = rows.texts(row);
    const first = texts.findIndex(Boolean);
    const text = texts[first];
    const filled = texts.flatMap((each, column) => (each ? column : []));
    if (filled.every((column) => RULE.test(texts[column]))) return true;
    // A claim number with little else is a claim with its figures missing.
    const isFromClaim = (column: number) => {
      const [own, usual = ''] = [texts[column], claim[column]];
      if (this.amountColumns.includes(column) || spreadsheetError(own)) return true;
      if (YEARS.test(own) && own.length !== usual.length) return false;
      return (/\d/.test(own) || this.dateColumns.length === 0) && shapeOf(own) === shapeOf(usual);
    };
    const isWords = /\p{L}|^[-=*_]+$/u.test(text) || YEARS.test(text) || PERIOD.test(text);
    const isShort = filled.length <= (this.dateColumns.length > 0 ? 2 : 1);
    const isCaption =
      (isShort && isWords && !this.isDated(rows, row) && !filled.some(isFromClaim)) ||
      (!isFromClaim(first) && this.isLabelled(texts, first, claim));
    if (isCaption) this.captions.add(labelKey(text));
    return isCaption;
  }

  /** As "Policy year:, 2023" is. Any figure under the amounts must have a label of its own. */
  private isLabelled(texts: string[], first: number, claim: string[]): boolean {
    const isLabel = (text = '') => (text.endsWith(':') || CAPTION.test(text)) && !callsItTotal(text);
    const isPage = texts.some((text) => /^page \d+( of \d+)?$/i.test(text));
    if (!(isLabel(texts[first]) || isPage) || texts[first] === claim[first]) return false;
    return this.amountColumns.every(
      (column) => !parseNumber(texts[column] ?? '') || isLabel(texts[column - 1]),
    );
  }

  mayBeSubtotal(rows: Rows, row: number, label: string | undefined): boolean {
    return this.dateColumns.length > 0 ? !this.isDated(rows, row) : label !== undefined;
  }

  isSubtotal(rows: Rows, row: number, comparison: SumComparison): boolean {
    const texts = rows.texts(row);
    const words = texts.filter((text) => /\p{L}/u.test(text) && !parseNumber(text) && !text.startsWith('#'));
    const addsUp = comparison.agreeing > 0 && this.ofAmounts(comparison).differing.length === 0;
    const isCalledTotal = callsItTotal(texts.find(Boolean) ?? '');
    if (this.dateColumns.length === 0) return addsUp && isCalledTotal;
    if (addsUp && (words.some(callsItTotal) || /^(all|sum)\b/i.test(texts.find(Boolean) ?? ''))) return true;
    // If it does not add up, its only other text may be a count. Otherwise it could be a claim by Total Haulage Ltd.
    if (isCalledTotal && words.slice(1).every((word) => /^\(?\d+ \p{L}+\)?$/u.test(word))) return true;
    // With no label, or only the section's name, only the figures show it. After one row, it may be a duplicate claim.
    const isBare = words.every((word) => this.captions.has(labelKey(word)));
    const isPlaced = comparison.startsBlank || this.captions.has(labelKey(texts.find(Boolean) ?? ''));
    return addsUp && isBare && isPlaced && (comparison.rows > 1 || this.captions.size > 0);
  }

  /** A subtotal may count its claims under their numbers, or average their ages. */
  ofAmounts(comparison: SumComparison): SumComparison {
    const differing = comparison.differing.filter(({ column }) => this.amountColumns.includes(column));
    return { ...comparison, differing };
  }

  private isDated(rows: Rows, row: number): boolean {
    const { bytes, starts, ends, kinds, numbers } = rows.cells;
    for (const column of this.dateColumns) {
      const cell = rows.cell(row, column);
      if (kinds[cell] === Kind.DATE || (kinds[cell] >= Kind.NUMBER && numbers[cell] >= 10_000)) return true;
      const [start, length] = [starts[cell], ends[cell] - starts[cell]];
      if (length < 5) continue;
      // Parsing a date is slow.
      if (length >= 8 && length <= 11 && isDigit(bytes[start]) && isDigit(bytes[start + length - 1])) {
        if (length !== 9 || !YEARS.test(rows.text(cell))) return true;
      } else if (this.parses(rows.text(cell))) return true;
    }
    return false;
  }

  private readonly parsed = new Map<string, boolean>();

  private parses(text: string): boolean {
    if (this.parsed.size > 50_000) this.parsed.clear();
    let isDate = this.parsed.get(text);
    if (isDate === undefined) this.parsed.set(text, (isDate = parseDate(text, undefined) !== undefined));
    return isDate;
  }
}
