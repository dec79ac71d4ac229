// A tariff's tables, as functions that any of the book's expressions can call.
import { InputError } from '../../../core/errors.js';
import { counted } from '../../../core/format.js';
import { quoted } from '../../../core/label.js';
import { named } from '../../../core/records.js';
import { noSuchLevel, within, type Factors, type Report } from '../../check/report.js';
import { compile, type Vocabulary } from '../../expression/compiler.js';
import { functionNamed } from '../../expression/functions.js';
import type { BookFunctions } from '../../expression/load.js';
import type { Call, Syntax } from '../../expression/syntax.js';
import { plain, valuesOf, type Evaluator } from '../../expression/values.js';
import { AGGREGATES } from '../aggregates.js';
import type { TariffTable } from '../schema.js';
import { amountIn, ANY } from './keys.js';
import { LookUpTable } from './table.js';

export class TariffTables implements BookFunctions {
  readonly names: string[];
  private readonly byName: Map<string, LookUpTable>;
  /** The keys that each table is given, wherever it is called. */
  private readonly calls = new Map<LookUpTable, Syntax[][]>();

  constructor(tables: Record<string, TariffTable>, report: Report) {
    this.names = Object.keys(tables);
    this.byName = new Map(
      this.names.map((name) => [name, new LookUpTable(name, tables[name], within(report, name))]),
    );
    for (const name of this.names) {
      if (functionNamed(name) ?? AGGREGATES.has(name.toLowerCase()))
        report([name], `${name} is a function already. Rename the table.`);
      else if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name) || /^(and|or|not|mod|true|false)$/i.test(name))
        report(
          [name],
          `A step cannot call a table by the name ${quoted(name)}. Use letters and digits, as in classRate.`,
        );
    }
  }

  call<Scope>(
    { name, args }: Call,
    vocabulary: Vocabulary<Scope>,
    matched?: (scope: Scope) => Set<string> | undefined,
  ): Evaluator<Scope> | undefined {
    const table = this.byName.get(name);
    if (!table) return undefined;
    const { keys } = table.definition;
    if (args.length !== keys.length) {
      throw new InputError(
        `the table ${name} takes ${counted(keys.length, 'key')} (${keys.join(', ')}), not ${args.length}.`,
      );
    }
    this.calls.set(table, [...(this.calls.get(table) ?? []), args]);
    const given = args.map((arg) => compile(arg, vocabulary));
    const lookUp: Evaluator<Scope> = (scope) => table.lookUp(valuesOf(given, scope), matched?.(scope));
    if (vocabulary.isExact) return lookUp;
    return (scope) => plain(lookUp(scope));
  }

  table(name: string): LookUpTable | undefined {
    return this.byName.get(name);
  }

  get unused(): string[] {
    return this.names.filter((name) => !this.calls.has(this.byName.get(name)!));
  }

  /** Reports rows that no value of the factors given can match. A later row for `*` would take their risks quietly. */
  checkRowsCanMatch(factors: Factors, report: Report): void {
    for (const [table, calls] of this.calls) {
      for (const { column, nameOf } of table.exactKeys) {
        const sources = calls.map((args) => sourceOf(args[column], factors));
        if (sources.includes(undefined)) continue;
        const levels = sources.flatMap((source) => source!.levels ?? []);
        const known = new Set(levels.map(nameOf));
        const takesNumbers = sources.some((source) => !source!.levels);
        for (const { cells, position } of table.rows) {
          const cell = cells[column];
          if (cell === ANY || known.has(nameOf(cell)) || (takesNumbers && !Number.isNaN(amountIn(cell))))
            continue;
          const key = table.definition.keys[column];
          const why = takesNumbers
            ? `${quoted(cell)} is not a plain number. If the rows are ranges, give the table \`match: { ${key}: range }\`.`
            : noSuchLevel(sources[0]!.name, cell, levels);
          report([table.name, 'rows', position], `This row can never match. ${why}`);
          if (takesNumbers) break;
        }
      }
    }
  }
}

/** What a key can be: some levels, or with none any number. Undefined where that is not known. */
function sourceOf(key: Syntax, factors: Factors): { name: string; levels?: string[] } | undefined {
  if (key.kind === 'operator' && /^[-+*/^]$/.test(key.sign)) return { name: key.sign };
  if (key.kind === 'call' && AGGREGATES.has(key.name.toLowerCase())) return { name: key.name };
  const factor = key.kind === 'name' ? named(factors, key.name) : undefined;
  if (key.kind !== 'name' || !factor || factor.kind === 'text') return undefined;
  if (factor.kind !== 'categorical') return { name: key.name };
  if ((factor.unknown ?? 'error') !== 'error') return undefined;
  return { name: key.name, levels: [...factor.levels, ...Object.values(factor.groups ?? {}).flat()] };
}
