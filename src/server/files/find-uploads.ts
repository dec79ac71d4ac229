// Finds the uploaded files that a request names, among those that its caller may use.
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { mebibytes } from '../../core/limits.js';
import { suggestion } from '../../core/nearest.js';
import { sumOf } from '../../core/sum-of.js';
import { fileName, type StoredFile, type Upload } from '../../store/records/upload.js';
import { Refusal } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import { findUpload } from '../../store/uploads.js';
import type { TableSource } from '../../tables/table.js';
import { uploadersFor } from '../access/teams.js';
import type { Context } from '../context.js';
import { READ_AT_ONCE_BYTES } from '../limits.js';

/** Each file and the upload that holds it, by the name that the request uses. */
export type UploadedFiles = Map<string, { upload: string; file: StoredFile }>;

/** The uploads that may be read: those of `uploaders`, or without that list anyone's. */
export interface Uploads {
  db: Database;
  uploaders?: string[];
}

export const uploadsFor = (context: Context): Uploads => ({
  db: context.service.db,
  uploaders: uploadersFor(context),
});

export async function requireUpload({ db, uploaders }: Uploads, id: string, path: string): Promise<Upload> {
  const upload = await findUpload(db, id, uploaders);
  if (upload) return upload;
  throw new InputError({
    path,
    message: `There is no upload ${quoted(id)}. Send the files to POST /v1/uploads.`,
  });
}

export function requireReadableAtOnce(files: StoredFile[]): void {
  if (sumOf(files, ({ size }) => size) <= READ_AT_ONCE_BYTES) return;
  throw new Refusal(
    'too-large',
    `One request can read at most ${mebibytes(READ_AT_ONCE_BYTES)} of uploaded files. Use fewer or smaller files.`,
  );
}

/** Merges uploads into one folder. A later file replaces an earlier one of the same name. */
export async function mergeUploads(uploads: Uploads, ids: string[]): Promise<UploadedFiles> {
  const sources: UploadedFiles = new Map();
  for (const id of ids) {
    for (const file of (await requireUpload(uploads, id, 'uploads')).files)
      sources.set(file.name, { upload: id, file });
  }
  const names = [...sources.keys()];
  const both = names.find((name) => names.some((other) => other.startsWith(`${name}/`)));
  if (both !== undefined) throw new InputError(`${quoted(both)} is both a file and a folder. Rename one.`);
  return sources;
}

/** The files of a table, by the field that holds each. `path` is the table's own, if it has one. */
export function fileReferences(source: TableSource | undefined, path?: string): Record<string, string> {
  if (!source) return {};
  const field = (key: string) => (path === undefined ? key : `${path}.${key}`);
  const more = (source.moreFiles ?? []).map(
    (each, at) => [field(`moreFiles[${at}]`), typeof each === 'string' ? each : each.file] as const,
  );
  return { [field('file')]: source.file, ...Object.fromEntries(more) };
}

/** The file that `reference` names as "UPLOAD-ID/NAME". `path` is the field that holds it. */
export async function requireFile({ db, uploaders }: Uploads, reference: string, path: string) {
  const [id] = reference.split('/');
  const upload = await findUpload(db, id, uploaders);
  const file = upload?.files.find(({ name }) => `${id}/${name}` === reference);
  if (file) return { upload: id, file };
  const hint = upload
    ? suggestion(
        fileName(reference),
        upload.files.map(({ name }) => name),
        'files of that upload',
      )
    : 'Send it to POST /v1/uploads, and name it as "UPLOAD-ID/NAME".';
  throw new InputError({ path, message: `${quoted(reference)} is not an uploaded file. ${hint}` });
}
