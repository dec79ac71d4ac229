// From a request to a task for pricing: which book, which files, and which terms to start from.
import type { CompiledBook } from '../../book/compile/book.js';
import { dayNumber, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import type { ComingBook } from '../../pricing/policy/discount.js';
import { samePolicy } from '../../pricing/policy/mid-term-risk.js';
import { renewalDraft } from '../../pricing/policy/renewal.js';
import { carriedForward } from '../../pricing/policy/terms-in-force.js';
import { cancellationOf, inForceAfter, inForceOn, type Timeline } from '../../pricing/policy/timeline.js';

import type { Risk, RiskInput } from '../../pricing/schema/risk.js';
import { inForce } from '../../store/books/publications.js';
import { isMovement, type Priced, type QuoteKind } from '../../store/records/quote.js';
import { Refusal } from '../../store/refusal.js';
import { RELEASE } from '../../store/release.js';
import { versionFor } from '../books/version-in-force.js';
import type { Context } from '../context.js';
import type { Copies } from '../files/confined-folder.js';
import { withNamedFiles } from '../files/copies.js';
import { fileReferences, uploadsFor } from '../files/find-uploads.js';
import type { Pricer } from '../pool/pool.js';
import type { PricingAsk } from '../pool/tasks.js';
import { workOf } from '../pool/work.js';
import type { MovementDetails, Purpose } from './pricing.js';

/** An inception up to this many days before new rates is measured against them too. */
const DAYS_BEFORE_NEW_RATES = 14;

const atEffective = (message: string) => new InputError({ path: 'effective', message });

export function purposeOf(
  kind: QuoteKind,
  policy?: Timeline,
  effective?: string,
  { cancelledBy, declared }: MovementDetails = {},
): Purpose {
  if (!isMovement(kind) && effective !== undefined)
    throw atEffective('A new quote or a renewal has no effective date. Leave it out.');
  if (kind === 'new' || !policy) return { kind: 'new' };
  if (kind === 'renewal') return { kind, policy };
  const cancelled = cancellationOf(policy)?.movement.effective;
  if (kind === 'reinstatement') {
    if (cancelled === undefined)
      throw new Refusal('conflict', 'The policy is in force, so it cannot be reinstated.');
    if ((effective ?? cancelled) === cancelled) return { kind, policy, effective: cancelled };
    throw atEffective(
      `A reinstatement leaves no gap in cover, so it takes effect on ${cancelled}. Give that date, or start a new quote.`,
    );
  }
  if (effective === undefined)
    throw atEffective('This is missing. Give the first day on which the new terms apply.');
  if (kind === 'declaration') return { kind, policy, effective, declared };
  if (cancelled === undefined || effective < cancelled) return { kind, policy, effective, cancelledBy };
  throw new Refusal(
    'conflict',
    `The policy is cancelled from ${cancelled}. Give an earlier date, or reinstate it first.`,
  );
}

export const bookFor = (
  { service, shared }: Context,
  { book, inception }: RiskInput,
): Promise<CompiledBook> =>
  service.bookCache(versionFor(shared, book ?? service.defaultBook, inception ?? service.today()));

async function comingBook({ service, shared }: Context, { book }: CompiledBook, inception: string) {
  const horizon = isoDate(dayNumber(inception) + DAYS_BEFORE_NEW_RATES);
  const publication = inForce(shared.publications.get(book.name) ?? [], horizon);
  if (!publication?.effective || publication.version === book.version) return undefined;
  return { compiled: await service.bookCache(publication), effective: publication.effective };
}

/** Copies out the uploads that a risk names, for as long as the work lasts. */
export function withRiskFiles<T>(
  context: Context,
  input: RiskInput,
  work: (copies?: Copies) => Promise<T>,
): Promise<T> {
  if (!input.schedule && !input.experience?.lossRun) return work();
  const files = {
    ...fileReferences(input.schedule, 'schedule'),
    ...fileReferences(input.experience?.lossRun, 'experience.lossRun'),
  };
  return withNamedFiles(uploadsFor(context), files, work);
}

export async function priceOnly(context: Context, input: RiskInput, detail?: 'full' | 'premium') {
  const { pricer } = context.service;
  const today = context.service.today();
  const books = { own: await bookFor(context, input) };
  return withRiskFiles(context, input, (copies) =>
    pricer.run(detail === 'premium' ? 'premium' : 'quote', { books, input, today, copies }, workOf([input])),
  );
}

function renewalInput(policy: Timeline, given?: RiskInput): RiskInput {
  const input = given ?? renewalDraft(inForceAfter(policy), policy.expiry);
  const { book = policy.compiled.book.name, inception = isoDate(dayNumber(policy.expiry) + 1) } = input;
  if (inception > policy.expiry) return { ...input, book, inception, business: 'renewal' };
  throw new InputError({
    path: 'inception',
    message: `The policy runs to ${policy.expiry}, so its renewal cannot start on ${inception}. Give a later date, or leave it out.`,
  });
}

function inputFor(purpose: Purpose, given?: RiskInput): RiskInput {
  if (purpose.kind === 'new') return given ?? {};
  if (purpose.kind === 'renewal') return renewalInput(purpose.policy, given);
  const policy = inForceOn(purpose.policy, purpose.effective);
  if (purpose.kind !== 'change') return carriedForward(policy);
  return given ? samePolicy(policy, given) : policy.risk;
}

type Ask = Pick<PricingAsk, 'input' | 'today' | 'copies' | 'isSettled'>;

async function runPricing(
  pricer: Pricer,
  purpose: Purpose,
  own: CompiledBook,
  ask: Ask,
  coming?: ComingBook,
): Promise<Priced> {
  const { compiled, ...policy } = 'policy' in purpose ? purpose.policy : { compiled: undefined };
  const terms = 'steps' in policy ? [policy.bound, ...policy.steps, ...policy.suspended] : [];
  const priced = await pricer.run(
    'priced',
    {
      ...ask,
      books: { own, policy: compiled, coming: coming?.compiled },
      purpose: { ...purpose, policy } as PricingAsk['purpose'],
      comingOn: coming?.effective,
    },
    workOf([ask.input, ...terms.map(({ risk }) => risk)]),
  );
  return { ...priced, release: RELEASE };
}

/** Without `given`, a renewal or a movement starts from the policy's own terms. */
export async function priceRequest(context: Context, purpose: Purpose, given?: RiskInput): Promise<Priced> {
  const input = inputFor(purpose, given);
  const today = context.service.today();
  const inception = input.inception ?? today;
  const own =
    'effective' in purpose ? purpose.policy.compiled : await bookFor(context, { ...input, inception });
  // A renewal that follows straight on has not chosen its date.
  const isChosen =
    purpose.kind === 'new' ||
    (purpose.kind === 'renewal' && dayNumber(inception) > dayNumber(purpose.policy.expiry) + 1);
  const coming = isChosen ? await comingBook(context, own, inception) : undefined;
  return withRiskFiles(context, input, (copies) =>
    runPricing(context.service.pricer, purpose, own, { input, today, copies }, coming),
  );
}

/** For a risk that has been stored, and so is complete as it is. */
export const priceSettled = (
  pricer: Pricer,
  purpose: Purpose,
  compiled: CompiledBook,
  risk: Risk,
): Promise<Priced> =>
  runPricing(pricer, purpose, compiled, { input: risk, today: risk.inception, isSettled: true });
