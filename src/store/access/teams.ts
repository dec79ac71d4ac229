// Whose business a user may see, once any user has a team.
import { sql, type RawBuilder } from 'kysely';
import type { Ownership } from '../records/quote.js';
import { ALL_TEAMS, type User } from '../records/user.js';

/** A user who may see only these teams. Where there is no scope, everything can be seen. */
export interface Scope {
  user: string;
  teams: string[];
}

export const seesAllTeams = ({ teams, roles }: User): boolean =>
  teams.includes(ALL_TEAMS) || (teams.length === 0 && roles.includes('administrator'));

/** The team that a user's new quotes go to. */
export const homeTeam = ({ teams }: Pick<User, 'teams'>): string | null =>
  teams.find((team) => team !== ALL_TEAMS) ?? null;

/** A condition on `table`. A quote or a submission with no team is its owner's alone. */
export function inScope(
  scope: Scope | undefined,
  table: 'quotes' | 'submissions' = 'quotes',
): RawBuilder<boolean> {
  if (!scope) return sql`1 = 1`;
  const [team, owner] = [sql.ref(`${table}.team`), sql.ref(`${table}.owner`)];
  const own = sql<boolean>`(${team} is null and ${owner} = ${scope.user})`;
  return scope.teams.length === 0 ? own : sql`(${own} or ${team} in (${sql.join(scope.teams)}))`;
}

/** The same condition, on a quote that has been read. */
export const isInScope = (scope: Scope | undefined, { team, owner }: Ownership): boolean =>
  !scope || (team === null ? owner === scope.user : scope.teams.includes(team));
