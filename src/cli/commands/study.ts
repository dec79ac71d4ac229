import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { print, printable, subcommand, type OutputOptions } from '../output.js';

export const addStudy = (program: Command): Command =>
  subcommand(
    program,
    'study',
    'Run an actuarial study, such as claims development or trend.',
    'study development.yaml --out exhibits',
  )
    .argument('[file]', 'the study file; without one, the available methods are listed')
    .option('--out <dir>', 'also write each table of results to this folder, as a CSV file')
    .action(async (file: string | undefined, options: OutputOptions & { out?: string }) => {
      const { runStudyFile, studies } = await import('../../modelling/studies/catalogue.js');
      const { exhibitText } = await import('../../exhibits/text.js');
      const { localFolder } = await import('../../tables/folder.js');
      if (file === undefined) {
        const methods = studies.map(({ method, summary }) => ({ method, summary }));
        const width = Math.max(...methods.map(({ method }) => method.length));
        const lines = methods.map(({ method, summary }) => `${method.padEnd(width)}  ${summary}`);
        return print(options, { methods, warnings: [] }, () => lines.join('\n'));
      }
      const { method, result, exhibits, warnings } = await runStudyFile(file, localFolder());
      if (options.out !== undefined) await writeExhibits(exhibits, options.out);
      print(options, { method, ...result, warnings }, () => exhibits.map(exhibitText).join('\n\n'));
    });

async function writeExhibits(exhibits: Exhibit[], directory: string): Promise<void> {
  const { asFileFault } = await import('../../tables/file-faults.js');
  const { exhibitCsv } = await import('../../exhibits/csv.js');
  const { writeFileAtomically } = await import('../../tables/write-atomically.js');
  await mkdir(directory, { recursive: true }).catch((error: unknown) => {
    throw asFileFault(error, directory);
  });
  for (const [position, exhibit] of exhibits.entries()) {
    // A title may hold a user's words; only letters and digits reach the file's name.
    const words = exhibit.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    const name = [String(position + 1).padStart(2, '0'), ...words].join('-').slice(0, 60);
    await writeFileAtomically(join(directory, `${name}.csv`), exhibitCsv(exhibit));
  }
  console.error(
    `Wrote ${exhibits.length} CSV ${exhibits.length === 1 ? 'file' : 'files'} to ${printable(directory)}.`,
  );
}
