import { hash } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { InputError } from '../../core/errors.js';
import type { RiskInput } from '../../pricing/schema/risk.js';
import { now } from '../../store/database.js';
import { createQuote, firstAnswer, type QuoteRecord, type RequestKey } from '../../store/quotes.js';
import type { QuoteKind, QuoteState } from '../../store/records/quote.js';
import { RELEASE } from '../../store/release.js';
import type { Context } from '../context.js';
import { policyInForce } from './policy.js';
import { priceRequest, purposeOf } from './pricing.js';
import { approach, situationOf } from './steps.js';
import type { Situation } from './workflow.js';

const ACTIONS = { renewal: 'renew', change: 'change', cancellation: 'cancel' } as const;

const keysInOrder = (_key: string, value: unknown) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Keys are each user's own. A request is the same whatever its spacing, or the order of its keys. */
function requestKey({ headers, url, body, caller }: FastifyRequest): RequestKey | undefined {
  const key = headers['idempotency-key'];
  if (key === undefined) return undefined;
  if (typeof key !== 'string' || key.length === 0 || key.length > 255) {
    throw new InputError('An Idempotency-Key has from 1 to 255 characters. A UUID makes a good one.');
  }
  return { userName: caller.name, key, request: hash('sha256', JSON.stringify([url, body], keysInOrder)) };
}

export interface Draft {
  kind: QuoteKind;
  /** The policy's id, for any kind but new. */
  of?: string;
  risk?: RiskInput;
  effective?: string;
  note?: string;
}

async function store(context: Context, { kind, of, risk, effective, note }: Draft, key?: RequestKey) {
  const { service, caller } = context;
  let parent: QuoteRecord | undefined;
  if (kind !== 'new' && of !== undefined) parent = (await approach(context, of, ACTIONS[kind])).record;
  const policy = parent && (await policyInForce(service, parent));
  const priced = await priceRequest(context, purposeOf(kind, policy, effective), risk);
  const state: QuoteState = {
    revision: 1,
    status: 'draft',
    action: 'create',
    updatedBy: caller.name,
    updatedAt: now(),
    note: note ?? null,
    pricedBy: caller.name,
    release: RELEASE,
    basis: policy?.movements.length,
  };
  return createQuote(service.db, { kind, parent: parent?.identity.id ?? null, state, priced }, key);
}

/** A repeat is answered before anything is priced, since by then the book or the policy may have moved on. */
export async function draftQuote(
  call: Context & { request: FastifyRequest },
  draft: Draft,
): Promise<Situation> {
  const key = requestKey(call.request);
  const first = key && (await firstAnswer(call.service.db, key));
  return situationOf(call, first ?? (await store(call, draft, key)));
}
