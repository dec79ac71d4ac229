// Readers take paths, and uploads live in the database, so what a task needs is copied out for as long as it runs.
import { mkdir, mkdtemp, readdir, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Database } from '../../store/tables.js';
import { uploadedBytes } from '../../store/uploads.js';
import type { Copies } from './confined-folder.js';
import {
  mergeUploads,
  requireFile,
  requireReadableAtOnce,
  type UploadedFiles,
  type Uploads,
} from './find-uploads.js';

const PREFIX = 'ratebook-upload-';

async function withCopies<T>(
  db: Database,
  sources: UploadedFiles,
  work: (copies: Copies) => Promise<T>,
): Promise<T> {
  const root = await mkdtemp(join(tmpdir(), PREFIX));
  try {
    for (const [name, { upload, file }] of sources) {
      await mkdir(dirname(join(root, name)), { recursive: true });
      await writeFile(join(root, name), uploadedBytes(db, upload, file));
    }
    return await work({ root, names: [...sources.keys()] });
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}

/** Removes the copies that a killed instance left behind, skipping any that belong to another system user. */
export async function removeCopies(olderThan: Date): Promise<void> {
  const names = await readdir(tmpdir()).catch(() => []);
  const folders = names.filter((name) => name.startsWith(PREFIX)).map((name) => join(tmpdir(), name));
  await Promise.allSettled(
    folders.map(async (folder) => (await stat(folder)).mtime < olderThan && rm(folder, { recursive: true })),
  );
}

export const withUploads = async <T>(db: Database, ids: string[], work: (copies: Copies) => Promise<T>) =>
  withCopies(db, await mergeUploads({ db }, ids), work);

/** For a request that names files. `references` gives each by the field that holds it. */
export async function withNamedFiles<T>(
  uploads: Uploads,
  references: Record<string, string | undefined>,
  work: (copies: Copies) => Promise<T>,
): Promise<T> {
  const { db } = uploads;
  const sources: UploadedFiles = new Map();
  for (const [path, reference] of Object.entries(references)) {
    if (reference !== undefined) sources.set(reference, await requireFile(uploads, reference, path));
  }
  requireReadableAtOnce([...sources.values()].map(({ file }) => file));
  return withCopies(db, sources, work);
}
