import { hasTariff } from '../../book/compile/book.js';
import { compileExpression, type ExpressionValue } from '../../book/expression/load.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { numberRows } from '../../statistics/glm/numbering.js';
import type { ColumnRequest, Table } from '../../tables/table.js';
import { isNumeric, mayBeBlank, modelFactors, modelFault } from '../model-parts.js';
import type { Model, ModelFactor } from '../model.js';
import { grouping, levelName } from './levels.js';
import { pick, type FactorColumn, type ModelData } from './model-data.js';
import { refuseRows, type Rows } from './row-faults.js';

const givenFactors = (model: Model) => [...modelFactors(model)].filter(([, { expression }]) => !expression);

/** Blanks are allowed here, since they may be on rows that are left out. */
export const factorRequests = (model: Model): ColumnRequest[] =>
  givenFactors(model).map(([name, factor]) => ({
    name,
    type: isNumeric(factor) ? 'number' : 'label',
    allowBlank: true,
    dashIsBlank: true,
  }));

export function columnIn(table: Table, { name, type }: ColumnRequest): FactorColumn {
  if (type === 'number') return table.numbers(name);
  const { codes, levels } = table.labels(name);
  return { codes, levels };
}

export const givenColumns = (model: Model, table: Table): Map<string, FactorColumn> =>
  new Map(factorRequests(model).map((request) => [request.name, columnIn(table, request)]));

/** Every factor's values: those given, with their blanks filled, and those derived from them. */
export async function completeColumns(
  model: Model,
  data: Rows & Pick<ModelData, 'factors' | 'tariffBook'>,
  known = new Map<string, FactorColumn>(),
): Promise<Map<string, FactorColumn>> {
  const factors = modelFactors(model);
  // As the book will work them out.
  const options = data.tariffBook && { tables: data.tariffBook.tables, isExact: hasTariff(data.tariffBook) };
  const columns = new Map(known);
  for (const [name, factor] of givenFactors(model))
    columns.set(name, filled(name, factor, data.factors.get(name)!, data));

  async function columnOf(name: string, waiting: string[]): Promise<FactorColumn> {
    const done = columns.get(name);
    if (done) return done;
    const factor = factors.get(name)!;
    const refusal = (message: string) =>
      new InputError(modelFault(model, ['factors', name, 'expression'], message));
    if (waiting.includes(name)) throw refusal(`It depends on itself: ${[...waiting, name].join(' → ')}.`);
    const expression = await compileExpression(factor.expression!, options).catch((error: unknown) => {
      throw error instanceof InputError ? refusal(error.message) : error;
    });
    const inputs = new Map<string, FactorColumn>();
    for (const variable of expression.variables) {
      if (!factors.has(variable)) {
        throw refusal(
          `${quoted(variable)} is not under \`factors\`. If it is a column, add it there with \`kind: number\` ` +
            `or \`kind: text\`. ${suggestion(variable, [...factors.keys()], 'factors')}`,
        );
      }
      inputs.set(variable, await columnOf(variable, [...waiting, name]));
    }
    const column = derived(name, factor, inputs, (scope) => expression.evaluate(scope), data);
    columns.set(name, column);
    return column;
  }

  for (const name of factors.keys()) await columnOf(name, []);
  return columns;
}

/** On the rows that `matter`, unless the model says what to do with them. */
export function refuseBlanks(
  name: string,
  factor: ModelFactor,
  column: FactorColumn,
  source: Rows,
  matter: (row: number) => boolean = () => true,
): void {
  const numeric = column instanceof Float64Array;
  if (factor.blank !== undefined || mayBeBlank(factor)) return;
  if (!(numeric ? column.includes(NaN) : column.codes.includes(-1))) return;
  const apart =
    numeric && !factor.kind ? ' Or give blanks their own relativity, with `ownLevel: [blank]`.' : '';
  refuseRows(
    source,
    name,
    (row) => (numeric ? Number.isNaN(column[row]) : column.codes[row] < 0) && matter(row),
    () =>
      `The cell is blank. Fill it in, or say what a blank stands for in \`factors.${name}.blank\`.${apart}`,
  );
}

function filled(name: string, factor: ModelFactor, column: FactorColumn, source: Rows): FactorColumn {
  const numeric = column instanceof Float64Array;
  if (!(numeric ? column.includes(NaN) : column.codes.includes(-1))) return column;
  const { blank } = factor;
  refuseBlanks(name, factor, column, source);
  if (blank === undefined) return column;
  if (numeric) return column.map((value) => (Number.isNaN(value) ? Number(blank) : value));
  const { codes, levels } = column;
  return {
    codes: codes.map((code) => (code < 0 ? levels.length : code)),
    levels: [...levels, grouping(factor)(blank)],
  };
}

/** The expression is worked once for each distinct set of inputs. */
function derived(
  name: string,
  factor: ModelFactor,
  inputs: Map<string, FactorColumn>,
  evaluate: (scope: Map<string, ExpressionValue>) => ExpressionValue,
  source: Rows,
): FactorColumn {
  const variables = [...inputs.values()].map((column) =>
    column instanceof Float64Array
      ? { values: column }
      : { codes: column.codes, levelCount: column.levels.length, base: 0 },
  );
  const { ids, firsts } = numberRows(variables, source.rowCount);
  const scope = new Map<string, ExpressionValue>();
  const numeric = isNumeric(factor);
  const codeOf = new Map<string, number>();

  const results = Float64Array.from(firsts, (row) => {
    for (const [variable, column] of inputs) {
      const value = column instanceof Float64Array ? column[row] : column.levels[column.codes[row]];
      scope.set(variable, Number.isNaN(value) ? '' : value);
    }
    try {
      const value = evaluate(scope);
      const label = numeric && typeof value === 'number' ? undefined : levelName(value);
      if (label === undefined) return Number(value);
      if (label === '') throw new InputError('It is blank.');
      if (!numeric) return codeOf.get(label) ?? codeOf.set(label, codeOf.size).size - 1;
      if (Number.isFinite(Number(label))) return Number(label);
      throw new InputError(`${quoted(label)} is not a number.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `${name} cannot be derived for this row. ${error.message}`;
      throw new InputError({ file: source.file, place: source.place(row), message });
    }
  });
  return numeric
    ? pick(results, ids)
    : { codes: pick(Int32Array.from(results), ids), levels: [...codeOf.keys()] };
}
