import { FormatRegistry, type TSchema } from '@sinclair/typebox';
import { TypeCompiler, type TypeCheck } from '@sinclair/typebox/compiler';
import { Check } from '@sinclair/typebox/value';
import { parseIsoDate } from '../calendar.js';

/** The JSON Schema keywords that this project's schemas use. */
export interface Keywords {
  type?: string;
  const?: unknown;
  anyOf?: Keywords[];
  allOf?: Keywords[];
  description?: string;
  properties?: Record<string, Keywords>;
  patternProperties?: Record<string, Keywords>;
  additionalProperties?: boolean | Keywords;
  required?: string[];
  items?: Keywords | Keywords[];
  format?: string;
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minProperties?: number;
  maxProperties?: number;
}

FormatRegistry.Set('date', (text) => !Number.isNaN(parseIsoDate(text)));

/** Compiling a schema pays only over many checks, and a command makes one or two. */
const CHECKS_BEFORE_COMPILING = 20;

const checks = new WeakMap<object, { count: number; compiled?: TypeCheck<TSchema> }>();

export function fits(schema: Keywords | TSchema, value: unknown): boolean {
  let check = checks.get(schema);
  if (!check) checks.set(schema, (check = { count: 0 }));
  if (++check.count <= CHECKS_BEFORE_COMPILING) return Check(schema as TSchema, value);
  return (check.compiled ??= TypeCompiler.Compile(schema as TSchema)).Check(value);
}

/** The forms that a schema allows, with nested unions laid flat. */
export const branchesOf = (schema: Keywords): Keywords[] => schema.anyOf?.flatMap(branchesOf) ?? [schema];

/** The schema of one key of an object, or one item of an array. */
export function childOf(schema: Keywords, key: string | number): Keywords | undefined {
  const { items, properties, patternProperties, additionalProperties } = schema;
  if (items) return Array.isArray(items) ? items[Number(key)] : items;
  if (properties && Object.hasOwn(properties, key)) return properties[key];
  const matching = Object.entries(patternProperties ?? {}).find(([pattern]) =>
    new RegExp(pattern).test(String(key)),
  );
  return matching?.[1] ?? (typeof additionalProperties === 'object' ? additionalProperties : undefined);
}

const jsonType = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

export const hasType = (schema: Keywords, value: unknown): boolean =>
  (schema.type === 'integer' ? 'number' : schema.type) === jsonType(value);

/** Of a union's forms, the one that a value was most likely meant to have. */
export function likeliestBranch(branches: Keywords[], value: unknown): Keywords | undefined {
  const alike = branches.filter((branch) => hasType(branch, value) && !('const' in branch));
  if (alike.length < 2 || typeof value !== 'object' || value === null) return alike[0];
  const scores = alike.map((branch) => likeness(branch, value as Record<string, unknown>));
  return alike[scores.indexOf(Math.max(...scores))];
}

function likeness(branch: Keywords, value: Record<string, unknown>): number {
  if (branch.items) return likeliestBranch([branch.items].flat().flatMap(branchesOf), value[0]) ? 1 : 0;
  let score = -0.5 * (branch.required ?? []).filter((key) => !Object.hasOwn(value, key)).length;
  for (const [key, child] of Object.entries(branch.properties ?? {})) {
    if (!Object.hasOwn(value, key)) continue;
    const isTag = branchesOf(child).every((form) => 'const' in form);
    score += isTag && fits(child, value[key]) ? 100 : 1;
  }
  return score;
}
