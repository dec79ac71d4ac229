import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import type { Replay } from '../../server/api/quote-shapes.js';
import type { Database } from '../../store/tables.js';
import { databaseOption, withDatabase, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';

async function* replays(db: Database, id?: string, revision?: number): AsyncIterable<Replay> {
  const { replay } = await import('../../server/quotes/replay.js');
  const { createBookCache } = await import('../../server/book-cache.js');
  const { allPricedRevisions } = await import('../../store/quote-search.js');
  const { readQuote } = await import('../../store/quotes.js');
  const records = { db, bookCache: createBookCache(db) };
  for await (const each of id === undefined ? allPricedRevisions(db) : [{ quoteId: id, revision }]) {
    yield await replay(records, await readQuote(db, each.quoteId, each.revision));
  }
}

function describe({
  reference,
  revision,
  cause,
  pricedOn,
  replayedOn,
  payable,
  differences,
}: Replay): string {
  const which = `${reference}, revision ${revision}`;
  if (!cause) return `${which}: the same to the penny, with ${payable} payable.`;
  const why =
    cause === 'engine'
      ? `The engine has changed: it was priced on ${pricedOn ?? 'an earlier release'}, and this is ${replayedOn}.`
      : 'What is stored is damaged: a change of engine does not explain this.';
  return [`${which}, differs:`, why, ...differences].join('\n  ');
}

type Options = DatabaseOptions & { revision?: string; allowEngineChanges?: boolean };

export const addReplay = (program: Command): Command =>
  subcommand(
    program,
    'replay [quote]',
    'Price a stored quote again on its own book version, by id or reference; with none, every one. Exits 1 if any differs.',
    'replay Q-000042 --db quotes.db',
  )
    .option('--revision <n>', 'of the quote (default: the latest)')
    .option(
      '--allow-engine-changes',
      'exit 1 only for damage, and not where another release priced differently',
    )
    .addOption(databaseOption())
    .action(async (id: string | undefined, options: Options) => {
      const { revision } = options;
      if (revision !== undefined && (id === undefined || !/^\d{1,9}$/.test(revision))) {
        throw new InputError('--revision takes a whole number, and needs a quote.');
      }
      const shown: Replay[] = [];
      let replayed = 0;
      await withDatabase(options, async (db) => {
        for await (const each of replays(db, id, revision === undefined ? undefined : Number(revision))) {
          replayed++;
          if (id !== undefined || !each.matches) shown.push(each);
        }
      });
      const matches = shown.every((each) => each.matches);
      const count = (cause: Replay['cause']) => shown.filter((each) => each.cause === cause).length;
      const [engineChanges, damaged] = [count('engine'), count('damage')];
      if (options.allowEngineChanges ? damaged > 0 : !matches) process.exitCode = 1;
      if (id !== undefined) return print(options, { ...shown[0], warnings: [] }, () => describe(shown[0]));
      const summary = [
        `Priced revisions replayed: ${replayed}. Differing: ${shown.length}.`,
        ...(matches ? [] : [`From a change of engine: ${engineChanges}. Damaged: ${damaged}.`]),
      ];
      print(options, { replayed, matches, engineChanges, damaged, differing: shown, warnings: [] }, () =>
        [...shown.map(describe), ...summary].join('\n'),
      );
    });
