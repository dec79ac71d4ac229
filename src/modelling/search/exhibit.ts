import { counted } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { tabulate } from '../../exhibits/tabulate.js';
import type { TriedTable } from './result.js';

const MOST_REJECTED_PAIRS = 5;

const rounded = (value: number | null) => (value === null ? null : Number(value.toFixed(1)));

const outcomeOf = ({ outcome, gain, needed }: TriedTable): string =>
  outcome === 'rejected' && gain! >= needed! ? 'left out: no room for more two-way tables' : outcome;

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
      ['Needed', 'number', ({ needed }) => rounded(needed)],
      ['Parameters', 'number', ({ parameters }) => rounded(parameters)],
      ['Outcome', 'text', outcomeOf],
    ],
    [
      'Gain is what a table adds to the log marginal likelihood, beside the others. It allows for what would be gained by chance.',
      hidden.size > 0 && `${counted(hidden.size, 'more two-way table')} gained less.`,
    ],
  );
}
