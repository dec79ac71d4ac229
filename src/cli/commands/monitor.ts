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
      'monitor',
      'Compare the actual claims on bound policies with what their quotes expected. Given a claims listing, it loads that first.',
      'monitor claims.csv --as-at 2027-06-30 --db quotes.db',
    )
      .argument(
        '[claims]',
        'a claims listing of up to 1,000,000 rows; without one, the report uses the listings already loaded',
      )
      .option(
        '--as-at <date>',
        "the date at which the listing's claims were valued, which is required with a listing; without one, the date to report at",
        date,
      )
      .option(
        '--book <name>',
        'with a listing, a rate book that it covers even though it has no claims on that book, which may be repeated; without one, the book to report on',
        repeated,
      )
      .option(
        '--complete',
        'treat the listing as complete, so that earlier claims that are missing from it are dropped',
      )
      .option('--policy <column>', 'the column with the policy reference, such as Q-000042 (default: Policy)')
      .option(
        '--claim <column>',
        'the column with the claim number; rows that share a number are added up (default: Claim)',
      )
      .option(
        '--date <column>',
        'the column with the date of loss or, for claims-made cover, the date the claim was made (default: Date)',
      )
      .option(
        '--incurred <column>',
        'the column with the incurred amount at our share, after the excess and before any retention; repeat it to add up several columns (default: Incurred)',
        repeated,
      )
      .option(
        '--paid <column>',
        'the column with the amount paid, to use with --outstanding in place of --incurred; may be repeated',
        repeated,
      )
      .option('--outstanding <column>', 'the column with the outstanding amount; may be repeated', repeated)
      .option('--peril <column>', 'the column with the peril or cause (default: Peril, if the file has it)')
      .option(
        '--cause <cause=peril>',
        'one of the file\'s causes and the rate book\'s peril that it means, such as "Own damage=damage"; may be repeated',
        repeated,
      )
      .option(
        '--item <column>',
        'the column that identifies the vehicle or location (default: Item, if the file has it)',
      )
      .option(
        '--catastrophe <column>',
        "the column that marks catastrophe claims, with yes or no or the event's name (default: Catastrophe, if the file has it)",
      )
      .option('--reverse-signs', 'the file writes costs as negative amounts')
      .addOption(
        new Option(
          '--date-order <order>',
          'whether dates put the day or the month first, if that cannot be detected from the file',
        ).choices(['dmy', 'mdy']),
      ),
  )
    .option(
      '--by <breakdown>',
      "show only this breakdown, such as broker or a factor's name; may be repeated",
      repeated,
    )
    .option('--from <date>', 'include only policies with an inception on or after this date', date)
    .option('--to <date>', 'include only policies with an inception on or before this date', date)
    .option(
      '--target-adequacy <fraction>',
      'the target for the quoted premium divided by the technical premium (default: 1)',
      fraction(0, 3),
    )
    .option(
      '--target-rate-change <fraction>',
      'the target for the rate change at renewal, such as 0.05 for 5% (default: 0)',
      fraction(-1, 1),
    )
    .option(
      '--write-data <folder>',
      "also write one rate book's policies, claims and model to this new folder, for use with refresh, backtest or compare",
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
