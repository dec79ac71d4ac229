import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Type, type Static, type TSchema } from '@sinclair/typebox';
import { blaming, InputError } from '../../errors.js';
import { readDocument } from '../../tables/document.js';
import type { Folder } from '../../tables/folder.js';
import { quoted } from '../../tables/label.js';
import { checkShape } from '../../tables/shape.js';
import type { Study, StudyOutcome } from './study.js';

/** Where a figure came from. */
export interface StudySource {
  study: string;
  method: string;
  /** The SHA-256 of each file that the study read, its own included. */
  files: Record<string, string>;
}

function recording(folder: Folder, paths: Map<string, string>): Folder {
  return {
    path: (name) => paths.set(name, folder.path(name)).get(name)!,
    beside: (name) => recording(folder.beside(name), paths),
  };
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** Runs the file that `{ study: FILE }` names, which must be of this method. Its warnings name the file. */
export async function runReferenced<Schema extends TSchema, Result extends object>(
  study: Study<Schema, Result>,
  name: string,
  folder: Folder,
): Promise<StudyOutcome<Result> & { spec: Static<Schema>; source: StudySource }> {
  const paths = new Map<string, string>();
  const watched = recording(folder, paths);
  const document = await readDocument(name, watched);
  const { method } = checkShape(Type.Object({ method: Type.String() }), document, name);
  if (method !== study.method) {
    const message = `A ${quoted(study.method)} study is needed here, and this one is ${quoted(method)}.`;
    throw new InputError({ file: name, path: 'method', message });
  }
  const spec = checkShape(study.schema, document, name);
  const outcome = await blaming(name, () => study.run(spec, watched.beside(name)));
  const hashes = await Promise.all(
    [...paths].map(async ([file, path]) => [file, await hashOf(path)] as const),
  );
  return {
    ...outcome,
    spec,
    warnings: outcome.warnings.map((warning) => (warning.startsWith(name) ? warning : `${name}: ${warning}`)),
    source: { study: name, method, files: Object.fromEntries(hashes) },
  };
}
