import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';
import { ListingOutcome } from '../../monitor/result.js';
import { Instant, OrNull } from './fields.js';

export const ListingSummary = Strict({
  id: Type.String(),
  asAt: IsoDate('The date at which the claims were valued.'),
  file: Type.String(),
  books: Type.Array(Type.String(), { description: 'The books that the listing covers.' }),
  complete: Type.Boolean({ description: 'True if it replaces the earlier listings of those books.' }),
  createdBy: Type.String(),
  createdAt: Instant(),
  withdrawnBy: OrNull(Type.String()),
  withdrawnAt: OrNull(Instant()),
});
export type ListingSummary = Static<typeof ListingSummary>;

export const Listing = Strict({ ...ListingSummary.properties, ...ListingOutcome.properties });
export type Listing = Static<typeof Listing>;
