import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import type { Replay } from '../../server/api/quote-shapes.js';
import type { Database } from '../../store/tables.js';
import { databaseOption, withDatabase, type DatabaseOptions } from '../database-option.js';
import { print, printable, subcommand } from '../output.js';

async function* replays(db: Database, id?: string, revision?: number): AsyncIterable<Replay> {
  const { replay } = await import('../../server/quotes/replay.js');
  const { createBookCache } = await import('../../server/book-cache.js');
  const { allPricedRevisions } = await import('../../store/quotes/search.js');
  const { readQuote } = await import('../../store/quotes/quotes.js');
  const { runTask } = await import('../../server/pool/tasks.js');
  const records = { db, bookCache: createBookCache(db), pricer: { run: runTask } };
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
      : 'The stored quote is damaged: a change of engine does not explain the difference.';
  return [`${which}, differs:`, why, ...differences].join('\n  ');
}

type Options = DatabaseOptions & { revision?: string; allowEngineChanges?: boolean };

export const addReplay = (program: Command): Command =>
  subcommand(
    program,
    'replay',
    'Price stored quotes again, to check that they give the same result. Each is priced on the version of the rate book that it used. It exits with status 1 if any differs.',
    'replay Q-000042 --db quotes.db',
  )
    .argument('[quote]', "a quote's id or reference (default: every stored quote)")
    .option('--revision <n>', 'the revision of that quote to replay (default: the latest)')
    .option(
      '--allow-engine-changes',
      'exit with status 1 only if stored data is damaged, and not where another release of Ratebook priced a quote differently',
    )
    .addOption(databaseOption())
    .action(async (id: string | undefined, options: Options) => {
      const { revision } = options;
      if (revision !== undefined && (id === undefined || !/^\d{1,9}$/.test(revision))) {
        throw new InputError('--revision takes a whole number, and needs a quote.');
      }
      // Only a JSON document needs them all at once.
      const kept: Replay[] = [];
      const counts = { replayed: 0, engine: 0, damage: 0 };
      await withDatabase(options, async (db) => {
        for await (const each of replays(db, id, revision === undefined ? undefined : Number(revision))) {
          counts.replayed++;
          if (each.cause) counts[each.cause]++;
          if (id === undefined && each.matches) continue;
          if (id !== undefined || options.json) kept.push(each);
          else console.log(printable(describe(each)));
        }
      });
      const { replayed, engine: engineChanges, damage: damaged } = counts;
      const matches = engineChanges + damaged === 0;
      if (options.allowEngineChanges ? damaged > 0 : !matches) process.exitCode = 1;
      if (id !== undefined) return print(options, { ...kept[0], warnings: [] }, () => describe(kept[0]));
      const summary = [
        `Priced revisions replayed: ${replayed}. Differing: ${engineChanges + damaged}.`,
        ...(matches ? [] : [`From a change of engine: ${engineChanges}. Damaged: ${damaged}.`]),
      ];
      print(options, { replayed, matches, engineChanges, damaged, differing: kept, warnings: [] }, () =>
        summary.join('\n'),
      );
    });
