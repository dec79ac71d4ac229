// The example books that come with the package, and the models and risks that go with them.
import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, parse, relative, sep } from 'node:path';
import type { CompiledBook } from '../book/compile/book.js';
import { packagePath } from '../core/package-path.js';
import { resolveRisk } from '../intake/resolve-risk.js';
import { RiskInput, type Risk } from '../pricing/schema/risk.js';
import { ACTORS } from '../store/access/users.js';
import type { BookVersion } from '../store/records/book.js';
import { found } from '../store/refusal.js';
import type { IncomingFile } from '../store/uploads.js';
import { readDocument } from '../tables/document.js';
import { localFolder } from '../tables/folder.js';

export const EXAMPLE_BOOKS = packagePath('rating-tables');
const MODELS = packagePath('models');
const MODEL_FILE = 'model.yaml';

async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort();
}

/** What the package holds for a book, given its versions: nothing, unless it began as an example. */
export async function examplesOf(
  versions: BookVersion[],
): Promise<{ risks: Map<string, string>; model?: string }> {
  const name = versions.find(({ createdBy }) => createdBy === ACTORS.examples)?.name;
  const files =
    name === undefined ? [] : (await filesUnder(join(MODELS, name))).map((file) => `${name}/${file}`);
  const risks = files.filter((file) => /^[^/]+\/risks\/[^/]+\.yaml$/.test(file));
  return {
    risks: new Map(risks.map((file) => [parse(file).name, file])),
    model: files.find((file) => file === `${name}/${MODEL_FILE}`),
  };
}

export async function exampleRisk(
  versions: BookVersion[],
  example: string,
  compiled: CompiledBook,
  today: string,
): Promise<Risk> {
  const file = found((await examplesOf(versions)).risks.get(example), `example risk "${example}"`);
  const folder = localFolder(MODELS);
  const input = await readDocument(file, folder, RiskInput);
  const { risk } = await resolveRisk(compiled, input, folder.beside(file), today);
  return { ...risk, book: compiled.book.name };
}

/** All of them, since a model may name a study in another's folder. */
export async function* exampleModelFiles(): AsyncIterable<IncomingFile> {
  for (const name of await filesUnder(MODELS)) {
    yield { name, content: createReadStream(join(MODELS, name)) };
  }
}
