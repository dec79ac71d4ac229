import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { homeTeam, seesAllTeams, type Scope } from '../../store/access/teams.js';
import type { Ownership } from '../../store/records/quote.js';
import { ALL_TEAMS, QUOTING_ROLES, type User } from '../../store/records/user.js';
import type { Context } from '../context.js';
import type { Shared } from '../shared-state.js';
import { hasRole } from './callers.js';

type Viewer = Pick<Context, 'shared' | 'caller'>;

export const scopeOf = ({ shared, caller }: Viewer): Scope | undefined =>
  shared.teams.length === 0 || seesAllTeams(caller) ? undefined : { user: caller.name, teams: caller.teams };

/** The users whose uploads the caller may use, or undefined for all. Actuaries share theirs across teams. */
export function uploadersFor(viewer: Viewer): string[] | undefined {
  if (!scopeOf(viewer)) return undefined;
  const { shared, caller } = viewer;
  const isColleague = (user: User) =>
    user.name === caller.name ||
    user.teams.some((team) => caller.teams.includes(team)) ||
    [user, caller].every((each) => hasRole(each, ['actuary']));
  return [...shared.users.values()].filter(isColleague).map(({ name }) => name);
}

export const possibleOwners = ({ users }: Shared): User[] =>
  [...users.values()].filter((user) => !user.disabled && hasRole(user, QUOTING_ROLES));

export const teamsOf = (shared: Shared, { teams }: User): string[] =>
  teams.includes(ALL_TEAMS) ? shared.teams : teams;

/** The team for a quote owned by `owner`: the one asked for, else its present team, else the owner's first. */
export function teamFor(shared: Shared, owner: User, asked?: string, present?: string | null): string | null {
  const allowed = teamsOf(shared, owner);
  if (asked === undefined) return present && allowed.includes(present) ? present : homeTeam(owner);
  if (allowed.includes(asked)) return asked;
  throw new InputError({
    path: 'team',
    message: `${owner.name} is not in the team ${quoted(asked)}. ${allowed.length > 0 ? `Give one of ${listed(allowed)}.` : 'They have no team, so leave it out.'}`,
  });
}

export function newOwnership(
  shared: Shared,
  present: Ownership,
  asked: { owner: string; team?: string },
): Ownership {
  const owners = possibleOwners(shared);
  const owner = owners.find(({ name }) => name === asked.owner);
  if (owner) return { owner: owner.name, team: teamFor(shared, owner, asked.team, present.team) };
  const names = owners.map(({ name }) => name);
  throw new InputError({
    path: 'owner',
    message: `${quoted(asked.owner)} is not an active underwriter or approver. ${suggestion(asked.owner, names, 'possible owners')}`,
  });
}
