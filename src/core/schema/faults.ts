import { listed, quoted } from '../label.js';
import { nearest, suggestion } from '../nearest.js';
import { branchesOf, childOf, fits, hasType, likeliestBranch, type Keywords } from './json-schema.js';
import type { Path } from './origin.js';
import { synonymAmong } from './synonyms.js';
import { patternInWords } from './types.js';

type Faults = Generator<{ path: Path; message: string }>;

/** Why a value does not fit its schema, in a user's words. Lazy, so that a caller can stop at a few. */
export function* shapeFaults(schema: Keywords, value: unknown, path: Path): Faults {
  if (fits(schema, value)) return;
  let explained = false;
  for (const fault of faultsWithin(schema, value, path)) {
    explained = true;
    yield fault;
  }
  if (!explained) yield { path, message: mismatch(branchesOf(schema), value) };
}

function* faultsWithin(schema: Keywords, value: unknown, path: Path): Faults {
  for (const part of schema.allOf ?? []) yield* shapeFaults(part, value, path);
  const branches = branchesOf(schema);
  const branch = likeliestBranch(branches, value);
  if (branch?.type === 'array') yield* listFaults(branch, value as unknown[], path);
  if (branch?.type !== 'object') return;
  const object = value as Record<string, unknown>;
  const tag = tagOf(branches.filter((each) => hasType(each, value)));
  if (tag && !tag.choices.some((choice) => choice.const === object[tag.key])) {
    yield { path: [...path, tag.key], message: mismatch(tag.choices, object[tag.key]) };
  } else yield* objectFaults(branch, object, path);
}

/** The key that tells a union's objects apart, such as `method` or `kind`. */
function tagOf(branches: Keywords[]): { key: string; choices: Keywords[] } | undefined {
  if (branches.length < 2) return undefined;
  for (const key of branches[0].required ?? []) {
    const choices = branches.flatMap((branch) => branchesOf(childOf(branch, key) ?? {}));
    const always = branches.every((branch) => branch.required?.includes(key));
    if (always && choices.every((choice) => 'const' in choice)) return { key, choices };
  }
  return undefined;
}

function* listFaults(schema: Keywords, list: unknown[], path: Path): Faults {
  const size = sizeFault(list.length, schema.minItems, schema.maxItems);
  if (size) {
    yield { path, message: size };
    return;
  }
  if (schema.uniqueItems) {
    const seen = new Set<string>();
    const repeat = list.findIndex((item) => seen.size === seen.add(JSON.stringify(item)).size);
    if (repeat >= 0)
      yield { path: [...path, repeat], message: `This repeats ${shown(list[repeat])}. Remove it.` };
  }
  for (const [index, item] of list.entries()) {
    const child = childOf(schema, index);
    if (child) yield* shapeFaults(child, item, [...path, index]);
  }
}

function* objectFaults(schema: Keywords, object: Record<string, unknown>, path: Path): Faults {
  const keys = Object.keys(object);
  const known = Object.keys(schema.properties ?? {});
  const missing = new Set(schema.required?.filter((key) => object[key] === undefined));
  for (const key of keys) {
    const child = childOf(schema, key);
    if (child) {
      if (object[key] !== undefined) yield* shapeFaults(child, object[key], [...path, key]);
      else if (!known.includes(key))
        yield { path: [...path, key], message: 'This is undefined. Give it a value, or leave the key out.' };
    } else if (schema.additionalProperties === false) {
      const meant = synonymAmong(key, known) ?? nearest(key, known);
      // A misspelt key is one fault, not also a missing one.
      missing.delete(meant ?? '');
      const hint = /:\S/.test(key)
        ? 'Put a space after the colon.'
        : suggestion(key, known, 'keys here', meant);
      yield { path: [...path, key.slice(0, 100)], message: `Unknown key ${quoted(key)}. ${hint}` };
    }
  }
  for (const key of missing) {
    yield { path: [...path, key], message: mismatch(branchesOf(childOf(schema, key) ?? {}), undefined) };
  }
  const size = sizeFault(keys.length, schema.minProperties, schema.maxProperties);
  if (size) yield { path, message: size };
}

function sizeFault(size: number, least = 0, most = Infinity): string | undefined {
  const entries = (count: number) => `${count} ${count === 1 ? 'entry' : 'entries'}`;
  if (size < least) return `Expected at least ${entries(least)}, but found ${size || 'none'}.`;
  return size > most ? `Expected at most ${entries(most)}, but found ${size}.` : undefined;
}

function mismatch(branches: Keywords[], value: unknown): string {
  const forms = [...new Set(branches.map(expectation))];
  const expected = forms.length > 1 ? `${listed(forms.slice(0, -1), 40)} or ${forms.at(-1)}` : forms[0];
  if (value === undefined) return `This is missing. Give ${expected}.`;
  return `Expected ${expected}, but found ${shown(value)}.${hint(branches, value)}`;
}

function expectation(schema: Keywords): string {
  if ('const' in schema) return JSON.stringify(schema.const);
  switch (schema.type) {
    case 'number':
      return `a number${range(schema)}`;
    case 'integer':
      return `a whole number${range(schema)}`;
    case 'string':
      return textExpectation(schema);
    case 'boolean':
      return 'true or false';
    case 'null':
      return 'nothing';
    case 'array':
      return 'a list';
    case 'object':
      return schema.required?.length
        ? `a group with ${listed(schema.required)}`
        : 'a group of keys and values';
    default:
      return 'a value';
  }
}

function textExpectation(schema: Keywords): string {
  const { format, pattern, maxLength, description } = schema;
  if (format === 'date') return 'a calendar date written as 2027-01-31';
  if (pattern)
    return (
      patternInWords(schema) ??
      (description ? `text (${description.replace(/\.$/, '')})` : `text matching ${pattern}`)
    );
  return maxLength === undefined ? 'text' : `text of at most ${maxLength} characters`;
}

function range({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Keywords): string {
  if (minimum !== undefined && maximum !== undefined) return ` from ${minimum} to ${maximum}`;
  const bounds = [
    minimum !== undefined && ` of ${minimum} or more`,
    exclusiveMinimum !== undefined && ` above ${exclusiveMinimum}`,
    maximum !== undefined && ` up to ${maximum}`,
    exclusiveMaximum !== undefined && ` below ${exclusiveMaximum}`,
  ];
  return bounds.filter(Boolean).join(' and');
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === null) return 'nothing';
  return Array.isArray(value) ? 'a list' : 'a group of keys and values';
}

function hint(branches: Keywords[], value: unknown): string {
  const numeric = branches.find((branch) => hasType(branch, 0));
  const fraction = (percent: number) =>
    ` Rates and shares are fractions: write ${Number((percent / 100).toPrecision(12))} for ${percent}%.`;
  if (typeof value === 'number') {
    const isShare = (numeric?.maximum ?? numeric?.exclusiveMaximum) === 1;
    return isShare && value > 1 && value < 100 ? fraction(value) : '';
  }
  if (typeof value !== 'string') return '';
  if (numeric && /^-?\d{1,4}(\.\d+)? ?%$/.test(value)) return fraction(parseFloat(value));
  if (numeric && /\d/.test(value)) {
    return ' Write it without quotes, currency signs or thousands separators, and with a decimal point.';
  }
  const words = branches.flatMap((branch) => (typeof branch.const === 'string' ? [branch.const] : []));
  const near = nearest(value, words);
  return near === undefined ? '' : ` Did you mean ${quoted(near)}?`;
}
