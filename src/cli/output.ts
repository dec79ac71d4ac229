import type { Command } from 'commander';
import type { Progress } from '../core/progress.js';

export interface OutputOptions {
  json?: boolean;
}

/** A subcommand with `--json` and an example in its help. The list of commands shows its first sentence. */
export function subcommand(parent: Command, usage: string, description: string, example: string): Command {
  return parent
    .command(usage)
    .description(description)
    .summary(description.split(/(?<=\.) /)[0])
    .option('--json', 'print the result as one JSON document')
    .addHelpText('after', `\nExample:\n  ratebook ${example}`);
}

/** Users' text must not be able to drive the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** Warnings go to standard error; the result goes to standard output, as JSON or for a person. */
export function print<Result extends object>(
  options: OutputOptions,
  result: Result & { warnings?: string[] },
  forPerson: () => string,
): void {
  for (const warning of result.warnings ?? []) console.error(`Warning: ${printable(warning)}`);
  process.stdout.write(`${options.json ? JSON.stringify(result, null, 2) : printable(forPerson())}\n`);
}

/** Progress on standard error, a line a step. */
export function progressLines(): Progress {
  let last = '';
  return (step, done) => {
    if (step !== last) console.error(`${Math.round(done * 100)}%`.padStart(4), printable(step));
    last = step;
  };
}
