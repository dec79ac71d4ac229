import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseIsoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { numberOf } from '../../core/plain-values.js';
import type { ListingFile } from '../../monitor/listing.js';
import { databaseOption, withDatabase, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';
import { repeated, tableSourceOf, withTableOptions, type TableOptions } from '../table-options.js';

type Columns = Pick<
  ListingFile,
  | 'policy'
  | 'claim'
  | 'date'
  | 'paid'
  | 'outstanding'
  | 'incurred'
  | 'peril'
  | 'item'
  | 'catastrophe'
  | 'dateOrder'
  | 'reverseSigns'
>;

interface Options extends DatabaseOptions, TableOptions, Columns {
  asAt?: string;
  book?: string[];
  complete?: boolean;
  cause?: string[];
  by?: string[];
  from?: string;
  to?: string;
  targetAdequacy?: number;
  targetRateChange?: number;
  writeData?: string;
}

function date(text: string): string {
  if (Number.isNaN(parseIsoDate(text))) throw new InvalidArgumentError('Write a date as 2027-06-30.');
  return text;
}

const fraction = (least: number, most: number) => (text: string) => {
  const value = numberOf(text);
  if (value >= least && value <= most) return value;
  throw new InvalidArgumentError(`Give a fraction from ${least} to ${most}: 0.05 is 5%.`);
};

function listingOf(file: string, options: Options): ListingFile {
  const {
    policy,
    claim,
    date,
    paid,
    outstanding,
    incurred,
    peril,
    item,
    catastrophe,
    dateOrder,
    reverseSigns,
  } = options;
  const causes = (options.cause ?? []).map((pair) => /^(.+)=([^=]+)$/.exec(pair)?.slice(1));
  if (causes.includes(undefined)) throw new InputError('Write --cause as "Own damage=damage".');
  return {
    ...tableSourceOf(file, options),
    ...{
      policy,
      claim,
      date,
      paid,
      outstanding,
      incurred,
      peril,
      item,
      catastrophe,
      dateOrder,
      reverseSigns,
    },
    perils: Object.fromEntries(causes as [string, string][]),
  };
}

export const addMonitor = (program: Command): Command =>
  withTableOptions(
    subcommand(
      program,
      'monitor [claims]',
      'Load a claims listing against the bound policies, and compare it with what their quotes expected. With no listing, only report.',
      'monitor claims.csv --as-at 2027-06-30 --db quotes.db',
    )
      .option(
        '--as-at <date>',
        "the date of the listing's figures; with no listing, the date to report at",
        date,
      )
      .option(
        '--book <name>',
        'a book that the listing covers even if it has no claims; with no listing, the book to show',
        repeated,
      )
      .option('--complete', 'drop the claims of earlier listings that this one lacks')
      .option('--policy <column>', "the policy's reference (default: Policy)")
      .option('--claim <column>', 'the claim number (default: Claim)')
      .option('--date <column>', 'the date of loss (default: Date)')
      .option('--incurred <column>', 'may be repeated, to add several (default: Incurred)', repeated)
      .option('--paid <column>', 'may be repeated', repeated)
      .option('--outstanding <column>', 'may be repeated', repeated)
      .option('--peril <column>', '(default: Peril, if there is one)')
      .option(
        '--cause <cause=peril>',
        "one of the file's causes, and the book's peril; may be repeated",
        repeated,
      )
      .option('--item <column>', "the vehicle's or location's reference (default: Item, if there is one)")
      .option('--catastrophe <column>', '(default: Catastrophe, if there is one)')
      .option('--reverse-signs', 'costs are written as negative')
      .addOption(new Option('--date-order <order>', 'where the file leaves it open').choices(['dmy', 'mdy'])),
  )
    .option('--by <breakdown>', 'show only this one, such as broker or a factor; may be repeated', repeated)
    .option('--from <date>', 'the first inception', date)
    .option('--to <date>', 'the last inception', date)
    .option('--target-adequacy <fraction>', '(default: 1)', fraction(0, 3))
    .option('--target-rate-change <fraction>', '(default: 0)', fraction(-1, 1))
    .option(
      '--write-data <folder>',
      "also write one book's policies, claims and model to a new folder, for refresh, backtest or compare",
    )
    .addOption(databaseOption())
    .action(async (file: string | undefined, options: Options) => {
      const { runMonitor, monitorText } = await import('../monitor-run.js');
      if (file !== undefined && options.asAt === undefined)
        throw new InputError("Give the date of the listing's figures, with --as-at.");
      const listing = file === undefined ? undefined : listingOf(file, options);
      const result = await withDatabase(options, (db) => runMonitor(db, listing, options));
      print(options, result, () => monitorText(result, options.by));
    });
