import { isoDate } from '../../src/core/calendar.js';
import { InputError } from '../../src/core/errors.js';
import { localFolder } from '../../src/tables/folder.js';
import { readTableBytes, streamTable } from '../../src/tables/read.js';
import { scratchFolder } from '../support/scratch.js';

/** From `{ Cost: 'number', Note: 'label?' }`, where a question mark allows blanks. */
export const requests = (types) =>
  Object.entries(types).map(([name, type]) =>
    typeof type === 'string'
      ? { name, type: type.replace('?', ''), allowBlank: type.endsWith('?') }
      : { name, ...type },
  );

/** A column as plain values, with null for a blank. */
export function columnOf(table, { name, type }) {
  if (type === 'label') {
    const { codes, levels } = table.labels(name);
    return Array.from(codes, (code) => levels[code] ?? null);
  }
  const values = type === 'date' ? table.dates(name) : table.numbers(name);
  return Array.from(values, (value) =>
    Number.isNaN(value) ? null : type === 'date' ? isoDate(value) : value,
  );
}

export const tableOf = (content, types, settings = {}, options = {}) =>
  readTableBytes(Buffer.from(content), { file: 'f', ...settings }, requests(types), options);

/** The columns by name, and `warnings`. */
export async function read(content, types, settings, options) {
  const table = await tableOf(content, types, settings, options);
  const columns = requests(types).map((request) => [request.name, columnOf(table, request)]);
  return { ...Object.fromEntries(columns), warnings: table.warnings };
}

export async function streamed(content, types, options) {
  const folder = localFolder(scratchFolder({ f: content }));
  const tables = [];
  for await (const table of streamTable({ file: 'f' }, requests(types), folder, options)) tables.push(table);
  return tables;
}

/** The InputError that some work ends in. Anything else fails the test. */
export async function refusal(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const complaint = async (content, types, settings, options) =>
  (await refusal(read(content, types, settings, options))).message;

/** Lines of text, `count` of them, from their index. */
export const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');
