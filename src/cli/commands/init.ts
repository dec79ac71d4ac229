import { existsSync } from 'node:fs';
import { cp, readdir } from 'node:fs/promises';
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { asFileFault } from '../../tables/file-faults.js';
import { print, subcommand, type OutputOptions } from '../output.js';

interface InitOptions extends OutputOptions {
  policies?: string;
  claims?: string;
  currency?: string;
}

const MODEL = 'model.yaml';

const NEXT_STEPS = [
  'ratebook fit model.yaml --out book',
  'ratebook quote risks/haulage.yaml --book book',
  'ratebook serve --book book',
];

export const addInit = (program: Command): Command =>
  subcommand(
    program,
    'init',
    'Start a project, with an example model, simulated data and risks to quote. With --policies, draft a model file for your own data instead.',
    'init my-fleet',
  )
    .argument('[dir]', 'the folder to write to (default: the current folder)')
    .option('--policies <file>', 'your policy file; only model.yaml is then written')
    .option('--claims <file>', 'your claims file, to go with --policies')
    .option('--currency <code>', 'the currency of your data, such as EUR; required with --policies')
    .action(async (directory: string | undefined, options: InitOptions) => {
      const move =
        directory === undefined ? [] : [`cd ${JSON.stringify(directory).replace(/^"([\w./-]+)"$/, '$1')}`];
      const next = (steps: string[]) => `Next:\n  ${[...move, ...steps].join('\n  ')}`;
      if ((options.policies ?? options.claims ?? options.currency) === undefined) {
        const files = await writeStarter(directory ?? '.');
        return print(
          options,
          { files },
          () => `Wrote ${files.join(', ')}. The data is simulated.\n\n${next(NEXT_STEPS)}`,
        );
      }
      const { text, warnings } = await writeDraft(directory ?? '.', options);
      const steps = [NEXT_STEPS[0], 'ratebook backtest model.yaml --alternatives'];
      print(
        options,
        { files: [MODEL], warnings },
        () => `${text}\nWrote this to ${MODEL}.\n\n${next(steps)}`,
      );
    });

function refuseTaken(directory: string, files: string[]): void {
  const taken = files.find((name) => existsSync(join(directory, name)));
  if (taken) {
    throw new InputError({
      file: join(directory, taken),
      message: 'This file already exists. Name a new folder.',
    });
  }
}

async function writeDraft(directory: string, { policies, claims, currency = '' }: InitOptions) {
  if (policies === undefined) throw new InputError('Name the policy file too, with --policies.');
  if (!/^[a-z]{3}$/i.test(currency))
    throw new InputError('Give the currency of the amounts, such as --currency EUR.');
  refuseTaken(directory, [MODEL]);
  const { draftModel } = await import('../../modelling/draft-model.js');
  const { localFolder } = await import('../../tables/folder.js');
  const { writeFileAtomically } = await import('../../tables/write-atomically.js');
  const beside = (file: string) => (isAbsolute(file) ? file : relative(directory, file).replaceAll(sep, '/'));
  const draft = await draftModel(
    {
      name: basename(resolve(directory)).slice(0, 100) || 'model',
      currency: currency.toUpperCase(),
      policies: beside(policies),
      claims: claims && beside(claims),
    },
    localFolder(directory),
  );
  await writeFileAtomically(join(directory, MODEL), draft.text);
  return draft;
}

async function writeStarter(directory: string): Promise<string[]> {
  const example = packagePath('models', 'fleet');
  const risks = (await readdir(join(example, 'risks'))).map((name) => `risks/${name}`);
  const files = ['model.yaml', 'policies.csv', 'claims.csv', 'loss-run.yaml', ...risks];
  refuseTaken(directory, files);
  for (const name of files) {
    await cp(join(example, name === 'model.yaml' ? 'starter.yaml' : name), join(directory, name)).catch(
      (error: unknown) => {
        throw asFileFault(error, directory);
      },
    );
  }
  return files;
}
