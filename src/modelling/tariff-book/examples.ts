// A tariff's examples, made to hold in a book that has a cost model too.
import { compileBook } from '../../book/compile/book.js';
import type { Example, FactorValues } from '../../book/schema/examples.js';
import type { Factor, RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { publicationErrors } from '../../pricing/examples.js';
import type { FactorColumn, ModelData } from '../data/model-data.js';
import { modelFault } from '../model-parts.js';
import type { Model } from '../model.js';

/** These change with each fit. */
const TECHNICAL_FIGURES = ['net', 'commission', 'technical', 'adequacy', 'lossRatio', 'marginalFloor'];

/** The base level, or else the middle of the data. */
function usualValue(factor: Factor, column: FactorColumn) {
  if (!(column instanceof Float64Array))
    return (factor.kind === 'categorical' ? factor.base : undefined) ?? column.levels[column.codes[0]];
  const values = column.filter((value) => !Number.isNaN(value)).sort();
  return values[Math.floor(values.length / 2)] ?? null;
}

/** Each example gains a usual value of the factors that only the cost model needs, and keeps the tariff's figures. */
export function examplesFor(fitted: Record<string, Factor>, data: ModelData, theirs: RateBook): Example[] {
  const usual: FactorValues = Object.fromEntries(
    Object.entries(fitted).flatMap(([name, factor]) => {
      const column = data.factors.get(name);
      return column && factor.expression === undefined ? [[name, usualValue(factor, column)]] : [];
    }),
  );
  const ids = [...(theirs.tariff?.steps ?? []), ...(theirs.pricing?.charges ?? [])].map(({ id }) => id);
  return (theirs.examples ?? []).flatMap((example) => {
    const expect = Object.entries(example.expect).filter(
      ([name]) => ids.includes(name) || !TECHNICAL_FIGURES.includes(name),
    );
    const risk = { ...example.risk, factors: { ...usual, ...example.risk.factors } };
    return expect.length > 0 ? { ...example, risk, expect: Object.fromEntries(expect) } : [];
  });
}

/** Refuses a book in which the tariff gives other figures than in its own. The cost model may add referrals. */
export async function provenExamples(model: Model, book: RateBook): Promise<Example[]> {
  const compiled = await compileBook(book);
  const proven: Example[] = [];
  for (const { refers, ...example } of book.examples ?? []) {
    const faultsOf = (each: Example) =>
      publicationErrors({ ...compiled, book: { ...book, examples: [each] } });
    const [fault] = faultsOf(example);
    if (fault) {
      const message = `${fault.message} Check the tariff's own book, and that this model's \`factors\` and \`pricing\` agree with it.`;
      throw new InputError(modelFault(model, ['tariff', 'book'], message));
    }
    proven.push(faultsOf({ ...example, refers }).length === 0 ? { ...example, refers } : example);
  }
  return proven;
}
