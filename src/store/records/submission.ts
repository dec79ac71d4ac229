import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Named, OneOf, Positive, Strict } from '../../core/schema/types.js';
import { Instant, Words } from './fields.js';
import { Ownership, QuoteSummary } from './quote.js';

export const SubmissionLine = Strict({
  book: Words(100),
  answers: Type.Optional(
    Named(Type.String({ maxLength: 500 }), {
      maxProperties: 5000,
      description: 'Answers to the questions from POST /v1/intake, by question id.',
    }),
  ),
  draft: Type.Optional(
    Type.Record(Type.String(), Type.Unknown(), {
      description: 'The risk as entered so far. It is not validated.',
    }),
  ),
  expiringPremium: Type.Optional(Positive("The current insurer's premium.")),
  targetPremium: Type.Optional(Positive('The premium that the broker is aiming for.')),
});
export type SubmissionLine = Static<typeof SubmissionLine>;

/** Every key is optional, so that it can be saved as soon as it arrives. */
export const SubmissionContent = Strict({
  client: Type.Optional(Words(500)),
  broker: Type.Optional(Words(500)),
  address: Type.Optional(Words(500)),
  business: Type.Optional(Words(500)),
  deadline: Type.Optional(IsoDate('When the broker needs the quotation.')),
  notes: Type.Optional(Words(20_000)),
  files: Type.Optional(
    Type.Array(Words(600), { maxItems: 50, uniqueItems: true, description: 'Each as "UPLOAD-ID/NAME".' }),
  ),
  lines: Type.Optional(
    Type.Array(SubmissionLine, {
      maxItems: 20,
      description: 'The lines of business to quote, one for each book.',
    }),
  ),
  closed: Type.Optional(
    Type.Boolean({ description: 'True if no more work is needed, which takes it off the list of work due.' }),
  ),
});
export type SubmissionContent = Static<typeof SubmissionContent>;

const identityKeys = {
  id: Type.String(),
  reference: Type.String({ description: 'A short reference, such as S-000042.' }),
  revision: Type.Integer(),
  ...Ownership.properties,
  createdAt: Instant(),
  updatedBy: Type.String(),
  updatedAt: Instant(),
  quotes: Type.Array(QuoteSummary, { description: "Each line's latest quote." }),
};

export const Submission = Strict({ ...identityKeys, ...SubmissionContent.properties });
export type Submission = Static<typeof Submission>;

export const SubmissionSummary = Strict({
  ...identityKeys,
  ...Type.Pick(SubmissionContent, ['client', 'broker', 'deadline', 'closed']).properties,
});
export type SubmissionSummary = Static<typeof SubmissionSummary>;

export const SubmissionOrder = OneOf(['reference', 'client', 'broker', 'deadline', 'owner', 'updatedAt']);
export type SubmissionOrder = Static<typeof SubmissionOrder>;
