import type { Command } from 'commander';
import { print, subcommand, type OutputOptions } from '../output.js';

interface IntakeOptions extends OutputOptions {
  book: string;
  out?: string;
  answers?: string;
  answer: string[];
}

export const addIntake = (program: Command): Command =>
  subcommand(
    program,
    'intake',
    "Read a broker's files into a risk, and list any questions about them. It exits with status 0 even if questions are open.",
    'intake presentation.xlsx --book books/fleet --answer "factor:Use=Own goods" --out risk.yaml',
  )
    .argument('<files...>', "the broker's files, such as a cover sheet, a schedule and a loss run")
    .requiredOption('--book <dir>', "the rate book's folder")
    .option('--out <risk>', 'write the risk to this YAML or JSON file')
    .option('--answers <file>', "a YAML or JSON file of answers, each under its question's id")
    .option(
      '--answer <id=value>',
      'the answer to one question; may be repeated, and takes precedence over --answers',
      (each, all: string[]) => [...all, each],
      [],
    )
    .action(async (files: string[], options: IntakeOptions) => {
      const { intakeFiles, intakeText } = await import('../intake-files.js');
      const intake = await intakeFiles(files, options);
      print(options, intake, () => intakeText(intake, options.out));
    });
