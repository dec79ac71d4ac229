// One table of a tariff: checked, and ready to look up.
import { Exact } from '../../../actuarial/exact.js';
import { InputError } from '../../../core/errors.js';
import { groupBy } from '../../../core/group-by.js';
import { labelKey, quoted } from '../../../core/label.js';
import { LIMITS } from '../../../core/limits.js';
import { nearest, suggestion } from '../../../core/nearest.js';
import type { Report } from '../../check/report.js';
import type { Value } from '../../expression/values.js';
import { matchOf, type Match, type TariffTable } from '../schema.js';
import { exactKey, postcodeKey, prefixKey, rangeKey, wildcardKey, type NamedKey } from './keys.js';
import { RowIndex } from './row-index.js';
import { interpolation, shownAmount, tiers, type OnRow, type Row, type Scale } from './scales.js';

const shown = (value: Value): string =>
  typeof value === 'string'
    ? quoted(value)
    : typeof value === 'boolean'
      ? String(value)
      : shownAmount(Number(String(value)));

export class LookUpTable {
  readonly rows: Row[];
  readonly matches: Match[];
  readonly exactKeys: NamedKey[];
  private readonly index: RowIndex<Row | Scale>;

  constructor(
    readonly name: string,
    readonly definition: TariffTable,
    report: Report,
  ) {
    const { keys } = definition;
    this.matches = keys.map((key) => matchOf(definition, key));
    this.rows = rowsOf(definition, report);
    const columnsOf = (match: Match) => this.matches.flatMap((its, column) => (its === match ? column : []));
    const each = <Key>(match: Match, key: (column: number, cells: string[]) => Key) =>
      columnsOf(match).map((column) =>
        key(
          column,
          this.rows.map(({ cells }) => cells[column]),
        ),
      );
    this.exactKeys = each('exact', exactKey);
    this.index = new RowIndex(
      [...this.exactKeys, ...each('prefix', prefixKey), ...each('postcode', postcodeKey)],
      [...each('range', rangeKey), ...each('wildcard', wildcardKey)],
    );
    let faults = 0;
    const onRow: OnRow = (row, work) => {
      try {
        return faults < LIMITS.faults ? work() : undefined;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults++;
        return void report(['rows', row.position], error.message);
      }
    };
    const [interpolated, tiered] = [columnsOf('interpolate'), columnsOf('tiers')];
    if (tiered.length > 0 && tiered.length + interpolated.length > 1) {
      report(
        ['match'],
        'A table with a tiered key cannot have another key that is tiered or interpolated. Split it into two tables.',
      );
    } else if (tiered.length + interpolated.length === 0) {
      for (const row of this.rows) onRow(row, () => this.index.add(row.cells, row));
    } else {
      const otherKeys = ({ cells }: Row) =>
        cells.filter((_, at) => !tiered.includes(at) && !interpolated.includes(at));
      for (const rows of groupBy(this.rows, (row) => labelKey(JSON.stringify(otherKeys(row)))).values()) {
        const scale =
          tiered.length > 0
            ? tiers(rows, tiered[0], keys, onRow)
            : interpolation(rows, interpolated, keys, onRow);
        onRow(rows[0], () => this.index.add(rows[0].cells, scale));
      }
    }
  }

  /** It adds to `matched` the rows that it used, in words. */
  lookUp(keys: Value[], matched?: Set<string>): Value {
    const used: Row[] | undefined = matched && [];
    let found, value;
    try {
      found = this.index.find(keys);
      value = typeof found === 'function' ? found(keys, used) : found?.value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${this.noRow(keys)} ${error.message}`);
    }
    if (value === undefined)
      throw new InputError(
        `${this.noRow(keys)} ${found ? 'The matching row is blank.' : this.hint(keys)}`.trim(),
      );
    matched?.add(this.inWords(keys, typeof found === 'object' ? found : used!, value));
    return value;
  }

  private noRow(keys: Value[]): string {
    const wanted = keys.map((key, at) => `${this.definition.keys[at]} ${shown(key)}`);
    return `The table ${this.name} has no value for ${wanted.join(', ')}.`;
  }

  private hint(keys: Value[]): string {
    for (const { column, nameOf, namesFor } of this.exactKeys) {
      const cells = [...new Set(this.rows.map(({ cells }) => cells[column]))];
      if (cells.includes('*') || cells.some((cell) => nameOf(cell) === namesFor(keys[column])[0])) continue;
      if (cells.length <= 12) return `Its rows for ${this.definition.keys[column]} are ${cells.join(', ')}.`;
      const near = nearest(String(keys[column]), cells.slice(0, 10_000));
      return near === undefined ? '' : `The nearest is ${quoted(near)}.`;
    }
    return '';
  }

  private inWords(keys: Value[], used: Row | Row[], value: Value): string {
    const { label = this.name, keys: names } = this.definition;
    const row = ({ cells, value: its }: Row) =>
      `${cells.map((cell, at) => `${names[at]} ${cell}`).join(', ')} → ${shown(its!)}`;
    if (!Array.isArray(used)) return `${label}: ${row(used)}`;
    if (used.length === 1 && !this.matches.includes('tiers')) return `${label}: ${row(used[0])}`;
    const how = this.matches.includes('tiers') ? 'in tiers of' : 'interpolated from';
    return `${label}: ${keys.map(shown).join(', ')} → ${shown(value)}, ${how} ${used.map(row).join(' and ')}`;
  }
}

function rowsOf({ keys, match = {}, rows }: TariffTable, report: Report): Row[] {
  for (const key of Object.keys(match)) {
    if (!keys.includes(key))
      report(['match', key], `${quoted(key)} is not a key of this table. ${suggestion(key, keys, 'keys')}`);
  }
  return rows.flatMap((row, position) => {
    const cells = row.slice(0, keys.length).map((cell) => String(cell ?? ''));
    if (row.length !== keys.length + 1) {
      report(
        ['rows', position],
        `This row has ${row.length} cells. Give ${keys.join(', ')} and then the value.`,
      );
    } else if (cells.includes('')) {
      report(
        ['rows', position],
        `${keys[cells.indexOf('')]} is blank. Give it in every row, or write * for any value.`,
      );
    } else {
      const value = row[keys.length] ?? undefined;
      return { position, cells, value: typeof value === 'number' ? Exact.of(value) : value };
    }
    return [];
  });
}
