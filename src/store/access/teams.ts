// Whose business a user may see, once any user has a team.
import { sql, type RawBuilder } from 'kysely';
import type { Ownership } from '../records/quote.js';
import { ALL_TEAMS, type User } from '../records/user.js';

/** A user who is held to these teams. Where there is no scope, everything can be seen. */
export interface Scope {
  user: string;
  teams: string[];
}

export const seesAllTeams = ({ teams, roles }: User): boolean =>
  teams.includes(ALL_TEAMS) || (teams.length === 0 && roles.includes('administrator'));

/** The team that a user's new quotes go to. */
export const homeTeam = ({ teams }: Pick<User, 'teams'>): string | null =>
  teams.find((team) => team !== ALL_TEAMS) ?? null;

/** A condition on `quotes`. A quote with no team is its owner's alone. */
export function inScope(scope: Scope | undefined): RawBuilder<boolean> {
  if (!scope) return sql`1 = 1`;
  const own = sql<boolean>`(quotes.team is null and quotes.owner = ${scope.user})`;
  return scope.teams.length === 0 ? own : sql`(${own} or quotes.team in (${sql.join(scope.teams)}))`;
}

/** The same condition, on a quote that has been read. */
export const isInScope = (scope: Scope | undefined, { team, owner }: Ownership): boolean =>
  !scope || (team === null ? owner === scope.user : scope.teams.includes(team));
