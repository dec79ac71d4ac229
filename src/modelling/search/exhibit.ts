import { counted } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { tabulate } from '../../exhibits/tabulate.js';
import type { TriedTable } from './result.js';

const MOST_REJECTED_PAIRS = 5;

const rounded = (value: number | null) => (value === null ? null : Number(value.toFixed(1)));

const outcomeOf = ({ outcome, gain, needed }: TriedTable): string =>
  outcome === 'rejected' && gain! >= needed! ? 'left out: the limit on two-way tables was reached' : outcome;

/** Every one-way table, and the two-way tables that were kept or came nearest. */
export function searchExhibit(title: string, tables: TriedTable[]): Exhibit {
  const hidden = new Set(
    tables
      .filter(({ term, outcome }) => outcome === 'rejected' && term.includes(':'))
      .slice(MOST_REJECTED_PAIRS),
  );
  return tabulate(
    title,
    tables.filter((table) => !hidden.has(table)),
    [
      ['Table', 'text', ({ term }) => term],
      ['Gain', 'number', ({ gain }) => rounded(gain)],
      ['Gain needed', 'number', ({ needed }) => rounded(needed)],
      ['Parameters', 'number', ({ parameters }) => rounded(parameters)],
      ['Outcome', 'text', outcomeOf],
    ],
    [
      'Gain is how much a table improves the log marginal likelihood when it is added to the others. It already allows for the improvement that chance alone would give.',
      hidden.size > 0 && `${counted(hidden.size, 'more two-way table')} gained less.`,
    ],
  );
}
