import { named } from '../../book/levels.js';
import type { Factor, RateBook } from '../../book/rate-book.js';
import { branchesOf, type Keywords } from '../../tables/json-schema.js';
import type { Path } from '../../tables/origin.js';
import { truthOf } from '../../tables/plain-values.js';
import { percentText, readDate, readNumber, readPercent, type Reading } from '../text/typed.js';

/** Fractions in a risk, which people type as percentages. */
const PERCENTAGES = new Set<unknown>([
  ...['commission', 'change', 'margin', 'creditRisk', 'rate', 'share', 'caseAdequacy'],
  ...['lossRatio', 'rebate', 'allowance', 'minimum', 'maximum'],
]);

/** Under these, a key is a factor's or a peril's name, whatever it spells. */
const NAMED = new Set<unknown>(['factors', 'overrides', 'excess', 'limit']);

export const isPercent = (path: Path): boolean => PERCENTAGES.has(path.at(-1)) && !NAMED.has(path.at(-2));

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

function readFlag(text: string): Reading<boolean> {
  const value = truthOf(text);
  return value === undefined ? { fault: 'Write yes or no.' } : { value };
}

/** One typed value, as what its place in a risk asks for. */
export function readValue(
  schema: Keywords,
  typed: string,
  path: Path,
  factors: RateBook['factors'],
): Reading<string | number | boolean> {
  const text = typed.trim();
  if (path.at(-2) === 'factors' || path.at(-2) === 'overrides') {
    return isNumeric(named(factors, String(path.at(-1)))) ? readNumber(text) : { value: text };
  }
  const [form] = branchesOf(schema);
  if (form.format === 'date') return readDate(text);
  if (form.type === 'boolean') return readFlag(text);
  if (form.type !== 'number') return { value: text };
  const reading = isPercent(path) ? readPercent(text) : readNumber(text);
  if (reading.value === undefined) return reading;
  const fault = outOfRange(
    form,
    reading.value,
    isPercent(path) ? (bound) => `${percentText(bound)}%` : String,
  );
  return fault ? { fault } : reading;
}
