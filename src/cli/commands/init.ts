import { existsSync } from 'node:fs';
import { cp, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { asFileFault } from '../../tables/file-faults.js';
import { print, subcommand, type OutputOptions } from '../output.js';

const NEXT_STEPS = [
  'ratebook fit model.yaml --out book',
  'ratebook quote risks/haulage.yaml --book book',
  'ratebook serve --book book',
];

export const addInit = (program: Command): Command =>
  subcommand(
    program,
    'init [dir]',
    'Write a starter project: a model, simulated data and risks to quote.',
    'init my-fleet',
  ).action(async (directory: string | undefined, options: OutputOptions) => {
    const files = await writeStarter(directory ?? '.');
    const steps =
      directory === undefined
        ? NEXT_STEPS
        : [`cd ${JSON.stringify(directory).replace(/^"([\w./-]+)"$/, '$1')}`, ...NEXT_STEPS];
    print(
      options,
      { files },
      () => `Wrote ${files.join(', ')}. The data is simulated.\n\nNext:\n  ${steps.join('\n  ')}`,
    );
  });

async function writeStarter(directory: string): Promise<string[]> {
  const example = packagePath('models', 'fleet');
  const risks = (await readdir(join(example, 'risks'))).map((name) => `risks/${name}`);
  const files = ['model.yaml', 'policies.csv', 'claims.csv', 'loss-run.yaml', ...risks];
  const taken = files.find((name) => existsSync(join(directory, name)));
  if (taken) {
    throw new InputError({
      file: join(directory, taken),
      message: 'This file is there already. Name a new folder.',
    });
  }
  for (const name of files) {
    await cp(join(example, name === 'model.yaml' ? 'starter.yaml' : name), join(directory, name)).catch(
      (error: unknown) => {
        throw asFileFault(error, directory);
      },
    );
  }
  return files;
}
