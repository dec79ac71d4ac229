import type { TSchema } from '@sinclair/typebox';
import { blaming } from '../../../errors.js';
import { readDocument } from '../../../tables/document.js';
import type { Folder } from '../../../tables/folder.js';
import { quoted } from '../../../tables/label.js';
import { checkShape } from '../../../tables/shape.js';
import type { Study, StudyOutcome } from '../study.js';
import type { Blame } from './expense-tables.js';

/** Runs the study file that a key names, which must be of the method that the key takes. */
export async function runLinkedStudy<Schema extends TSchema, Result extends object>(
  study: Study<Schema, Result>,
  file: string,
  folder: Folder,
  fault: Blame,
): Promise<StudyOutcome<Result>> {
  const spec = await readDocument(file, folder);
  const method = typeof spec === 'object' && spec !== null && 'method' in spec ? spec.method : undefined;
  if (method !== study.method) {
    const found = typeof method === 'string' ? `its method is ${quoted(method)}` : 'it names no method';
    throw fault(`This takes a ${study.method} study, and ${quoted(file)} is not one: ${found}.`);
  }
  const outcome = await blaming(file, () =>
    study.run(checkShape(study.schema, spec, file), folder.beside(file)),
  );
  return { ...outcome, warnings: outcome.warnings.map((warning) => `${file}: ${warning}`) };
}
