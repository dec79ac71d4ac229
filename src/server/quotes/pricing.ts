// From a request to a priced quote of any kind.
import type { CompiledBook } from '../../book/compile/book.js';
import { dayNumber, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { priceResolved } from '../../intake/quote-risk.js';
import { resolveRisk, type ResolvedRisk } from '../../intake/resolve-risk.js';
import { changedRisk, samePolicy } from '../../pricing/policy/mid-term-risk.js';
import { priceCancellation, priceChange, type PricedMovement } from '../../pricing/policy/mid-term.js';
import { renewalDraft, splitRenewal, withPastOverrides } from '../../pricing/policy/renewal.js';
import { carriedForward, type PolicyInForce } from '../../pricing/policy/terms-in-force.js';
import type { Quote } from '../../pricing/schema/quote.js';
import type { Risk, RiskInput } from '../../pricing/schema/risk.js';
import type { Priced, QuoteKind } from '../../store/records/quote.js';
import { RELEASE } from '../../store/release.js';
import { versionFor } from '../book-cache.js';
import type { Context } from '../context.js';
import { confinedFolder } from '../files/confined-folder.js';
import { fileReferences, uploadsFor, withNamedFiles } from '../files/upload-folder.js';
import { requiredAuthorityOf } from './required-authority.js';

/** A risk that stands alone, with its book, and what reading its files had to say. */
export type Submission = ResolvedRisk & { compiled: CompiledBook };

/** For a risk that names no files. */
export const submissionOf = (compiled: CompiledBook, risk: Risk): Submission => ({
  compiled,
  risk,
  warnings: [],
  locate: (fault) => fault,
});

/** What a quote is: new business, or something done to a policy. */
export type Purpose =
  | { kind: 'new' }
  | { kind: 'renewal'; policy: PolicyInForce }
  | { kind: 'change' | 'cancellation'; policy: PolicyInForce; effective: string };

export const isMovement = (kind: QuoteKind): boolean => kind === 'change' || kind === 'cancellation';

export function purposeOf(kind: QuoteKind, policy?: PolicyInForce, effective?: string): Purpose {
  if (!isMovement(kind) && effective !== undefined) {
    throw new InputError({
      path: 'effective',
      message: 'Only a change or a cancellation has one. Leave it out.',
    });
  }
  if (kind === 'new' || !policy) return { kind: 'new' };
  if (kind === 'renewal') return { kind, policy };
  if (effective !== undefined) return { kind, policy, effective };
  throw new InputError({
    path: 'effective',
    message: 'This is missing. Give the first day on the new terms.',
  });
}

const NO_FILES = confinedFolder({ root: '', names: [] });

async function resolve(context: Context, compiled: CompiledBook, input: RiskInput, today: string) {
  const files = {
    ...fileReferences(input.schedule, 'schedule'),
    ...fileReferences(input.experience?.lossRun, 'experience.lossRun'),
  };
  const { risk, warnings, locate } = await (Object.keys(files).length === 0
    ? resolveRisk(compiled, input, NO_FILES, today)
    : withNamedFiles(uploadsFor(context), files, (folder) => resolveRisk(compiled, input, folder, today)));
  return { compiled, risk, warnings, locate };
}

/** Finds the book in force at the risk's inception, and reads the uploads that it names. */
export async function submit(context: Context, input: RiskInput): Promise<Submission> {
  const { service, shared } = context;
  const inception = input.inception ?? service.today();
  const compiled = await service.bookCache(versionFor(shared, input.book ?? service.defaultBook, inception));
  return resolve(context, compiled, input, inception);
}

async function submitRenewal(
  context: Context,
  policy: PolicyInForce,
  given?: RiskInput,
): Promise<Submission> {
  const input = given ?? renewalDraft(policy, policy.expiry);
  const { book = policy.compiled.book.name, inception = isoDate(dayNumber(policy.expiry) + 1) } = input;
  if (inception <= policy.expiry) {
    throw new InputError({
      path: 'inception',
      message: `The policy runs to ${policy.expiry}, so its renewal cannot start on ${inception}. Give a later date, or none.`,
    });
  }
  const submitted = await submit(context, { ...input, book, inception, business: 'renewal' });
  return { ...submitted, risk: withPastOverrides(policy.risk, submitted.risk) };
}

async function submitFor(context: Context, purpose: Purpose, input?: RiskInput): Promise<Submission> {
  if (purpose.kind === 'new') return submit(context, input ?? {});
  const { kind, policy } = purpose;
  if (kind === 'renewal') return submitRenewal(context, policy, input);
  const { compiled } = policy;
  if (kind === 'cancellation') return submissionOf(compiled, carriedForward(policy));
  if (!input) return submissionOf(compiled, changedRisk(policy, policy.risk).risk);
  const given = await resolve(context, compiled, samePolicy(policy, input), policy.risk.inception);
  const { risk, warnings } = changedRisk(policy, given.risk);
  return { ...given, risk, warnings: [...given.warnings, ...warnings] };
}

/** The movement's own referrals join the quote's, where authority looks for them. */
function withMovement(quote: Quote, { referrals = [], ...movement }: PricedMovement) {
  const all = [...quote.referrals, ...referrals];
  const distinct = new Map(all.map((referral) => [referral.reason, referral]));
  return { quote: { ...quote, referrals: [...distinct.values()] }, movement };
}

/** It reads no clock and no database, so a replay of it gives the same. */
export function priceFor(purpose: Purpose, submission: Submission): Priced {
  const { compiled } = submission;
  const risk = { ...submission.risk, book: compiled.book.name };
  const quote = priceResolved(compiled, submission);
  if (purpose.kind === 'cancellation') {
    // Coming off cover asks for no authority but that to backdate, unless the refund itself is in doubt.
    const demands = { discount: 0, premium: 0, exposure: 0 };
    const movement = priceCancellation(purpose.policy, purpose.effective);
    const referrals = movement.referrals?.filter(
      ({ reason }) => !quote.referrals.some((known) => known.reason === reason),
    );
    const cancelled = withMovement({ ...quote, referrals: [] }, { ...movement, referrals });
    return { risk, ...cancelled, demands, release: RELEASE };
  }
  const priced = { risk, quote, demands: requiredAuthorityOf(compiled, risk, quote), release: RELEASE };
  const terms = { compiled, risk, premium: quote.premium };
  if (purpose.kind === 'new') return priced;
  if (purpose.kind === 'renewal') return { ...priced, renewal: splitRenewal(purpose.policy, terms) };
  return { ...priced, ...withMovement(quote, priceChange(purpose.policy, terms, purpose.effective)) };
}

/** Without `input`, a renewal or a change starts from the policy's own terms. */
export const priceRequest = async (context: Context, purpose: Purpose, input?: RiskInput): Promise<Priced> =>
  priceFor(purpose, await submitFor(context, purpose, input));
