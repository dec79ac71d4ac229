import { labelKey } from './label.js';

export const mapValues = <From, To>(
  values: Record<string, From>,
  change: (value: From, name: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, change(value, name)]));

/** A value under a name of the user's choosing, which may be "constructor". */
export const named = <Value>(values: Record<string, Value> | undefined, name: string): Value | undefined =>
  values !== undefined && Object.hasOwn(values, name) ? values[name] : undefined;

/** The values but for those that `others` names, however either is cased or spaced. */
export function withoutNames<Value>(
  values: Record<string, Value> = {},
  others: object = {},
): Record<string, Value> {
  const keys = new Set(Object.keys(others).map(labelKey));
  return Object.fromEntries(Object.entries(values).filter(([name]) => !keys.has(labelKey(name))));
}

export const unlessEmpty = <Values extends object>(values: Values) =>
  Object.keys(values).length > 0 ? values : undefined;
