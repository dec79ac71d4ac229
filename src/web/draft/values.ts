import type { Factor, RateBook } from '../../book/schema/rate-book.js';
import { truthOf } from '../../core/plain-values.js';
import { named } from '../../core/records.js';
import { branchesOf, childOf, type Keywords } from '../../core/schema/json-schema.js';
import type { Path } from '../../core/schema/origin.js';
import { isFraction } from '../../core/schema/types.js';
import { Risk } from '../../pricing/schema/risk.js';
import { percentText, readDate, readNumber, readPercent, type Parsed } from '../text/typed.js';

/** The forms that the value at a path may take, by the risk's schema. */
const formsAt = (path: Path): Keywords[] =>
  path.reduce<Keywords[]>(
    (forms, key) => forms.flatMap((form) => childOf(form, key) ?? []).flatMap(branchesOf),
    [Risk],
  );

export const isPercent = (path: Path): boolean => formsAt(path).some(isFraction);

export const isNumeric = (factor: Factor | undefined): boolean =>
  factor !== undefined && factor.kind !== 'categorical' && factor.kind !== 'text';

function outOfRange(schema: Keywords, value: number, show: (bound: number) => string): string | undefined {
  const { minimum = -Infinity, maximum = Infinity } = schema;
  const { exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  if (value < minimum) return `This cannot be below ${show(minimum)}.`;
  if (value > maximum) return `This cannot be above ${show(maximum)}.`;
  if (value <= exclusiveMinimum) return `This must be above ${show(exclusiveMinimum)}.`;
  return value >= exclusiveMaximum ? `This must be below ${show(exclusiveMaximum)}.` : undefined;
}

function readFlag(text: string): Parsed<boolean> {
  const value = truthOf(text);
  return value === undefined ? { fault: 'Enter yes or no.' } : { value };
}

/** Parses one typed value as the type that its place in a risk requires. */
export function readValue(
  schema: Keywords,
  typed: string,
  path: Path,
  factors: RateBook['factors'],
): Parsed<string | number | boolean> {
  const text = typed.trim();
  if (path.at(-2) === 'details') return { value: text };
  if (path.at(-2) === 'factors' || path.at(-2) === 'overrides') {
    return isNumeric(named(factors, String(path.at(-1)))) ? readNumber(text) : { value: text };
  }
  const [form] = branchesOf(schema);
  if (form.format === 'date') return readDate(text);
  if (form.type === 'boolean') return readFlag(text);
  if (form.type !== 'number' && form.type !== 'integer') return { value: text };
  const parsed = isFraction(form) ? readPercent(text) : readNumber(text);
  if (parsed.value === undefined) return parsed;
  const fault = outOfRange(
    form,
    parsed.value,
    isFraction(form) ? (bound) => `${percentText(bound)}%` : String,
  );
  return fault ? { fault } : parsed;
}
