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
    'intake <files...>',
    "Turn a broker's files into a risk, and list what a person must settle.",
    'intake presentation.xlsx --book books/fleet --answer "factor:Use=Own goods" --out risk.yaml',
  )
    .requiredOption('--book <dir>', 'the rate book')
    .option('--out <risk>', 'write the risk to this YAML or JSON file')
    .option('--answers <file>', 'a YAML or JSON file of answers, by the id of each question')
    .option(
      '--answer <id=value>',
      'one answer; repeat it for more',
      (each, all: string[]) => [...all, each],
      [],
    )
    .action(async (files: string[], options: IntakeOptions) => {
      const { intakeFiles, intakeText } = await import('../intake-files.js');
      const intake = await intakeFiles(files, options);
      print(options, intake, () => intakeText(intake, options.out));
    });
