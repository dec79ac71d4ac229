import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { Instant, OrNull } from './fields.js';

export const BookVersion = Strict({
  name: Type.String(),
  version: Type.String(),
  status: OneOf(['draft', 'approved', 'published', 'withdrawn']),
  currency: Type.String(),
  description: OrNull(Type.String()),
  note: OrNull(Type.String()),
  job: OrNull(Type.String(), 'The job that made it, which holds its reports.'),
  createdBy: Type.String(),
  createdAt: Instant(),
  approvedBy: OrNull(Type.String()),
  approvedAt: OrNull(Instant()),
});
export type BookVersion = Static<typeof BookVersion>;

export const Publication = Strict({
  id: Type.Integer(),
  name: Type.String(),
  version: Type.String(),
  effective: OrNull(
    IsoDate(),
    'The first inception date that it prices. Null means any date, as for a book loaded with --book.',
  ),
  publishedBy: Type.String(),
  publishedAt: Instant(),
  withdrawnBy: OrNull(Type.String(), 'Who rolled it back.'),
  withdrawnAt: OrNull(Instant()),
});
export type Publication = Static<typeof Publication>;
