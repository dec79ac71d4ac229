import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, NonNegative, OneOf, Share, Strict } from '../../core/schema/types.js';
import { Instant, OrNull, Words } from './fields.js';

export const ROLES = ['underwriter', 'approver', 'actuary', 'administrator'] as const;
export const Role = OneOf(ROLES);
export type Role = Static<typeof Role>;

export const Authority = Strict(
  {
    discount: OrNull(Share(), "The most off the book's net premium, by whatever means."),
    premium: OrNull(NonNegative(), "The largest quoted premium, in the book's currency."),
    exposure: OrNull(NonNegative(), 'The most units on cover.'),
    backdating: OrNull(Type.Integer({ minimum: 0 }), 'The most days by which cover may start before today.'),
  },
  { description: 'What a user may offer or approve. Null is no limit.' },
);
export type Authority = Static<typeof Authority>;

export const User = Strict({
  name: Type.String(),
  roles: Type.Array(Role),
  authority: Authority,
  disabled: Type.Boolean(),
});
export type User = Static<typeof User>;

const Password = Type.String({ maxLength: 1000, description: 'At least 12 characters.' });
const Roles = Type.Array(Role, { minItems: 1 });

export const NewUser = Strict({
  name: Words(100, 'Letters, digits and . _ - @, in lower case.'),
  roles: Roles,
  authority: Type.Optional(
    Type.Partial(Authority, { description: 'Omitted: no discount, no backdating, no limit on size.' }),
  ),
  password: Type.Optional(Password),
});
export type NewUser = Static<typeof NewUser>;

export const UserChange = Strict({
  roles: Type.Optional(Roles),
  authority: Type.Optional(Type.Partial(Authority)),
  password: Type.Optional(Password),
  disabled: Type.Optional(Type.Boolean()),
});
export type UserChange = Static<typeof UserChange>;

export const NewToken = Strict({
  label: Words(200),
  user: Type.Optional(Words(100, 'An administrator may name another user.')),
  expires: Type.Optional(IsoDate()),
});

export const Token = Strict({
  id: Type.String(),
  user: Type.String(),
  label: Type.String(),
  createdAt: Instant(),
  expires: OrNull(IsoDate(), 'The last day, in UTC, on which it works.'),
  revoked: Type.Boolean(),
});
export type Token = Static<typeof Token>;
