// The bound policies as the monitor reads them, each with what has been worked out from its quotes.
import { toMajor } from '../../actuarial/money.js';
import type { ExpectedCover } from '../../monitor/expected-cover.js';
import type { PolicyHead } from '../../monitor/portfolio.js';
import type { VersionName } from '../books/versions.js';
import { columnDigits } from '../quotes/column-digits.js';
import { isMovement } from '../records/quote.js';
import { RELEASE } from '../release.js';
import type { Database } from '../tables.js';

export interface BoundPolicy {
  id: string;
  revision: number;
  book: VersionName;
  head: PolicyHead;
  /** Absent until it has been worked out for this revision, by this release. */
  cover?: ExpectedCover;
}

export const POLICIES_AT_ONCE = 500;

/** Those among `numbers`, or else the next after a number. */
export async function readBoundPolicies(
  db: Database,
  which: { after: number } | { numbers: number[] },
): Promise<BoundPolicy[]> {
  const rows = await db
    .selectFrom('quotes')
    .leftJoin('quotes as expiring', 'expiring.id', 'quotes.parent')
    .leftJoin('expectedCovers', (join) =>
      join
        .onRef('policy', '=', 'quotes.seq')
        .onRef('expectedCovers.revision', '=', 'quotes.revision')
        .on('release', '=', RELEASE),
    )
    .select([
      ...(
        [
          'seq',
          'id',
          'revision',
          'book',
          'bookVersion',
          'currency',
          'inception',
          'quoted',
          'technical',
          'asIf',
          'underwriter',
          'broker',
          'owner',
          'team',
        ] as const
      ).map((column) => `quotes.${column}` as const),
      'expiring.seq as renews',
      'document',
    ])
    // The function keeps SQLite on the primary key, where it would otherwise sort every bound quote for each page.
    .where((row) => row(row.fn('lower', ['quotes.status']), 'in', ['bound', 'cancelled']))
    .where('quotes.kind', 'in', ['new', 'renewal'])
    .where((row) =>
      'after' in which ? row('quotes.seq', '>', which.after) : row('quotes.seq', 'in', which.numbers),
    )
    .orderBy('quotes.seq')
    .limit(POLICIES_AT_ONCE)
    .execute();
  return rows.map(
    ({
      seq,
      id,
      revision,
      book,
      bookVersion,
      currency,
      document,
      renews,
      quoted,
      technical,
      asIf,
      ...head
    }) => {
      const major = (amount: number) => toMajor(amount, columnDigits(currency));
      return {
        id,
        revision,
        book: { name: book, version: bookVersion },
        head: {
          ...head,
          number: seq,
          renews: renews ?? undefined,
          quoted: major(quoted),
          technical: major(technical),
          asIf: asIf === null ? null : major(asIf),
        },
        cover: document === null ? undefined : (JSON.parse(document) as ExpectedCover),
      };
    },
  );
}

export async function storeExpectedCovers(db: Database, policies: BoundPolicy[]): Promise<void> {
  if (policies.length === 0) return;
  const short = (_key: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(9)) : value;
  await db
    .insertInto('expectedCovers')
    .values(
      policies.map(({ head, revision, cover }) => ({
        policy: head.number,
        revision,
        release: RELEASE,
        document: JSON.stringify(cover, short),
      })),
    )
    .onConflict((conflict) =>
      conflict.column('policy').doUpdateSet((row) => ({
        revision: row.ref('excluded.revision'),
        release: row.ref('excluded.release'),
        document: row.ref('excluded.document'),
      })),
    )
    .execute();
}

const STEPS_ON_POLICIES = ['bind', 'change', 'cancel', 'reinstate', 'declare', 'assign'].map(
  (action) => `quote.${action}`,
);

/** The numbers of the quotes that have been bound or changed between two cursors of the event feed. */
export async function changedBetween(db: Database, after: number, upTo: number): Promise<number[]> {
  const rows = await db
    .selectFrom('events')
    .innerJoin('audit', 'audit.seq', 'events.auditSeq')
    .innerJoin('quotes', 'quotes.id', 'audit.subject')
    .select('quotes.seq')
    .distinct()
    .where('events.seq', '>', after)
    .where('events.seq', '<=', upTo)
    .where('action', 'in', STEPS_ON_POLICIES)
    .execute();
  return rows.map(({ seq }) => seq);
}

/** For a policy's id, or the reference or id of one of its movements, the number of the policy. */
export async function policyNumberOf(
  db: Database,
  which: { seq: number } | { id: string },
): Promise<number | undefined> {
  const row = await db
    .selectFrom('quotes')
    .leftJoin('quotes as policy', 'policy.id', 'quotes.parent')
    .select(['quotes.seq', 'quotes.kind', 'policy.seq as parent'])
    .where((each) => ('seq' in which ? each('quotes.seq', '=', which.seq) : each('quotes.id', '=', which.id)))
    .executeTakeFirst();
  return row && (isMovement(row.kind) ? row.parent! : row.seq);
}
