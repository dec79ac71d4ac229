import { labelKey, listed, quoted } from '../../core/label.js';
import type { Grid, Rows } from '../rows.js';
import type { Header } from './header.js';
import { Sums, type SumComparison } from './sums.js';

const WORDS =
  '(?:sub|sous|grand)?[ -]?tota(?:ls?|l[ei]|al|lt|ux)|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt(?:ergebnis)?|' +
  'sum|summa|suma|somme|razem|celkem|toplam|i alt|yhteensä|összesen|итого|всего|合计|合計|总计|합계';
const ONLY_TOTAL = new RegExp(`^\\W*(?:${WORDS})(?: g[eé]n[eé]ral)?[ :.*]*$`, 'u');
const MENTIONS_TOTAL = new RegExp(`(?<!\\p{L})(?:${WORDS}|all|overall)(?!\\p{L})`, 'iu');

export const mentionsTotal = (text: string): boolean => MENTIONS_TOTAL.test(text);

export const isCalledTotal = (rows: Rows, row: number): boolean =>
  wordsOf(rows, row).some((word) => ONLY_TOTAL.test(labelKey(word)));

interface Candidate {
  line: number;
  /** The text that calls it a total, if any does. */
  label?: string;
  /** Whether it says only that, as "Total" does and "Total loss" does not. */
  isPlain: boolean;
  comparison: SumComparison;
}

/** A caller's own rules for distinguishing subtotals from its rows of data. */
export interface SubtotalRule {
  mayBeSubtotal(rows: Rows, row: number, label: string | undefined): boolean;
  isSubtotal(rows: Rows, row: number, comparison: SumComparison): boolean;
  ofAmounts(comparison: SumComparison): SumComparison;
}

/** Bounds the search through earlier sections, in a file of totals that never add up. */
const SEARCH_STEPS = 200_000;

const gapOf = ({ differing }: SumComparison): number => differing.reduce((sum, { gap }) => sum + gap, 0);

/** Sorts rows, in order, into data and totals. */
export class TotalRowDetector {
  readonly totals: Candidate[] = [];
  private readonly whole = new Sums();
  /** The rows since the last subtotal or heading, and those of each section before. */
  private section = new Sums();
  private readonly earlier: Sums[] = [];
  private searchSteps = SEARCH_STEPS;
  /** By label, the latest row that was kept despite its look, and whether others share the label. */
  private readonly kept = new Map<string, Candidate & { isLevel: boolean }>();

  constructor(
    private readonly endsWithTotals: boolean,
    private readonly rule?: SubtotalRule,
  ) {}

  consider(rows: Rows, row: number, isLast: boolean): void {
    const label = wordsOf(rows, row).find(mentionsTotal);
    const isTotal =
      this.isSubtotal(rows, row, label) ||
      ((isLast || label !== undefined) && this.isTotal(rows, row, label, isLast));
    if (isTotal) this.startSection();
    else this.whole.add(rows, row, this.section);
  }

  startSection(): void {
    if (this.section.rows === 0) return;
    this.earlier.push(this.section);
    this.section = new Sums();
  }

  private isSubtotal(rows: Rows, row: number, label: string | undefined): boolean {
    const { rule } = this;
    if (!rule?.mayBeSubtotal(rows, row, label)) return false;
    const comparison = this.compare(rows, row, true);
    if (!rule.isSubtotal(rows, row, comparison)) return false;
    this.totals.push({ line: rows.lines[row], label, isPlain: true, comparison: rule.ofAmounts(comparison) });
    return true;
  }

  /** With the whole table or the section. One that is likely to be a total may cover several sections. */
  private compare(rows: Rows, row: number, isLikely: boolean): SumComparison {
    let best = this.whole.compare(rows, row);
    let span = this.section;
    for (let at = this.earlier.length - 1; at >= 0; at--) {
      const next = span.compare(rows, row);
      const isCloser =
        isLikely && next.agreeing === best.agreeing && next.differing.length > 0 && gapOf(next) < gapOf(best);
      if (next.agreeing > best.agreeing || isCloser) best = next;
      if (!isLikely || best.agreeing > best.differing.length || this.searchSteps-- <= 0) break;
      span = span.after(this.earlier[at]);
    }
    return best;
  }

  possibleTotals(): Candidate[] {
    return [...this.kept.values()].filter(({ isLevel }) => !isLevel);
  }

  private isTotal(rows: Rows, row: number, label: string | undefined, isLast: boolean): boolean {
    const key = labelKey(label ?? '');
    const comparison = this.compare(rows, row, ONLY_TOTAL.test(key) && !this.kept.has(key));
    const candidate = { line: rows.lines[row], label, isPlain: ONLY_TOTAL.test(key), comparison };
    const isLevel = this.kept.has(key) && !comparison.lacksLabel && !/^(sub|grand)/.test(key);
    const isBare =
      candidate.isPlain &&
      !isLevel &&
      this.whole.rows > 0 &&
      (comparison.words <= 1 || comparison.lacksLabel);
    if ((isLast && (this.endsWithTotals || isBare)) || (!isLevel && addsUp(candidate))) {
      this.totals.push(candidate);
      return true;
    }
    if (isSuspect(candidate, isLast)) this.kept.set(key, { ...candidate, isLevel });
    return false;
  }
}

/** The vaguer the label, the better the figures must agree: "All risks" and "Total loss" are often data. */
function addsUp({ label, isPlain, comparison }: Candidate): boolean {
  const {
    agreeing,
    differing,
    zeros,
    rows,
    words,
    lacksLabel,
    startsBlank,
    isUnlikelyByChance: isTelling,
  } = comparison;
  if (agreeing === 0 || agreeing < differing.length) return false;
  const isClear = rows > 1 && agreeing > differing.length;
  const isPlaced = isTelling ? startsBlank || lacksLabel : startsBlank && zeros === 0;
  if (label === undefined) return isClear && words === 0 && isPlaced;
  const signs = [isPlain, isClear, isClear && isTelling, lacksLabel && words <= 1];
  const isSparse = words <= 1 || lacksLabel;
  return comparison.namesGroup(label) || (signs.filter(Boolean).length >= 2 && (isPlain || isSparse));
}

function isSuspect({ label, isPlain, comparison }: Candidate, isLast: boolean): boolean {
  const { differing, rows, words, startsBlank, isUnlikelyByChance: isTelling } = comparison;
  if (isPlain || (label !== undefined && comparison.namesGroup(label))) return true;
  if (!isLast || differing.length === 0) return isLast && isTelling;
  const isMarked = label !== undefined || (startsBlank && words === 0);
  return isMarked && rows > 2 && differing.every(({ gap }) => gap < 0.2);
}

/** The cells that could be words, without making a string of every number. */
function wordsOf(rows: Rows, row: number): string[] {
  const { bytes, starts, ends } = rows.cells;
  const words = [];
  for (let column = 0; column < rows.widths[row]; column++) {
    const cell = rows.cell(row, column);
    const length = ends[cell] - starts[cell];
    if (length < 3 || length > 60) continue;
    if (bytes[starts[cell] + 1] > 0x39 || bytes[ends[cell] - 2] > 0x39) words.push(rows.text(cell));
  }
  return words;
}

export function describeTotals(
  totals: Candidate[],
  { grid, header }: { grid: Grid; header: Header },
): string[] {
  if (totals.length === 0) return [];
  const places = listed(
    totals.map(({ line }) => grid.place(line)),
    5,
  );
  const leftOut =
    totals.length === 1
      ? `The totals row (${places}) was`
      : `${totals.length} rows of totals (${places}) were`;
  const gaps = totals.flatMap(({ line, comparison }) =>
    comparison.differing.map(({ column, text, sum }) => {
      const where = totals.length > 1 ? ` on ${grid.place(line)}` : '';
      return `${quoted(header.headings[column] ?? '')} has ${text}${where} but adds up to ${sum}`;
    }),
  );
  if (gaps.length > 0) return [`${leftOut} left out. Check for missing rows: ${listed(gaps, 5)}.`];
  const isChecked = totals.some(({ comparison }) => comparison.agreeing > 0);
  return [`${leftOut} left out.${isChecked ? ' The figures agree with the sums of the rows.' : ''}`];
}
