// New columns of a table, by expression. A fit and a batch of quotes both come here.
import { isoDate, parseIsoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { columnKey, labelKey, listed, quoted, tidyLabel } from '../../core/label.js';
import { numberOf } from '../../core/plain-values.js';
import { numberRows } from '../../statistics/glm/numbering.js';
import type { ColumnRequest, IndexedLabels, Table } from '../../tables/table.js';
import {
  compileExpression,
  type Expression,
  type ExpressionOptions,
  type ExpressionValue,
} from '../expression/load.js';
import type { ColumnType, PortfolioLayout } from '../schema/assumptions.js';

/** A column as an expression sees it: each row has one of the `values`. A blank is "". */
export interface ValueColumn {
  codes: Int32Array;
  values: (ExpressionValue | Failure)[];
}

/** Why a row has no value. With `isBlank`, a cell that it needs is blank. */
export interface Failure {
  message: string;
  isBlank: boolean;
}

interface Derivation {
  name: string;
  text: string;
  expression: Expression;
}

type Rules = Pick<PortfolioLayout, 'derive' | 'types'>;

/** Compiles an expression. An error in it is reported at `path`. */
export const compiledAt = (text: string, path: string, options?: ExpressionOptions): Promise<Expression> =>
  compileExpression(text, options).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError({ path, message: error.message }) : error;
  });

export class DerivedColumns {
  private constructor(
    private readonly byKey: Map<string, Derivation>,
    private readonly types: Map<string, ColumnType>,
  ) {}

  /** `path` is that of the keys, for messages. */
  static async of({ derive = {}, types = {} }: Rules, path: string): Promise<DerivedColumns> {
    const byKey = new Map<string, Derivation>();
    for (const [name, text] of Object.entries(derive)) {
      const at = `${path}.derive.${name}`;
      if (byKey.has(columnKey(name)))
        throw new InputError({ path: at, message: 'This column is derived twice. Keep one.' });
      byKey.set(columnKey(name), { name, text, expression: await compiledAt(text, at) });
    }
    const typed = Object.entries(types).map(([name, type]) => [columnKey(name), type] as const);
    const derived = new DerivedColumns(byKey, new Map(typed));
    const visit = (derivation: Derivation, waiting: Derivation[]) => {
      if (waiting.includes(derivation)) {
        const circle = [...waiting, derivation].map(({ name }) => name).join(' → ');
        throw new InputError({
          path: `${path}.derive`,
          message: `These columns are derived from each other: ${circle}. Change one of their expressions.`,
        });
      }
      for (const name of derivation.expression.variables) {
        const next = derived.find(name, derivation);
        if (next) visit(next, [...waiting, derivation]);
      }
    };
    for (const derivation of byKey.values()) visit(derivation, []);
    return derived;
  }

  /** In its own expression, a column's name is the file's column: `Exposure: Exposure / 365`. */
  private find(name: string, within?: Derivation): Derivation | undefined {
    const found = this.byKey.get(columnKey(name));
    return found === within ? undefined : found;
  }

  has(name: string): boolean {
    return this.byKey.has(columnKey(name));
  }

  /** What it takes to give these columns: the derivations, and the file's columns that they read. */
  sourcesOf(names: string[], within?: Derivation): { derivations: Derivation[]; inputs: string[] } {
    const parts = names.map((name) => {
      const own = this.find(name, within);
      if (!own) return { derivations: [], inputs: [name] };
      const { derivations, inputs } = this.sourcesOf(own.expression.variables, own);
      return { derivations: [...derivations, own], inputs };
    });
    return {
      derivations: [...new Set(parts.flatMap(({ derivations }) => derivations))],
      inputs: [...new Set(parts.flatMap(({ inputs }) => inputs))],
    };
  }

  typeOf(input: string): ColumnType {
    return this.types.get(columnKey(input)) ?? 'number';
  }

  inputRequests(names: string[], optional = false): ColumnRequest[] {
    return this.sourcesOf(names).inputs.map((name) => {
      const type = this.typeOf(name);
      return { name, type: type === 'text' ? 'label' : type, allowBlank: true, optional };
    });
  }

  /** What to read for the `wanted` columns. With `orGiven`, a file may have a derived column in place of its inputs. */
  requests(wanted: ColumnRequest[], orGiven = false): ColumnRequest[] {
    return wanted.flatMap((request) => {
      if (!this.has(request.name)) return [request];
      const inputs = this.inputRequests([request.name], orGiven);
      return orGiven ? [...inputs, { ...request, optional: true }] : inputs;
    });
  }

  /** An expression is worked once for each distinct set of inputs. */
  evaluate(table: Table, { variables, evaluate }: Expression, within?: Derivation): ValueColumn {
    const inputs = variables.map((name) => {
      const own = this.find(name, within);
      return own ? this.evaluate(table, own.expression, own) : givenColumn(table, name, this.typeOf(name));
    });
    const { ids, firsts } = numberRows(
      inputs.map(({ codes, values }) => ({ codes, levelCount: Math.max(1, values.length), base: 0 })),
      table.rowCount,
    );
    const scope = new Map<string, ExpressionValue>();
    const valueAt = (row: number): ExpressionValue | Failure => {
      for (let at = 0; at < inputs.length; at++) {
        const value = inputs[at].values[inputs[at].codes[row]];
        if (typeof value === 'object' && !value.isBlank) return value;
        scope.set(variables[at], typeof value === 'object' ? '' : value);
      }
      try {
        return evaluate(scope);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const blanks = variables.filter((name) => scope.get(name) === '');
        const isBlank = blanks.length > 0 && error.message.includes('""');
        return { message: isBlank ? `${listed(blanks)} is blank.` : error.message, isBlank };
      }
    };
    return { codes: ids, values: Array.from(firsts, valueAt) };
  }

  /** The table with the `wanted` columns that are derived. A cell with no value goes among its `badRows`. */
  addedTo(table: Table, wanted: ColumnRequest[]): Table {
    const columns = new Map<string, Float64Array | IndexedLabels>();
    const names = new Set<string>();
    const unreadable = new Set(table.badRows.keys());
    for (const request of wanted) {
      const { name, type, optional } = request;
      const own = this.find(name);
      if (!own) continue;
      const missing = this.sourcesOf([name]).inputs.filter((input) => !table.has(input));
      if (missing.length === 0) {
        columns.set(
          `${type} ${name}`,
          typed(table, this.evaluate(table, own.expression, own), request, unreadable),
        );
        names.add(name);
      } else if (!optional && !table.has(name)) {
        const message = `There is no column ${quoted(name)}, nor ${listed(missing.map(quoted))} to derive it from. Add one.`;
        throw new InputError({ file: table.file, message });
      }
    }
    if (names.size === 0) return table;
    return {
      ...table,
      headers: [...table.headers, ...[...names].filter((name) => !table.has(name))],
      has: (name) => names.has(name) || table.has(name),
      labels: (name) => (columns.get(`label ${name}`) as IndexedLabels | undefined) ?? table.labels(name),
      numbers: (name) => (columns.get(`number ${name}`) as Float64Array | undefined) ?? table.numbers(name),
      dates: (name) => (columns.get(`date ${name}`) as Float64Array | undefined) ?? table.dates(name),
    };
  }
}

function givenColumn(table: Table, name: string, type: ColumnType): ValueColumn {
  if (type === 'text') {
    const { codes, levels } = table.labels(name);
    return { codes: codes.map((code) => code + 1), values: ['', ...levels] };
  }
  const values = type === 'date' ? table.dates(name) : table.numbers(name);
  const { ids, firsts } = numberRows([{ values }], table.rowCount);
  const shown = (value: number) => (Number.isNaN(value) ? '' : type === 'date' ? isoDate(value) : value);
  return { codes: ids, values: Array.from(firsts, (row) => shown(values[row])) };
}

/** Rows that are `unreadable` have a fault already. */
function typed(
  table: Table,
  { codes, values }: ValueColumn,
  request: ColumnRequest,
  unreadable: Set<number>,
) {
  const { name, type, allowBlank } = request;
  const levels: string[] = [];
  const codeOf = new Map<string, number>();
  const problems = new Map<number, string>();
  const results = Float64Array.from(values, (value, at) => {
    if (typeof value === 'object' || value === '') {
      const { message, isBlank } = value === '' ? { message: 'It is blank.', isBlank: true } : value;
      if (!isBlank || !allowBlank) problems.set(at, message);
      return NaN;
    }
    if (type === 'label') {
      const level = tidyLabel(String(value));
      if (!codeOf.has(labelKey(level))) codeOf.set(labelKey(level), levels.push(level) - 1);
      return codeOf.get(labelKey(level))!;
    }
    const number =
      type === 'date'
        ? parseIsoDate(String(value))
        : typeof value === 'string'
          ? numberOf(value)
          : Number(value);
    if (Number.isNaN(number)) problems.set(at, `${quoted(String(value))} is not a ${type}.`);
    return number;
  });
  for (let row = 0; problems.size > 0 && row < codes.length; row++) {
    if (!problems.has(codes[row]) || unreadable.has(row)) continue;
    const message = `${name} cannot be derived. ${problems.get(codes[row])}`;
    const fault = { file: table.file, place: `${table.place(row)}, column ${name}`, message };
    table.badRows.set(row, [...(table.badRows.get(row) ?? []), fault]);
  }
  if (type !== 'label') return new Float64Array(codes.length).map((_, row) => results[codes[row]]);
  return {
    codes: codes.map((code) => (Number.isNaN(results[code]) ? -1 : results[code])),
    levels,
    levelCount: levels.length,
    find: (label: string) => codeOf.get(labelKey(label)) ?? -1,
  };
}
