import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';
import { AuditEntry } from '../../store/records/audit.js';
import { OrNull, Words } from '../../store/records/fields.js';
import { NewToken, NewUser, Token, User, UserChange } from '../../store/records/user.js';
import { CALLBACK_PATH } from '../access/identity-provider.js';
import { List, Page, pageKeys, type Operations } from './operation.js';

export const Session = Strict({
  user: User,
  local: Type.Boolean({
    description: 'True if the service has no users yet, so the caller may do everything.',
  }),
  csrfToken: OrNull(
    Type.String(),
    'If you use the session cookie, send this as X-CSRF-Token with every request except a GET.',
  ),
  teams: Type.Array(Type.String(), { description: 'The teams whose business the caller can see.' }),
  today: IsoDate("Today's date in UTC, as the service sees it."),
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
    summary: 'Find out whether single sign-on is available.',
    access: 'public',
    response: Strict({
      singleSignOn: OrNull(Type.String(), 'The URL that starts single sign-on, or null if it is not set up.'),
    }),
  },
  beginSingleSignOn: {
    method: 'GET',
    path: '/v1/session/oidc',
    summary: 'Start single sign-on by redirecting the browser to the identity provider.',
    access: 'public',
    query: Strict({
      to: Type.Optional(Words(1000, 'The workbench page to return to, such as #/quotes.')),
    }),
    status: 303,
  },
  finishSingleSignOn: {
    method: 'GET',
    path: CALLBACK_PATH,
    summary:
      'Finish single sign-on. The identity provider redirects the browser here, and the session cookie is set.',
    access: 'public',
    status: 303,
  },
  session: {
    method: 'GET',
    path: '/v1/session',
    summary: 'Get the signed-in user.',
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
    summary: 'Change your password. This ends all your sessions, including the current one.',
    access: 'user',
    body: Strict({ current: Secret, password: Secret }),
    example: { current: 'a long pass phrase', password: 'a longer pass phrase' },
    status: 204,
  },
  listUsers: {
    method: 'GET',
    path: '/v1/users',
    summary: 'List the users.',
    access: administrators,
    response: List(User),
  },
  listOwners: {
    method: 'GET',
    path: '/v1/owners',
    summary: 'List the users to whom a quote can be assigned, with their teams.',
    access: 'user',
    response: List(Strict({ name: Type.String(), teams: Type.Array(Type.String()) })),
  },
  createUser: {
    method: 'POST',
    path: '/v1/users',
    summary:
      'Add a user. The first must be an administrator with a password, and from then on everyone must sign in.',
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
    summary: "List your API tokens. An administrator sees everyone's.",
    access: 'user',
    response: List(Token),
  },
  createToken: {
    method: 'POST',
    path: '/v1/tokens',
    summary: 'Create an API token. Its secret is returned only once.',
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
    summary: 'Read the audit log.',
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
