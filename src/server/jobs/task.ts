import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { Model } from '../../modelling/model.js';
import { listActivePublications } from '../../store/books/publications.js';
import { readStoredBook } from '../../store/books/versions.js';
import type { JobOutcome } from '../../store/jobs.js';
import type { JobRequest, JobSummary } from '../../store/records/job.js';
import type { Database } from '../../store/tables.js';
import { readDocument } from '../../tables/document.js';
import { confinedFolder, type Copies } from '../files/confined-folder.js';

/** All that a job's thread is given. It has no access to the database. */
export interface Task {
  request: JobRequest;
  copies: Copies;
  today: string;
  /** For a refresh, the last book; for an impact, the old and the new. */
  books: RateBook[];
}

export type WorkerMessage = { progress: JobSummary['progress'] } | { outcome: JobOutcome };

async function booksFor(db: Database, request: JobRequest, copies: Copies): Promise<RateBook[]> {
  if (request.kind === 'impact') {
    const read = (version: string) => readStoredBook(db, { name: request.book, version });
    return [await read(request.from), await read(request.to)];
  }
  if (request.kind !== 'refresh') return [];
  const { name } = await readDocument(request.model, confinedFolder(copies), Model);
  const version = request.previous ?? (await listActivePublications(db, name)).at(0)?.version;
  if (version !== undefined) return [await readStoredBook(db, { name, version })];
  throw new InputError({
    file: request.model,
    path: 'name',
    message: `No book named ${quoted(name)} is published, so there is none to refresh. Run a fit instead.`,
  });
}

export const taskFor = async (
  db: Database,
  request: JobRequest,
  copies: Copies,
  today: string,
): Promise<Task> => ({
  request,
  copies,
  today,
  books: await booksFor(db, request, copies),
});
