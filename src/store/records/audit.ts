import { Type, type Static } from '@sinclair/typebox';
import { Strict } from '../../core/schema/types.js';
import { Instant, OrNull } from './fields.js';
import { QuoteKind } from './quote.js';

export const AuditEntry = Strict({
  id: Type.Integer(),
  at: Instant(),
  actor: Type.String(),
  action: Type.String({ description: 'Such as quote.approve or book.publish.' }),
  subject: Type.String({ description: "A quote's or job's id, or a book's or user's name." }),
  detail: Type.Record(Type.String(), Type.Unknown()),
});
export type AuditEntry = Static<typeof AuditEntry>;

export const FeedEvent = Strict({
  ...AuditEntry.properties,
  id: Type.Integer({ description: "The event's position in the feed." }),
  subject: Type.String({ description: "A quote's id, or a book's name." }),
  quote: Type.Optional(Strict({ kind: QuoteKind, parent: OrNull(Type.String()), currency: Type.String() })),
});
export type FeedEvent = Static<typeof FeedEvent>;
