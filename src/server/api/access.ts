import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';
import { AuditEntry } from '../../store/records/audit.js';
import { OrNull, Words } from '../../store/records/fields.js';
import { NewToken, NewUser, Token, User, UserChange } from '../../store/records/user.js';
import { CALLBACK_PATH } from '../access/identity-provider.js';
import { List, Page, pageKeys, type Operations } from './operation.js';

export const Session = Strict({
  user: User,
  local: Type.Boolean({ description: 'There are no users, so the caller is the one local user.' }),
  csrfToken: OrNull(Type.String(), 'With a cookie, send it as X-CSRF-Token on every request but a GET.'),
  teams: Type.Array(Type.String(), { description: 'The teams whose business the caller sees.' }),
  today: IsoDate("The service's date."),
});
export type Session = Static<typeof Session>;

/** Why a single sign-on failed, as `refused` in the address of the sign-in page. */
export type SignInRefusal = 'provider' | 'expired' | 'no-role' | 'no-name' | 'name-taken' | 'disabled';

const administrators = ['administrator'] as const;
const Secret = Type.String({ maxLength: 1000 });

export const accessOperations = {
  signIn: {
    method: 'POST',
    path: '/v1/session',
    summary: 'Sign in with a password. Sets the session cookie.',
    access: 'public',
    ignoresKey: true,
    body: Strict({ name: Words(100), password: Secret }),
    example: { name: 'underwriter', password: 'a long pass phrase' },
    response: Session,
  },
  signInMethods: {
    method: 'GET',
    path: '/v1/session/methods',
    summary: 'The ways to sign in, besides a password.',
    access: 'public',
    response: Strict({ singleSignOn: OrNull(Type.String(), 'Where a browser starts it, if it is set up.') }),
  },
  beginSingleSignOn: {
    method: 'GET',
    path: '/v1/session/oidc',
    summary: 'Send a browser to the identity provider.',
    access: 'public',
    query: Strict({
      to: Type.Optional(Words(1000, 'The page of the workbench to come back to, such as #/quotes.')),
    }),
    status: 303,
  },
  finishSingleSignOn: {
    method: 'GET',
    path: CALLBACK_PATH,
    summary: 'Where the identity provider sends the browser back. Sets the session cookie.',
    access: 'public',
    status: 303,
  },
  session: {
    method: 'GET',
    path: '/v1/session',
    summary: 'Who the caller is.',
    access: 'user',
    response: Session,
  },
  signOut: {
    method: 'DELETE',
    path: '/v1/session',
    summary: 'Sign out.',
    access: 'user',
    ignoresKey: true,
    status: 204,
  },
  changePassword: {
    method: 'PUT',
    path: '/v1/session/password',
    summary: "Change the caller's password. It ends all their sessions, this one too.",
    access: 'user',
    body: Strict({ current: Secret, password: Secret }),
    example: { current: 'a long pass phrase', password: 'a longer pass phrase' },
    status: 204,
  },
  listUsers: {
    method: 'GET',
    path: '/v1/users',
    summary: 'The users.',
    access: administrators,
    response: List(User),
  },
  listOwners: {
    method: 'GET',
    path: '/v1/owners',
    summary: 'The users to whom a quote can be assigned, each with the teams that they can hold it in.',
    access: 'user',
    response: List(Strict({ name: Type.String(), teams: Type.Array(Type.String()) })),
  },
  createUser: {
    method: 'POST',
    path: '/v1/users',
    summary: 'Add a user. The first must be an administrator with a password, and ends local use.',
    access: administrators,
    body: NewUser,
    example: { name: 'underwriter', roles: ['underwriter'], authority: { discount: 0.1, premium: 250000 } },
    status: 201,
    response: User,
  },
  updateUser: {
    method: 'PATCH',
    path: '/v1/users/:name',
    summary: "Change another user's roles, teams, authority or password, or disable them.",
    access: administrators,
    body: UserChange,
    example: { authority: { discount: 0.15 } },
    response: User,
  },
  listTokens: {
    method: 'GET',
    path: '/v1/tokens',
    summary: "The caller's API tokens; for an administrator, everyone's.",
    access: 'user',
    response: List(Token),
  },
  createToken: {
    method: 'POST',
    path: '/v1/tokens',
    summary: 'Make an API token. Its secret is shown this once.',
    access: 'user',
    body: NewToken,
    example: { label: 'Policy system' },
    status: 201,
    response: Strict({ ...Token.properties, secret: Type.String() }),
  },
  revokeToken: {
    method: 'DELETE',
    path: '/v1/tokens/:id',
    summary: 'Revoke an API token.',
    access: 'user',
    status: 204,
  },
  audit: {
    method: 'GET',
    path: '/v1/audit',
    summary: 'The audit log.',
    access: ['administrator', 'approver'],
    query: Strict({
      actor: Type.Optional(Words(100)),
      subject: Type.Optional(Words(100)),
      action: Type.Optional(Words(100)),
      ...pageKeys,
    }),
    response: Page(AuditEntry),
  },
} as const satisfies Operations;
