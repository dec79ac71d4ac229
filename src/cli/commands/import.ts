import { existsSync } from 'node:fs';
import { cp, mkdtemp } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { print, subcommand, type OutputOptions } from '../output.js';

interface ImportOptions extends OutputOptions {
  out?: string;
  against?: string;
  force?: boolean;
}

export const addImport = (program: Command): Command =>
  subcommand(
    program,
    'import',
    'Turn an exported workbook back into a rate book. This checks the workbook and shows what was changed in it.',
    'import fleet.xlsx --out books/fleet-2',
  )
    .argument('<workbook>', 'a workbook written by the export command')
    .option('--out <dir>', 'the folder to write the rate book to; without it, the changes are only shown')
    .option(
      '--against <dir>',
      'compare with the rate book in this folder (default: the book that was exported)',
    )
    .option('--force', 'replace the rate book in --out even if it is not the version that was exported')
    .action(runImport);

async function runImport(file: string, options: ImportOptions): Promise<void> {
  const { readBook, writeBook } = await import('../../book/files/directory.js');
  const { importWorkbook } = await import('../../book/workbook/load.js');
  const { diffBooks, differencesExhibit } = await import('../../modelling/comparison/book-differences.js');
  const { fileContent, wholeContent } = await import('../../tables/formats/content.js');
  const { asFileFault } = await import('../../tables/file-faults.js');
  const { exhibitText } = await import('../../exhibits/text.js');
  const { out, against, force } = options;
  const bytes = await fileContent(file)
    .then(wholeContent)
    .catch((error: unknown) => {
      throw asFileFault(error, file);
    });
  const { book, exported, warnings } = await importWorkbook(bytes, file);
  const old = against === undefined ? exported : await readBook(against);
  if (out !== undefined) {
    const held = await readBook(out).catch(() => undefined);
    if (held && !force) refuseToUndo(held, out, [book, exported]);
    if (!held && !force) warnings.push(...(await keepFaultyBook(out)));
    // Rewriting an unchanged book would cost it its fit report.
    if (JSON.stringify(held) !== JSON.stringify(book)) await writeBook(book, out);
  }
  const differences = old && diffBooks(old, book);
  const identify = ({ name, version }: RateBook) => ({ name, version });
  const result = { book: identify(book), old: old && identify(old), differences, directory: out, warnings };
  print(options, result, () => {
    const was = old?.version === book.version ? ', unchanged' : old ? `, was ${old.version}` : '';
    return [
      ...(differences?.length ? [exhibitText(differencesExhibit(differences)), ''] : []),
      `${book.name}: version ${book.version}${was}.`,
      out === undefined ? 'Nothing was written. Add --out to save the book.' : `The book is in ${out}.`,
    ].join('\n');
  });
}

/** Someone may have refitted or edited the book since it was exported, and their work is not in the workbook. */
function refuseToUndo(held: RateBook, directory: string, known: (RateBook | undefined)[]): void {
  if (known.some((book) => book?.version === held.version)) return;
  throw new InputError({
    file: directory,
    message: `This folder holds version ${held.version}, which is not the one that was exported. Name another folder, or add --force to replace it.`,
  });
}

/** A book that does not load may be half-way through an edit. */
async function keepFaultyBook(directory: string): Promise<string[]> {
  const { MANIFEST_FILE } = await import('../../book/schema/manifest.js');
  if (!existsSync(join(directory, MANIFEST_FILE))) return [];
  const copy = await mkdtemp(`${resolve(directory)}-faulty-`);
  await cp(directory, copy, { recursive: true, dereference: true });
  return [`${directory} held a book with errors. A copy of it is in ${copy}.`];
}
