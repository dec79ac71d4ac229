import type { Static, TSchema } from '@sinclair/typebox';
import { InputError, withFileContext } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { checkShape } from '../core/schema/check.js';
import { readDocument } from '../tables/document.js';
import type { Folder } from '../tables/folder.js';
import type { Study, StudyOutcome } from './study.js';

/** Runs the study file that the key at `path` names, which must be of the method that the key takes. */
export async function runLinkedStudy<Schema extends TSchema, Result extends object>(
  study: Study<Schema, Result>,
  file: string,
  folder: Folder,
  path: string,
): Promise<StudyOutcome<Result> & { method: string; spec: Static<Schema> }> {
  const document = await readDocument(file, folder);
  const method = typeof document === 'object' && document !== null && 'method' in document && document.method;
  if (method !== study.method) {
    const found = typeof method === 'string' ? `its method is ${quoted(method)}` : 'it names no method';
    throw new InputError({
      path,
      message: `This takes a ${study.method} study, and ${quoted(file)} is not one: ${found}. Name a file with \`method: ${study.method}\`.`,
    });
  }
  const spec = checkShape(study.schema, document, file);
  const outcome = await withFileContext(file, () => study.run(spec, folder.beside(file)));
  return { ...outcome, method, spec, warnings: outcome.warnings.map((warning) => `${file}: ${warning}`) };
}
