import { InputError } from '../../core/errors.js';
import {
  createToken,
  endSession,
  listTokens,
  revokeToken,
  SESSION_SECONDS,
  startSession,
} from '../../store/access/credentials.js';
import { createUser, listUsers, updateUser, userWithPassword } from '../../store/access/users.js';
import { audit, readAudit } from '../../store/audit.js';
import { Refusal } from '../../store/refusal.js';
import { csrfToken, hasRole } from '../access/callers.js';
import { SESSION_COOKIE, setCookie } from '../access/cookies.js';
import { possibleOwners, scopeOf, teamsOf, uploadersFor } from '../access/teams.js';
import type { Session } from '../api/access.js';
import type { Caller, Context, Handlers } from '../context.js';

function describeSession(context: Context): Session {
  const { local, session, ...user } = context.caller;
  return {
    user,
    local,
    csrfToken: session === undefined ? null : csrfToken(session),
    teams: scopeOf(context)?.teams ?? context.shared.teams,
    today: context.service.today(),
  };
}

/** The user whose tokens the caller may manage, or undefined for an administrator, who may manage anyone's. */
const tokenOwnerFor = (caller: Caller) => (hasRole(caller, ['administrator']) ? undefined : caller.name);

export const accessHandlers = {
  async signIn({ service, shared, body, request, reply }) {
    const name = body.name.trim().toLowerCase();
    const user = await reply.limitGuesses(() => userWithPassword(service.db, name, body.password));
    if (!user) {
      // An unknown name may be a password typed in the wrong box, so it is not recorded.
      if (shared.users.has(name)) await audit(service.db, name, 'session.refuse', name, { from: request.ip });
      throw new Refusal('unknown-caller', 'The name or the password is wrong.');
    }
    const session = await startSession(service.db, name);
    setCookie(reply, SESSION_COOKIE, session, SESSION_SECONDS);
    return describeSession({ service, shared, caller: { ...user, local: false, session } });
  },

  session: describeSession,

  async signOut({ service, caller, reply }) {
    if (caller.session !== undefined) await endSession(service.db, caller.name, caller.session);
    setCookie(reply, SESSION_COOKIE, '', 0);
  },

  async changePassword({ service: { db }, caller: { name }, body, reply, commit }) {
    if (!(await reply.limitGuesses(() => userWithPassword(db, name, body.current)))) {
      throw new InputError({ path: 'current', message: 'This is not your current password.' });
    }
    await commit(async (tx) => void (await updateUser(tx, name, name, { password: body.password })));
  },

  listUsers: async ({ service }) => ({ items: await listUsers(service.db) }),

  listOwners: ({ shared }) => ({
    items: possibleOwners(shared).map((user) => ({ name: user.name, teams: teamsOf(shared, user) })),
  }),

  createUser: ({ commit, caller, body }) => commit((db) => createUser(db, caller.name, body)),

  updateUser({ commit, caller, params, body }) {
    if (params.name === caller.name) {
      throw new Refusal(
        'forbidden',
        'You cannot change your own roles, teams or authority. Ask another administrator.',
      );
    }
    return commit((db) => updateUser(db, caller.name, params.name, body));
  },

  listTokens: async ({ service, caller }) => ({ items: await listTokens(service.db, tokenOwnerFor(caller)) }),

  createToken({ commit, caller, body: { user = caller.name, ...token } }) {
    if (caller.local) throw new Refusal('conflict', 'The local user needs no token. Add a user first.');
    if (user !== (tokenOwnerFor(caller) ?? user)) {
      throw new Refusal('forbidden', 'Only an administrator can create a token for another user.');
    }
    return commit((db) => createToken(db, caller.name, { ...token, user }));
  },

  revokeToken: ({ commit, caller, params }) =>
    commit(async (db) => void (await revokeToken(db, caller.name, params.id, tokenOwnerFor(caller)))),

  audit: (call) =>
    readAudit(call.service.db, call.query, { scope: scopeOf(call), uploaders: uploadersFor(call) }),
} satisfies Partial<Handlers>;
