import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import type { Content } from './content.js';
import { zipParts } from './zip.js';

// Folders, and what macOS and Windows put in an archive unasked.
const LITTER = /\/$|(^|\/)(__macosx\/|\.[^./]|~\$|thumbs\.db$|desktop\.ini$)/;
const NOTES = /(^|\/)(readme|licen[cs]e)(\.txt)?$|\.(md|pdf|docx?|rtf|png|jpe?g)$/;

/** The one table in a zip archive. Undefined if the archive is itself a workbook. */
export function zippedTable(bytes: Buffer): { content: Content; warnings: string[] } | undefined {
  const parts = zipParts(bytes);
  if (['_rels/.rels', '[content_types].xml', 'content.xml'].some((name) => parts.has(name))) return undefined;
  const files = [...parts.keys()].filter((name) => !LITTER.test(name));
  const tables = files.filter((name) => !NOTES.test(name));
  if (tables.length !== 1) {
    throw new InputError(
      tables.length === 0
        ? 'The zip archive holds no table. Give a CSV file or a workbook, zipped or not.'
        : `The zip archive holds several files: ${listed(tables.map(quoted))}. Unzip it, and name the one to read.`,
    );
  }
  const notes = files.filter((name) => name !== tables[0]);
  return {
    content: parts.get(tables[0])!,
    warnings:
      notes.length > 0
        ? [`Only ${quoted(tables[0])} was read from the zip archive, not ${listed(notes.map(quoted))}.`]
        : [],
  };
}
