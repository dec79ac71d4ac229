import { listed, quoted } from '../../core/label.js';
import type { TableSet } from '../schema/peril-tables.js';
import type { RateTable } from '../schema/relativities.js';
import { tableGrid } from '../schema/table-grid.js';
import { factorOfKind, noSuchLevel, within, type Factors, type Report } from './report.js';

export const RATED_KINDS = ['categorical', 'banded', 'curve'] as const;

export function checkTables({ tables, factors, isSparse }: TableSet, report: Report): void {
  const terms = new Set<string>();
  tables.forEach((table, at) => {
    const here = within(report, 'tables', at);
    const term = JSON.stringify(table.factors.toSorted());
    if (terms.has(term)) here(['factors'], `${table.factors.join(' × ')} has two tables. Keep one.`);
    terms.add(term);
    if (new Set(table.factors).size < table.factors.length) {
      return here(['factors'], 'A factor is named twice. Remove one.');
    }
    const known = table.factors.map((name) =>
      factorOfKind(factors, name, RATED_KINDS, within(here, 'factors')),
    );
    if (known.every(Boolean)) checkRows(table, factors, isSparse, here);
  });
}

function checkRows(table: RateTable, factors: Factors, isSparse: boolean, report: Report): void {
  const grid = tableGrid(table, factors);
  const name = (levels: string[]) => levels.map(quoted).join(' × ') || 'The coefficient';
  const filled = new Set<number>();
  let areLevelsKnown = true;
  table.rows.forEach(({ levels, value }, row) => {
    const fault = (message: string) => report(['rows', row], message);
    if (grid.curves.length === 0 && !(value > 0)) {
      fault(`The relativity of ${name(levels)} is ${value}. Give one above 0; 1 leaves the rate unchanged.`);
    }
    if (levels.length !== grid.axes.length) {
      areLevelsKnown = false;
      return fault(`This row names ${levels.length} levels. It needs ${grid.axes.length}.`);
    }
    const stray = grid.axes.findIndex((axis, at) => axis.find(levels[at]) < 0);
    if (stray >= 0) {
      areLevelsKnown = false;
      return fault(noSuchLevel(grid.axes[stray].factor, levels[stray], grid.axes[stray].levels));
    }
    const position = grid.positionOf(levels);
    if (filled.has(position)) fault(`${name(levels)} has a row already. Remove the duplicate.`);
    filled.add(position);
  });
  if (isSparse || !areLevelsKnown || filled.size === grid.size) return;
  const missing: string[] = [];
  for (let position = 0; position < grid.size && missing.length < 5; position++) {
    if (!filled.has(position)) missing.push(name(grid.levelsAt(position)));
  }
  const more = grid.size - filled.size - missing.length;
  report(
    ['rows'],
    `There is no row for ${listed(missing)}${more > 0 ? ` and ${more} more` : ''}. ` +
      `Add one for every level of ${table.factors.join(' × ')}.`,
  );
}
