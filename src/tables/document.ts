import { readFile, stat } from 'node:fs/promises';
import type { Static, TSchema, TUnknown } from '@sinclair/typebox';
import { InputError } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { LIMITS, mebibytes } from '../core/limits.js';
import { checkShape } from '../core/schema/check.js';
import { decodeText, possiblyGarbledWord } from './encoding.js';
import { asFileFault } from './file-faults.js';
import type { Folder } from './folder.js';
import { parseLargeJson } from './large-json.js';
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
  const garbled = typeof content === 'string' ? undefined : possiblyGarbledWord(content);
  if (garbled && typeof document === 'object' && document !== null) {
    warningsByDocument.set(document, [
      `${file}, line ${garbled.line}: The file's encoding is not Unicode, and it was read as Western European, which gives ${quoted(garbled.word)}. Save it as UTF-8, so that no name is garbled.`,
    ]);
  }
  return document;
}

const warningsByDocument = new WeakMap<object, string[]>();

/** The warnings from reading a document that `parseDocument` returned. */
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
