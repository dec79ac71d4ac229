// As many of the policies in force as can be priced twice while a person waits.
import { sql } from 'kysely';
import type { Risk } from '../../pricing/schema/risk.js';
import type { Database } from '../../store/tables.js';
import { workOf } from '../pool/work.js';
import { promiseCache, type PromiseCache } from '../promise-cache.js';
import type { QuoteRecords } from '../quotes/policy.js';
import { policiesInForce, policiesSpanning, type InForceFilter } from './policies-in-force.js';

export interface PolicySample {
  /** The policies as JSON, which passes to another thread far faster than objects do. */
  text: string;
  size: number;
  /** How many are in force. Where it is a sample, those under notice of cancellation are not counted. */
  population: number;
}

/** Measured in schedule rows and not in time, so that the same policies always give the same sample. */
const BUDGET = 100_000;
const POLICY_COST = 48;
const SLOW_POLICY_COST = 500;
const CACHED_SAMPLES = 8;

function costOf(risk: Risk): number {
  const { rows, isHeavy } = workOf([{ ...risk, outcomes: undefined }]);
  return rows + (isHeavy ? SLOW_POLICY_COST : POLICY_COST);
}

async function drawSample(
  records: QuoteRecords,
  filter: InForceFilter,
  bound: number,
): Promise<PolicySample> {
  const texts: string[] = [];
  const sampleOf = (population: number) => ({ text: `[${texts.join()}]`, size: texts.length, population });
  let cost = 0;
  for await (const policy of policiesInForce(records, filter)) {
    if (cost >= BUDGET) return sampleOf(Math.max(bound, texts.length + 1));
    cost += costOf(policy.risk);
    texts.push(JSON.stringify(policy));
  }
  return sampleOf(texts.length);
}

const caches = new WeakMap<Database, PromiseCache<PolicySample>>();

/** Cached, since previews ask at every keystroke. Any step on a policy adds a revision, which changes the key. */
export async function policySample(records: QuoteRecords, filter: InForceFilter): Promise<PolicySample> {
  const { db } = records;
  const state = await policiesSpanning(db, filter)
    .select([
      sql<number>`cast(count(case when status = 'bound' then 1 end) as integer)`.as('bound'),
      sql<number | null>`sum(revision)`.as('revisions'),
      sql<number | null>`sum(seq)`.as('members'),
    ])
    .executeTakeFirstOrThrow();
  const cached = caches.get(db) ?? promiseCache<PolicySample>(CACHED_SAMPLES);
  caches.set(db, cached);
  return cached(JSON.stringify([filter, state]), () => drawSample(records, filter, state.bound));
}
