import type { CompiledBook } from '../../book/compile/book.js';
import type { CompiledFactor } from '../../book/compile/factors.js';
import { labelKey } from '../../core/label.js';
import type { ColumnRequest } from '../../tables/table.js';

export const givenFactors = ({ factors }: CompiledBook): CompiledFactor[] =>
  factors.all.filter(({ definition }) => definition.expression === undefined);

/** A blank follows the book's rule, and so does a dash: it is not an age of 0. */
export function columnFor(
  { definition: { kind } }: CompiledFactor,
  name: string,
  optional: boolean,
): ColumnRequest {
  const type = kind === 'categorical' || kind === 'text' ? 'label' : 'number';
  return { name, type, optional, allowBlank: true, dashIsBlank: true };
}

/** The heading of the units on cover, where no other is named. */
export const EXPOSURE = 'exposure';

/** Whether that heading is a factor's that cannot also be the units on cover: a grade, or a wage roll. */
export function isExposureTaken({ factors, perils }: CompiledBook): boolean {
  const factor = factors.all.find(({ name }) => labelKey(name) === EXPOSURE);
  if (!factor) return false;
  const isBase = perils.some(({ exposureBase }) => exposureBase?.factor === factor);
  return isBase || columnFor(factor, EXPOSURE, true).type === 'label';
}
