// Uploads live in the database, so that every instance sees them and a backup holds them.
import { createHash, randomBytes, randomUUID, type Hash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { Selectable } from 'kysely';
import { InputError } from '../core/errors.js';
import { audit } from './audit.js';
import { inTransaction, now } from './database.js';
import { readPage, type Page, type PageRequest } from './paging.js';
import type { StoredFile, Upload } from './records/upload.js';
import { found, Refusal } from './refusal.js';
import type { Database, Tables } from './tables.js';

const CHUNK_BYTES = 2 ** 20;

export interface IncomingFile {
  name: string;
  content: AsyncIterable<Uint8Array>;
}

const toUpload = ({
  id,
  files,
  createdBy,
  createdAt,
}: Omit<Selectable<Tables['uploads']>, 'seq'>): Upload => ({
  id,
  files: JSON.parse(files) as StoredFile[],
  createdBy,
  createdAt,
});

function checkName(name: string, earlier: StoredFile[]): void {
  const parts = name.split('/');
  if (
    name.length > 500 ||
    parts.some((part) => Buffer.byteLength(part) > 255) ||
    /[\p{Cc}\\]/u.test(name) ||
    parts.some((part) => /^\.{0,2}$/.test(part))
  ) {
    throw new InputError(`"${name}" cannot be a file's name. Use a relative name, such as data/claims.csv.`);
  }
  if (earlier.some((file) => file.name === name)) {
    throw new InputError(`The upload holds two files named "${name}". Rename one, or put it in a folder.`);
  }
}

async function storeFile(
  db: Database,
  uploadId: string,
  { name, content }: IncomingFile,
  digest?: Hash,
): Promise<StoredFile> {
  let pending: Uint8Array[] = [];
  let [stored, size] = [0, 0];
  const flush = async () => {
    await db
      .insertInto('uploadChunks')
      .values({ uploadId, name, position: stored, bytes: Buffer.concat(pending) })
      .execute();
    [pending, stored] = [[], size];
  };
  for await (const piece of content) {
    pending.push(piece);
    digest?.update(piece);
    size += piece.length;
    if (size - stored >= CHUNK_BYTES) await flush();
  }
  if (size > stored) await flush();
  return { name, size };
}

/** Makes the last write of an upload, given a hash of its names and bytes. */
type Finish = (write: (db: Database) => Promise<Upload>, content: string) => Promise<Upload>;

/** Chunks go in one by one, so that a slow sender holds no lock. The upload exists once they all have. */
export async function storeUpload(
  db: Database,
  actor: string,
  incoming: AsyncIterable<IncomingFile> | Iterable<IncomingFile>,
  finish: Finish = (write) => write(db),
): Promise<Upload> {
  const id = randomUUID();
  const files: StoredFile[] = [];
  const digest = createHash('sha256');
  const record = (target: Database) =>
    inTransaction(target, async (tx) => {
      const row = { id, files: JSON.stringify(files), createdBy: actor, createdAt: now() };
      await tx.insertInto('uploads').values(row).execute();
      await audit(tx, actor, 'upload.create', id, { files });
      return toUpload(row);
    });
  try {
    for await (const file of incoming) {
      checkName(file.name, files);
      files.push(await storeFile(db, id, file, digest));
    }
    if (files.length === 0)
      throw new InputError('The upload holds no files. Send each as a part with a file name.');
    return await finish(record, digest.update(JSON.stringify(files)).digest('hex'));
  } catch (error) {
    // The commit may have succeeded even though we saw an error, so check before deleting.
    const stored = db.selectFrom('uploads').select('id').where('id', '=', id);
    await db
      .deleteFrom('uploadChunks')
      .where('uploadId', '=', id)
      .where('uploadId', 'not in', stored)
      .execute();
    throw error;
  }
}

/** Whether there is room for a chunk, which is then removed. Random bytes cannot be compressed. */
export async function tryWriting(db: Database): Promise<void> {
  const uploadId = randomUUID();
  await storeFile(db, uploadId, { name: 'trial', content: Readable.from([randomBytes(CHUNK_BYTES)]) });
  await db.deleteFrom('uploadChunks').where('uploadId', '=', uploadId).execute();
}

/** Chunks of uploads that a killed instance never finished. They have no date, so later uploads date them. */
export async function removeUnfinishedUploads(db: Database, olderThan: Date): Promise<void> {
  const ids = db.selectFrom('uploads').select('id');
  const lastOld = db
    .selectFrom('uploadChunks')
    .select(({ fn }) => fn.max('seq').as('seq'))
    .where('uploadId', 'in', ids.where('createdAt', '<', olderThan.toISOString()));
  await db.deleteFrom('uploadChunks').where('uploadId', 'not in', ids).where('seq', '<', lastOld).execute();
}

/** With `uploaders`, only an upload of one of theirs. */
export async function findUpload(
  db: Database,
  id: string,
  uploaders?: string[],
): Promise<Upload | undefined> {
  const row = await db.selectFrom('uploads').selectAll().where('id', '=', id).executeTakeFirst();
  return row && (uploaders?.includes(row.createdBy) ?? true) ? toUpload(row) : undefined;
}

export const listUploads = (db: Database, owner: string, page: PageRequest): Promise<Page<Upload>> =>
  readPage(db.selectFrom('uploads').selectAll().where('createdBy', '=', owner), page, toUpload);

export async function* uploadedBytes(
  db: Database,
  uploadId: string,
  { name, size }: StoredFile,
): AsyncIterable<Uint8Array> {
  for (let position = 0; position < size;) {
    const row = await db
      .selectFrom('uploadChunks')
      .select('bytes')
      .where((each) => each.and({ uploadId, name, position }))
      .executeTakeFirst();
    // SQLite's driver gives an ArrayBuffer.
    const bytes = new Uint8Array(found(row, `file "${name}" any more`).bytes);
    position += bytes.length;
    yield bytes;
  }
}

export const deleteUpload = (db: Database, owner: string, id: string): Promise<void> =>
  inTransaction(db, async (tx) => {
    const row = await tx
      .deleteFrom('uploads')
      .where((each) => each.and({ id, createdBy: owner }))
      .returning('id')
      .executeTakeFirst();
    found(row, `upload ${id} of yours`);
    if (await tx.selectFrom('submissionUploads').select('seq').where('uploadId', '=', id).executeTakeFirst())
      throw new Refusal(
        'conflict',
        'A submission uses files from this upload. Remove them from the submission first.',
      );
    await tx.deleteFrom('uploadChunks').where('uploadId', '=', id).execute();
    await audit(tx, owner, 'upload.delete', id);
  });
