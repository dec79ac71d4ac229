import { InputError, type Fault } from '../../core/errors.js';
import type { Folder } from '../../tables/folder.js';
import { draftModel, type DraftOptions } from '../draft-model.js';
import { modelText } from '../search/model-file.js';
import { outlineTable } from './columns.js';

const HEADING = 'A Ratebook model. With its data files beside it: ratebook fit model.yaml --out book';

/**
 * A draft for someone who will confirm each column. Where the headings do not show where the claims are,
 * the draft names only the files, and they can say.
 */
export async function firstModel(
  options: DraftOptions,
  folder: Folder,
): Promise<{ text: string; warnings: string[] }> {
  const { name, currency, policies, claims } = options;
  try {
    const { text, warnings } = await draftModel(options, folder);
    // The draft's remarks would be out of date at the first change.
    return { text: text.replace(/^(#.*\n)+/, `# ${HEADING}\n`), warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A file that cannot be read is still an error.
    for (const file of claims === undefined ? [policies] : [policies, claims])
      await outlineTable({ file }, folder);
    const model = {
      name,
      currency,
      policies: { file: policies },
      ...(claims !== undefined && { claims: { file: claims } }),
    };
    return { text: modelText(model, HEADING), warnings: error.faults.map(withoutFix) };
  }
}

/** Its last sentence asks for the file to be changed, which is not needed here. */
const withoutFix = ({ message }: Fault): string =>
  `${message.replace(/(?<=\.) [^.]*\.$/, '')} Say below what each column is for.`;
