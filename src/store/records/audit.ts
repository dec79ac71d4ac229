import { Type, type Static } from '@sinclair/typebox';
import { Strict } from '../../core/schema/types.js';
import { Instant } from './fields.js';

export const AuditEntry = Strict({
  id: Type.Integer(),
  at: Instant(),
  actor: Type.String(),
  action: Type.String({ description: 'Such as quote.approve or book.publish.' }),
  subject: Type.String({ description: "A quote's or job's id, or a book's or user's name." }),
  detail: Type.Record(Type.String(), Type.Unknown()),
});
export type AuditEntry = Static<typeof AuditEntry>;
