import { bookWarnings } from '../../book/check/warnings.js';
import { compileBook } from '../../book/compile/book.js';
import { bookToFiles } from '../../book/files/write.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { sealBook } from '../../book/seal.js';
import { bookToWorkbook } from '../../book/workbook/load.js';
import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { coverTables } from '../../modelling/diagnostics/sizes/cover-tables.js';
import { coverExhibits } from '../../modelling/diagnostics/sizes/exhibits.js';
import { activePublications, inForce, listPublications } from '../../store/books/publications.js';
import { publish, rollBack } from '../../store/books/publishing.js';
import {
  addDraft,
  approveVersion,
  listVersions,
  readStoredBook,
  readVersion,
  type VersionName,
} from '../../store/books/versions.js';
import type { BookVersion, Publication } from '../../store/records/book.js';
import { found, Refusal } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import { storeUpload } from '../../store/uploads.js';
import type { BookDetail, BookListing, Proof } from '../api/books.js';
import { gatesOf } from '../books/lineage.js';
import { versionFor } from '../books/version-in-force.js';
import type { Call, Context, Handlers, Service } from '../context.js';
import { exampleKind, exampleModelFiles, exampleRisk, examplesOf } from '../examples.js';
import { saveAs } from '../files/download.js';
import { uploadsFor } from '../files/find-uploads.js';
import { uploadedBook } from '../files/uploaded-book.js';
import { BOOK_WORK } from '../pool/work.js';
import { adjustmentHandlers } from './adjustments.js';

async function bookListing(
  db: Database,
  versions: BookVersion[],
  publications: Publication[],
  today: string,
): Promise<BookListing> {
  const current = inForce(activePublications(publications), today)?.version ?? null;
  const shown = versions.find(({ version }) => version === current) ?? versions[0];
  const { name, description, currency } = shown;
  const { risks, model = null } = await examplesOf(db, versions);
  const examples = [...risks.keys()];
  return {
    name,
    description,
    currency,
    inForce: current,
    versions,
    publications,
    example: exampleKind(shown, versions),
    examples,
    exampleModel: model,
  };
}

const failedGates = async (db: Database, version: BookVersion): Promise<string[]> =>
  (await gatesOf(db, version))
    .filter(({ passed }) => !passed)
    .map(({ gate, finding }) => `It failed a gate. ${gate}: ${finding}`);

async function bookDetail({ db, bookCache }: Service, which: VersionName): Promise<BookDetail> {
  const compiled = await bookCache(which);
  const content = { ...compiled.book, examples: (await readStoredBook(db, which)).examples };
  const files = [...bookToFiles(content)].map(([name, text]) => ({ name, size: Buffer.byteLength(text) }));
  const version = await readVersion(db, which);
  const warnings = [...(await failedGates(db, version)), ...bookWarnings(compiled)];
  const example = content.simulated
    ? 'simulated'
    : exampleKind(version, await listVersions(db, { name: which.name }));
  return { ...version, example, content, files, warnings };
}

async function checkExamples({ db, bookCache, pricer }: Service, which: VersionName): Promise<Proof> {
  const { examples = [] } = await readStoredBook(db, which);
  const books = { own: await bookCache(which) };
  return pricer.run('proof', { books, examples }, { ...BOOK_WORK, isHeavy: examples.length > 0 });
}

function publishedVersion(
  { service, shared }: Context,
  name: string,
  inception = service.today(),
): VersionName {
  found(shared.publications.get(name), `published book "${name}"`);
  return versionFor(shared, name, inception);
}

async function givenBook(call: Call<'createBook'>): Promise<RateBook> {
  const { upload, content } = call.body;
  if (upload !== undefined && content === undefined) return uploadedBook(uploadsFor(call), upload);
  if (content !== undefined && upload === undefined) return sealBook(content);
  throw new InputError('Give the book as either `upload` or `content`.');
}

export const bookHandlers = {
  ...adjustmentHandlers,

  async listBooks({ service }) {
    const versions = await listVersions(service.db);
    const publications = await listPublications(service.db);
    const names = [...new Set(versions.map(({ name }) => name))].sort();
    const isDefault = (name: string) => Number(name === service.defaultBook);
    const items = names
      .sort((a, b) => isDefault(b) - isDefault(a))
      .map((name) => {
        const own = (each: { name: string }) => each.name === name;
        return bookListing(service.db, versions.filter(own), publications.filter(own), service.today());
      });
    return { items: await Promise.all(items) };
  },

  bookInForce: (call) =>
    bookDetail(call.service, publishedVersion(call, call.params.name, call.query.inception)),

  getBook: ({ service, params }) => bookDetail(service, params),

  async bookCoverTables({ service, params }) {
    const compiled = await service.bookCache(params);
    return {
      exhibits: compiled.perils.flatMap((peril) => coverExhibits(peril.name, coverTables(compiled, peril))),
    };
  },

  bookProof: ({ service, params }) => checkExamples(service, params),

  async bookFile({ service, params, query, reply }) {
    const text = found(
      bookToFiles(await readStoredBook(service.db, params)).get(query.name),
      `file "${query.name}"`,
    );
    saveAs(reply, query.name);
    return Buffer.from(text);
  },

  async bookWorkbook({ service, params, reply }) {
    saveAs(reply, `${params.name}-${params.version}.xlsx`);
    return bookToWorkbook(await readStoredBook(service.db, params));
  },

  async createBook(call) {
    // Compiling checks the book's expressions, so that a version that cannot price is never stored.
    const { book } = await compileBook(await givenBook(call));
    return call.commit((db) => addDraft(db, call.caller.name, book, { note: call.body.note }));
  },

  approveBook: ({ commit, caller, params, body }) =>
    commit((db) => approveVersion(db, caller.name, params, { note: body.note, ownWork: caller.local })),

  async publishBook({ service, commit, caller, params, body }) {
    const { obstacles } = await checkExamples(service, params);
    if (obstacles.length > 0) throw new Refusal('conflict', obstacles.slice(0, LIMITS.faults));
    return commit((db) => publish(db, caller.name, params, body));
  },

  rollBackBook: ({ commit, caller, params, body }) =>
    commit((db) => rollBack(db, caller.name, params, body.note)),

  async exampleRisk(call) {
    const { service, params } = call;
    const compiled = await service.bookCache(publishedVersion(call, params.name));
    const versions = await listVersions(service.db, { name: params.name });
    return exampleRisk(service.db, versions, params.example, compiled, service.today());
  },

  async uploadExampleModel({ service: { db }, caller, params: { name }, commit }) {
    found((await examplesOf(db, await listVersions(db, { name }))).model, `example model of "${name}"`);
    return storeUpload(db, caller.name, exampleModelFiles(), (write) => commit(write));
  },
} satisfies Partial<Handlers>;
