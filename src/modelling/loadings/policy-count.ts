import { formatCell } from '../../core/format.js';
import { groupBy } from '../../core/group-by.js';
import { timelineOf } from '../backtest/periods.js';
import type { ModelData } from '../data/model-data.js';

const FURTHEST = 1.5;

/** The fewest and the most policies that the data has in a year. Rows of no stated year may span many. */
function policiesAYear(data: ModelData): [number, number] {
  const { account, period, rowCount } = data;
  const rows = Array<number>(rowCount).keys();
  const isYearly = period && timelineOf(data).periods.every(({ start, end }) => end - start > 330);
  const counts = [...groupBy(rows, (row) => (isYearly ? period.codes[row] : 0)).values()].map((own) =>
    account ? new Set(own.map((row) => account.codes[row])).size : own.length,
  );
  return [isYearly ? Math.min(...counts) : 0, Math.max(...counts)];
}

/** A study that counts vehicles where the book charges each fleet, or the reverse, recovers the wrong amount. */
export function policyCountWarnings(file: string, policies: number, data: ModelData): string[] {
  const [fewest, most] = policiesAYear(data);
  if (policies >= fewest / FURTHEST && policies <= most * FURTHEST) return [];
  const [own, found] = [policies, policies > most ? most : fewest].map((count) =>
    formatCell(count, 'integer'),
  );
  return [
    `${file} spreads its cost over ${own} policies a year, and the model's data has at ${policies > most ? 'most' : 'least'} ${found}. \`perPolicy\` is charged once for each ${data.account ? 'account' : 'row'}, so check that the study counts the same thing.`,
  ];
}
