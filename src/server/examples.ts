// The example books that come with the package, and the models and risks that go with them.
import { createReadStream, existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, parse, relative, sep } from 'node:path';
import type { CompiledBook } from '../book/compile/book.js';
import { packagePath } from '../core/package-path.js';
import { checkShape } from '../core/schema/check.js';
import { resolveRisk } from '../intake/resolve-risk.js';
import { Risk, RiskInput } from '../pricing/schema/risk.js';
import { ACTORS } from '../store/access/users.js';
import { readStoredBook } from '../store/books/versions.js';
import type { BookVersion } from '../store/records/book.js';
import { found } from '../store/refusal.js';
import type { Database } from '../store/tables.js';
import type { IncomingFile } from '../store/uploads.js';
import { readDocument } from '../tables/document.js';
import { localFolder } from '../tables/folder.js';
import type { BookListing } from './api/books.js';

const MANUALS = packagePath('rating-tables', 'manuals');
/** Each is a folder of books. */
export const EXAMPLE_BOOKS = [packagePath('rating-tables'), MANUALS];
const MODELS = packagePath('models');
const MODEL_FILE = 'model.yaml';

async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort();
}

const isPackaged = ({ createdBy }: BookVersion) => createdBy === ACTORS.examples;

/** A version that was adjusted or refitted from an example is an example too, until its description changes. */
export function exampleKind(
  { name, description }: BookVersion,
  versions: BookVersion[],
): BookListing['example'] {
  if (!versions.some((each) => isPackaged(each) && each.description === description)) return null;
  return existsSync(join(MANUALS, name)) ? 'textbook' : 'simulated';
}

/**
 * What the package holds for a book, given its versions: nothing, unless it began as an example. A risk is
 * a file beside its model, or one of a manual's worked examples.
 */
export async function examplesOf(
  db: Database,
  versions: BookVersion[],
): Promise<{ risks: Map<string, string | object>; model?: string }> {
  const packaged = versions.find(isPackaged);
  if (!packaged) return { risks: new Map() };
  const { name } = packaged;
  if (exampleKind(packaged, versions) === 'textbook') {
    const { examples = [] } = await readStoredBook(db, packaged);
    return { risks: new Map(examples.map((example) => [example.name, example.risk])) };
  }
  const files = (await filesUnder(join(MODELS, name))).map((file) => `${name}/${file}`);
  const risks = files.filter((file) => /^[^/]+\/risks\/[^/]+\.yaml$/.test(file));
  return {
    risks: new Map(risks.map((file) => [parse(file).name, file])),
    model: files.find((file) => file === `${name}/${MODEL_FILE}`),
  };
}

export async function exampleRisk(
  db: Database,
  versions: BookVersion[],
  example: string,
  compiled: CompiledBook,
  today: string,
): Promise<Risk> {
  const source = found((await examplesOf(db, versions)).risks.get(example), `example risk "${example}"`);
  const book = compiled.book.name;
  if (typeof source !== 'string') return { ...checkShape(Risk, source), book };
  const folder = localFolder(MODELS);
  const input = await readDocument(source, folder, RiskInput);
  const { risk } = await resolveRisk(compiled, input, folder.beside(source), today);
  return { ...risk, book };
}

/** All of them, since a model may name a study in another's folder. */
export async function* exampleModelFiles(): AsyncIterable<IncomingFile> {
  for (const name of await filesUnder(MODELS)) {
    yield { name, content: createReadStream(join(MODELS, name)) };
  }
}
