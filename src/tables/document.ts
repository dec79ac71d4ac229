import { readFile, stat } from 'node:fs/promises';
import type { Static, TSchema, TUnknown } from '@sinclair/typebox';
import { InputError } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { LIMITS, mebibytes } from '../core/limits.js';
import { checkShape } from '../core/schema/check.js';
import { decodeText, doubtfulWord } from './encoding.js';
import { asFileFault } from './file-faults.js';
import type { Folder } from './folder.js';
import { parseYaml } from './yaml.js';

/** Reads a YAML or JSON file, and checks it if a schema is given. */
export async function readDocument<S extends TSchema = TUnknown>(
  name: string,
  folder: Folder,
  schema?: S,
): Promise<Static<S>> {
  const path = folder.path(name);
  try {
    checkSize((await stat(path)).size, LIMITS.jsonBytes, name);
    return parseDocument(await readFile(path), name, schema);
  } catch (error) {
    throw asFileFault(error, name);
  }
}

export function parseDocument<S extends TSchema = TUnknown>(
  content: Uint8Array | string,
  file: string,
  schema?: S,
): Static<S> {
  checkSize(content.length, LIMITS.jsonBytes, file);
  const text = typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeText(content);
  if (text.includes('\0'))
    throw new InputError({ file, message: 'This is not a YAML or JSON file: it is not text.' });
  let value = parseLargeJson(text);
  if (value === undefined) {
    checkSize(text.length, LIMITS.yamlBytes, file);
    value = parseYaml(text, file);
  }
  const document: unknown = schema ? checkShape(schema, value, file) : value;
  const doubt = typeof content === 'string' ? undefined : doubtfulWord(content);
  if (doubt && typeof document === 'object' && document !== null) {
    warningsByDocument.set(document, [
      `${file}, line ${doubt.line}: The file's encoding is not Unicode, and it was read as Western European, which gives ${quoted(doubt.word)}. Save it as UTF-8, so that no name is garbled.`,
    ]);
  }
  return document;
}

const warningsByDocument = new WeakMap<object, string[]>();

/** What the owner of a document should know about how it was read. */
export const documentWarnings = (document: unknown): string[] =>
  warningsByDocument.get(document as object) ?? [];

function checkSize(size: number, limit: number, file: string): void {
  if (size <= limit) return;
  const limits = `${mebibytes(LIMITS.yamlBytes)} of YAML or ${mebibytes(LIMITS.jsonBytes)} of valid JSON`;
  throw new InputError({
    file,
    message: `The file is over the limit of ${limits}. Move long lists to a CSV file.`,
  });
}

const LARGE = 200_000;

/**
 * JSON is YAML, and the YAML parser gives line numbers, but it is slow. A large file goes through
 * JSON.parse, unless it has a fault or a repeated key for the YAML parser to place.
 */
function parseLargeJson(text: string): unknown {
  if (text.length < LARGE) return undefined;
  const { keys, depth } = outline(text);
  if (depth > LIMITS.nesting) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return countKeys(value) === keys ? value : undefined;
  } catch {
    return undefined;
  }
}

function outline(json: string): { keys: number; depth: number } {
  let [keys, open, depth, inString] = [0, 0, 0, false];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === ':') keys++;
    else if (character === '{' || character === '[') depth = Math.max(depth, ++open);
    else if (character === '}' || character === ']') open--;
  }
  return { keys, depth };
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children = Object.values(value);
  return children.reduce<number>(
    (sum, child) => sum + countKeys(child),
    Array.isArray(value) ? 0 : children.length,
  );
}
