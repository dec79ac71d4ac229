import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, NonNegative, OneOf, Share, Strict } from '../../core/schema/types.js';
import { Instant, OrNull, Words } from './fields.js';

export const ROLES = ['underwriter', 'approver', 'actuary', 'administrator'] as const;
export const Role = OneOf(ROLES);
export type Role = Static<typeof Role>;

export const QUOTING_ROLES = ['underwriter', 'approver'] as const;
/** Those who approve or publish a book, and so must be able to read its reviews and reports. */
export const REVIEWING_ROLES = ['actuary', 'approver', 'administrator'] as const;

/** In a user's list of teams, this means every team. */
export const ALL_TEAMS = '*';
export const TeamName = Type.String({
  pattern: '^[^\\s,]([^,]*[^\\s,])?$',
  maxLength: 100,
  description: "A team's name. It cannot contain a comma, or start or end with a space.",
});
const Teams = Type.Array(TeamName, {
  maxItems: 200,
  description: 'The user\'s teams. New quotes go to the first, and "*" means every team.',
});

export const Authority = Strict(
  {
    discount: OrNull(Share(), 'The largest discount on the premium net of commission, however it is given.'),
    premium: OrNull(NonNegative(), "The largest quoted premium, in the book's currency."),
    exposure: OrNull(NonNegative(), 'The largest number of exposure units on cover.'),
    backdating: OrNull(Type.Integer({ minimum: 0 }), 'The most days by which cover may start before today.'),
    commission: OrNull(Share(), 'The highest commission or broker fee, as a share of the quoted premium.'),
    term: OrNull(Type.Integer({ minimum: 1 }), 'The longest term, in months.'),
  },
  { description: 'What a user may offer or approve. Null means no limit.' },
);
export type Authority = Static<typeof Authority>;

export const NO_LIMITS: Authority = {
  discount: null,
  premium: null,
  exposure: null,
  backdating: null,
  commission: null,
  term: null,
};
export const STARTING_AUTHORITY: Authority = { ...NO_LIMITS, discount: 0, backdating: 0 };

const SingleSignOn = Type.Boolean({
  description: 'True if the user signs in through the identity provider, and has no password.',
});

export const User = Strict({
  name: Type.String(),
  roles: Type.Array(Role),
  authority: Authority,
  teams: Teams,
  singleSignOn: SingleSignOn,
  disabled: Type.Boolean(),
});
export type User = Static<typeof User>;

const Password = Type.String({ maxLength: 1000, description: 'At least 12 characters.' });
const Roles = Type.Array(Role, { minItems: 1 });

export const NewUser = Strict({
  name: Words(100, 'Letters, digits and . _ - @, in lower case.'),
  roles: Roles,
  authority: Type.Optional(
    Type.Partial(Authority, {
      description: 'By default a user may not discount or backdate, and has no other limit.',
    }),
  ),
  teams: Type.Optional(Teams),
  password: Type.Optional(Password),
  singleSignOn: Type.Optional(SingleSignOn),
});
export type NewUser = Static<typeof NewUser>;

export const UserChange = Strict({
  roles: Type.Optional(Roles),
  authority: Type.Optional(Type.Partial(Authority)),
  teams: Type.Optional(Teams),
  password: Type.Optional(Password),
  singleSignOn: Type.Optional(SingleSignOn),
  disabled: Type.Optional(Type.Boolean()),
});
export type UserChange = Static<typeof UserChange>;

export const NewToken = Strict({
  label: Words(200),
  user: Type.Optional(
    Words(100, 'The user that the token is for. Only an administrator may name someone else.'),
  ),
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
