import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import { toMoney } from '../../actuarial/money.js';
import { labelKey } from '../../core/label.js';
import { inScope, type Scope } from '../access/teams.js';
import { audit } from '../audit.js';
import { inTransaction } from '../database.js';
import { insertRow } from '../insert-row.js';
import type { Ownership, Priced, QuoteIdentity, QuoteKind, QuoteState, Revision } from '../records/quote.js';
import { found, Refusal } from '../refusal.js';
import type { Database, Tables } from '../tables.js';
import { columnDigits } from './column-digits.js';
import { fromDocument, toDocument } from './priced-document.js';

/** A quote as it stood at one revision. */
export interface QuoteRecord {
  identity: QuoteIdentity;
  state: QuoteState;
  priced: Priced;
  /** The revision at which it was last priced. */
  pricing: number;
}

type Head = Selectable<Tables['quotes']>;

export const referenceOf = (seq: number): string => `Q-${String(seq).padStart(6, '0')}`;

export const toIdentity = ({
  seq,
  id,
  kind,
  parent,
  underwriter,
  owner,
  team,
  createdAt,
}: Pick<Head, 'seq' | Exclude<keyof QuoteIdentity, 'reference'>>): QuoteIdentity => ({
  id,
  reference: referenceOf(seq),
  kind,
  parent,
  underwriter,
  owner,
  team,
  createdAt,
});

/** The number in a reference such as Q-000042. */
export const referenceNumber = (text: string): number | undefined =>
  /^q-\d{1,9}$/i.test(text) ? Number(text.slice(2)) : undefined;

const charged = ({ quote, movement }: Priced) => movement?.premium ?? quote.premium.quoted;

function headColumns(state: QuoteState, priced: Priced) {
  const { risk, quote, renewal } = priced;
  const { attritional, large, catastrophe, latent } = quote.expected;
  const minor = (amount: number) => toMoney(amount, columnDigits(quote.currency));
  const rateStep = renewal?.steps.find(({ cause }) => cause === 'rate');
  return {
    revision: state.revision,
    status: state.status,
    updatedAt: state.updatedAt,
    validUntil: state.validUntil ?? null,
    account: state.policy?.account ?? risk.account ?? null,
    broker: risk.broker ?? null,
    search: [risk.account, risk.broker, state.policy?.account].map((text) => labelKey(text ?? '')).join('\n'),
    book: quote.book.name,
    bookVersion: quote.book.version,
    currency: quote.currency,
    inception: quote.inception,
    expiry: quote.expiry,
    quoted: minor(charged(priced)),
    technical: minor(quote.premium.technical),
    written: minor(state.policy?.written ?? charged(priced)),
    claims: minor(attritional + large + catastrophe + latent),
    asIf: rateStep ? minor(quote.premium.quoted) - minor(rateStep.amount) : null,
  };
}

async function insertRevision(
  tx: Database,
  { identity, state, priced, pricing }: QuoteRecord,
): Promise<void> {
  const place = { quoteId: identity.id, revision: state.revision };
  const entry: Revision = { ...state, book: priced.quote.book, quoted: charged(priced) };
  if (pricing === state.revision) {
    await insertRow(tx, 'pricings', { ...place, document: toDocument(priced) });
  }
  await insertRow(tx, 'revisions', { ...place, pricing, state: JSON.stringify(entry) });
  const { revision, status, note, book, quoted, approval } = entry;
  const detail = {
    reference: identity.reference,
    revision,
    status,
    note,
    book,
    quoted,
    tax: (priced.movement ?? priced.quote.premium).tax,
    commission: priced.movement?.commission ?? priced.quote.premium.commissionDue,
    effective: priced.movement?.effective ?? priced.quote.inception,
    expiry: priced.quote.expiry,
    written: state.policy?.written,
    owner: identity.owner,
    team: identity.team,
    demands: priced.demands,
    approval,
  };
  await audit(tx, state.updatedBy, `quote.${state.action}`, identity.id, detail);
}

/** The row stays locked, so that a policy cannot be handed on between this and the commit. */
const ownershipOf = (tx: Database, id: string): Promise<Ownership> =>
  tx
    .updateTable('quotes')
    .set((row) => ({ revision: row.ref('revision') }))
    .where('id', '=', id)
    .returning(['owner', 'team'])
    .executeTakeFirstOrThrow();

interface NewQuote extends Pick<QuoteRecord, 'state' | 'priced'> {
  kind: QuoteKind;
  parent: string | null;
  team?: string | null;
}

/** New business is its maker's, in `team`. Anything on a policy has the policy's owner and team. */
export const createQuote = (
  db: Database,
  { kind, parent, team = null, state, priced }: NewQuote,
): Promise<QuoteRecord> =>
  inTransaction(db, async (tx) => {
    const ownership = parent === null ? { owner: state.updatedBy, team } : await ownershipOf(tx, parent);
    const made = {
      id: randomUUID(),
      kind,
      parent,
      underwriter: state.updatedBy,
      ...ownership,
      createdAt: state.updatedAt,
    };
    const seq = await insertRow(tx, 'quotes', Object.assign(headColumns(state, priced), made));
    const record = { identity: toIdentity({ seq, ...made }), state, priced, pricing: 1 };
    await insertRevision(tx, record);
    return record;
  });

/** Adds the next revision, unless someone else has added one since `current` was read. */
export const reviseQuote = (
  db: Database,
  current: QuoteRecord,
  state: QuoteState,
  repriced?: Priced,
): Promise<QuoteRecord> =>
  inTransaction(db, async (tx) => {
    const { identity } = current;
    const record = {
      identity,
      state,
      priced: repriced ?? current.priced,
      pricing: repriced ? state.revision : current.pricing,
    };
    const { numUpdatedRows } = await tx
      .updateTable('quotes')
      .set(headColumns(state, record.priced))
      .where((row) => row.and({ id: identity.id, revision: current.state.revision }))
      .executeTakeFirstOrThrow();
    if (!numUpdatedRows) {
      throw new Refusal(
        'conflict',
        `Someone else changed ${identity.reference} just now. Reload it and try again.`,
      );
    }
    await insertRevision(tx, record);
    return record;
  });

/** A policy takes with it its movements, and any renewal that is not yet a policy itself. */
export const assignQuote = (
  db: Database,
  current: QuoteRecord,
  state: QuoteState,
  to: Ownership,
): Promise<QuoteRecord> =>
  inTransaction(db, async (tx) => {
    const { id } = current.identity;
    const record = await reviseQuote(tx, { ...current, identity: { ...current.identity, ...to } }, state);
    await tx.updateTable('quotes').set(to).where('id', '=', id).execute();
    await tx
      .updateTable('quotes')
      .set(to)
      .where('parent', '=', id)
      .where((row) => row('kind', '!=', 'renewal').or('status', 'not in', ['bound', 'cancelled']))
      .execute();
    return record;
  });

/** By id or by reference; the latest revision unless one is named. Outside `scope`, it is as if there were none. */
export async function readQuote(
  db: Database,
  id: string,
  revision?: number,
  scope?: Scope,
): Promise<QuoteRecord> {
  const seq = referenceNumber(id);
  const row = await db
    .selectFrom('quotes')
    .innerJoin('revisions', 'revisions.quoteId', 'quotes.id')
    .innerJoin('pricings', (join) =>
      join.onRef('pricings.quoteId', '=', 'quotes.id').onRef('pricings.revision', '=', 'revisions.pricing'),
    )
    .select([
      'quotes.seq',
      'id',
      'kind',
      'parent',
      'underwriter',
      'owner',
      'team',
      'createdAt',
      'state',
      'pricing',
      'document',
    ])
    .where((each) => (seq === undefined ? each('quotes.id', '=', id) : each('quotes.seq', '=', seq)))
    .where(inScope(scope))
    .where('revisions.revision', '=', (each) =>
      revision === undefined ? each.ref('quotes.revision') : each.val(revision),
    )
    .executeTakeFirst();
  const stored = found(row, revision === undefined ? `quote ${id}` : `revision ${revision} of quote ${id}`);
  const { book, quoted, ...state } = JSON.parse(stored.state) as Revision;
  return {
    identity: toIdentity(stored),
    state,
    priced: fromDocument(stored.document),
    pricing: stored.pricing,
  };
}

export async function readHistory(db: Database, id: string): Promise<Revision[]> {
  const rows = await db
    .selectFrom('revisions')
    .select('state')
    .where('quoteId', '=', id)
    .orderBy('revision')
    .execute();
  return rows.map(({ state }) => JSON.parse(state) as Revision);
}
