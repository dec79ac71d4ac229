import type { CompiledBook } from '../../book/compile/book.js';
import { InputError, withFileContext } from '../../core/errors.js';
import { counted, formatCell, percent } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { quoteRisk } from '../../intake/quote-risk.js';
import { RiskInput } from '../../pricing/schema/risk.js';
import { readDocument } from '../../tables/document.js';
import type { Folder } from '../../tables/folder.js';
import { SCORE_LABELS, type BacktestResult } from '../backtest/result.js';
import { quotedMethod } from '../backtest/scoring/summarise.js';
import { movesBeyond } from '../comparison/impact.js';
import type { ComparisonResult } from '../comparison/result.js';
import type { GateResult } from './result.js';
import type { Gates } from './spec.js';

/** A figure on its bound passes, despite floating-point error. */
const SLACK = 1e-9;

/** A score that cannot be measured fails: a gate passes only on evidence. */
export function holdoutGates(allowed: Gates['holdout'] = {}, { methods }: BacktestResult): GateResult[] {
  return (['lossDeviance', 'countDeviance', 'largeDeviance'] as const).flatMap((score) => {
    const worsening = allowed[score];
    if (worsening === undefined) return [];
    const gate = `Hold-out ${SCORE_LABELS[score].toLowerCase()}`;
    const [ours, theirs] = [methods[quotedMethod(methods)]![score], methods.inForce?.[score] ?? null];
    if (ours === null || theirs === null) {
      return {
        gate,
        passed: false,
        finding: `${ours === null ? 'The model' : 'The book in force'} has no such score, so the gate cannot be checked.`,
      };
    }
    return {
      gate,
      passed: ours <= theirs * (1 + worsening + SLACK),
      finding: `${formatCell(ours, 'factor')} against ${formatCell(theirs, 'factor')} for the book in force; up to ${percent(worsening)} worse is allowed.`,
    };
  });
}

export function impactGates(
  { change: bounds, dislocation = [] }: Gates,
  comparison: Pick<ComparisonResult, 'policies' | 'unpricedCount' | 'dislocation' | 'change'>,
): GateResult[] {
  const { policies, unpricedCount } = comparison;
  const leftOut =
    unpricedCount > 0
      ? ` It leaves out ${counted(unpricedCount, 'policy', 'policies')} that a book cannot price.`
      : '';
  const measured = (finding: string) => (policies > 0 ? finding + leftOut : 'No premiums were compared.');
  const gates = dislocation.map(({ beyond, share: most }) => {
    const share = comparison.dislocation.find((each) => each.beyond === beyond)?.share ?? null;
    return {
      gate: `Moves over ${percent(beyond)}`,
      passed: share !== null && share <= most + SLACK,
      finding: measured(`${percent(share)} of policies; up to ${percent(most)} is allowed.`),
    };
  });
  if (!bounds) return gates;
  const { change } = comparison;
  const { min = -Infinity, max = Infinity } = bounds;
  const allowed = [
    min > -Infinity && `at least ${percent(min)}`,
    max < Infinity && `at most ${percent(max)}`,
  ];
  const overall = {
    gate: 'Overall change',
    passed: change !== null && change >= min - SLACK && change <= max + SLACK,
    finding: measured(`${percent(change)}; it must be ${allowed.filter(Boolean).join(' and ')}.`),
  };
  return [overall, ...gates];
}

interface PinnedQuote {
  file: string;
  pinned: number;
  within: number;
  priceOn: (book: CompiledBook) => Promise<number>;
}

/** Reads the test risks and their expected premiums. This runs first, so that an error shows before the slow fit. */
export async function pinQuotes(
  { quotes = [] }: Gates,
  inForce: CompiledBook,
  folder: Folder,
  inception: string,
) {
  const pins: PinnedQuote[] = [];
  for (const { risk: file, technical, within } of quotes) {
    // The same risk is priced on two books, which need not share a name.
    const { book, ...risk } = await readDocument(file, folder, RiskInput);
    const priceOn = async (compiled: CompiledBook) =>
      (await quoteRisk(compiled, { inception, ...risk }, folder.beside(file))).premium.technical;
    pins.push({
      file,
      within,
      priceOn,
      pinned: technical ?? (await withFileContext(file, () => priceOn(inForce))),
    });
  }
  return pins;
}

export async function quoteGate(
  { file, pinned, within, priceOn }: PinnedQuote,
  draft: CompiledBook,
): Promise<GateResult> {
  const gate = `Quote ${file}`;
  try {
    const premium = await priceOn(draft);
    const [now, before] = [premium, pinned].map((amount) => formatCell(amount, 'money'));
    return {
      gate,
      passed: !movesBeyond({ oldPremium: pinned, newPremium: premium }, within),
      finding: `${now} against ${before}, a move of ${percent(premium / pinned - 1)}; up to ${percent(within)} is allowed.`,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { gate, passed: false, finding: `The draft cannot price it. ${error.faults[0].message}` };
  }
}

export const gatesExhibit = (gates: GateResult[]): Exhibit => ({
  title: 'Gates',
  columns: ['Gate', 'Result', 'Finding'].map((label) => ({ label, format: 'text' })),
  rows: gates.map(({ gate, passed, finding }) => [gate, passed ? 'passed' : 'FAILED', finding]),
});
