// Every write honours Idempotency-Key: a handler makes its write through `commit`, which stores the key with it.
import { hash } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { InputError } from '../core/errors.js';
import { slowHash } from '../store/access/passwords.js';
import { findReceipt, writeOnce, type RequestKey } from '../store/idempotency.js';
import { readQuote } from '../store/quotes/quotes.js';
import { Refusal } from '../store/refusal.js';
import type { Operation } from './api/operation.js';
import { operations } from './api/operations.js';
import { StoredQuote } from './api/quote-shapes.js';
import type { Commit, Context } from './context.js';
import { situationOf } from './quotes/steps.js';
import { storedQuote } from './quotes/views.js';

const keysInOrder = (_key: string, value: unknown) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The IETF's draft has the key as a quoted string, in which only " and \ are escaped. Most clients send it bare. */
const unquoted = (text: string) =>
  /^"((?:[^"\\]|\\["\\])*)"$/.exec(text)?.[1].replace(/\\(.)/g, '$1') ?? text;

/** Keys are each user's own. A request is the same whatever its spacing, or the order of its keys. */
async function requestKey({ url, body, caller }: FastifyRequest, asSent: string): Promise<RequestKey> {
  const key = unquoted(asSent);
  if (key.length === 0 || key.length > 255) {
    throw new InputError('An Idempotency-Key has from 1 to 255 characters. A UUID makes a good one.');
  }
  const quick = hash('sha256', JSON.stringify([url, body], keysInOrder));
  // A quick hash that is stored would let a password be guessed quickly.
  const hasPassword = Object.hasOwn(body ?? {}, 'password');
  const request = hasPassword ? await slowHash(quick, `${caller.name} ${key}`) : quick;
  return { userName: caller.name, key, asSent, request };
}

/** What is kept of an answer, and how that gives the answer again. */
interface Receipts<Answer = unknown, Kept = unknown> {
  keep(answer: Answer): Kept;
  answer(kept: Kept, context: Context): unknown;
}

const OF_QUOTES: Receipts<StoredQuote, { id: string; revision: number }> = {
  keep: ({ id, revision }) => ({ id, revision }),
  answer: async ({ id, revision }, context) =>
    storedQuote(await situationOf(context, await readQuote(context.service.db, id, revision))),
};

const OF_TOKENS: Receipts<{ id: string }, string> = {
  keep: ({ id }) => id,
  answer(id) {
    throw new Refusal(
      'conflict',
      `This request has made the token ${id}, whose secret is not stored. If it did not reach you, revoke that token and make another.`,
    );
  },
};

const WHOLE: Receipts = { keep: (answer) => answer, answer: (kept) => kept };

const receiptsOf = (operation: Operation): Receipts =>
  operation.response === StoredQuote ? OF_QUOTES : operation === operations.createToken ? OF_TOKENS : WHOLE;

/** Runs a handler, unless its key has been used for this request, and then gives the first answer. */
export async function atMostOnce(
  operation: Operation,
  context: Context & { request: FastifyRequest },
  handle: (commit: Commit) => unknown,
): Promise<unknown> {
  const { db } = context.service;
  const header = context.request.headers['idempotency-key'];
  if (header === undefined) return handle((write) => write(db));
  const key = await requestKey(context.request, String(header));
  const receipts = receiptsOf(operation);
  // Before anything is checked or priced, since by now the quote or the book may have moved on. An upload
  // is known only by its content.
  let first = operation.multipart ? undefined : await findReceipt(db, key);
  try {
    if (!first) {
      return await handle((write, content) => {
        if (content !== undefined) key.request += ` ${content}`;
        return writeOnce(db, key, write, (answer) => receipts.keep(answer));
      });
    }
  } catch (error) {
    // The same request may have got there first, on this instance or another.
    first = error instanceof InputError ? await findReceipt(db, key) : undefined;
    if (!first) throw error;
  }
  return receipts.answer(first.receipt, context);
}
