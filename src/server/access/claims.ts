// From an identity provider's claims to a user's name, roles and teams.
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { named } from '../../core/records.js';
import { fits } from '../../core/schema/json-schema.js';
import type { Identity } from '../../store/access/single-sign-on.js';
import { ROLES, TeamName, type Role } from '../../store/records/user.js';

export interface ClaimOptions {
  /** Default: preferred_username, or else email. */
  oidcNameClaim?: string;
  /** Default: roles. */
  oidcRolesClaim?: string;
  /** Without it, teams are kept in Ratebook. */
  oidcTeamsClaim?: string;
  /** Each is "VALUE=ROLE,VALUE=ROLE". Without one, the claim's values are the roles, or the teams. */
  oidcRoles?: string;
  oidcTeams?: string;
}

type Claims = Record<string, unknown>;

/** Tries the name as it is, and then as a path into a nested claim, as in realm_access.roles. */
function valuesOf(claims: Claims, name: string): string[] {
  const within = (group: unknown, key: string) => (group ? named(group as Claims, key) : undefined);
  const value = named(claims, name) ?? name.split('.').reduce(within, claims);
  return [value].flat().filter((each) => typeof each === 'string');
}

function translator(
  flag: string,
  list: string | undefined,
  isAllowed: (name: string) => boolean,
  allowed: string,
) {
  if (list === undefined) return (values: string[]) => [...new Set(values.filter(isAllowed))];
  const pairs = list.split(',').map((pair) => {
    const [, value = '', name = ''] = /^\s*(.+?)\s*=\s*([^=]+?)\s*$/.exec(pair) ?? [];
    if (isAllowed(name)) return { value, name };
    throw new InputError(
      `${flag} has ${quoted(pair.trim())}. Write each entry as VALUE=NAME, where the name is ${allowed}.`,
    );
  });
  return (values: string[]) => [
    ...new Set(pairs.filter(({ value }) => values.includes(value)).map(({ name }) => name)),
  ];
}

export function claimReader(
  options: ClaimOptions,
): (claims: Claims & { iss: string; sub: string }) => Identity {
  const { oidcNameClaim, oidcRolesClaim = 'roles', oidcTeamsClaim } = options;
  if (options.oidcTeams !== undefined && oidcTeamsClaim === undefined)
    throw new InputError('--oidc-teams needs --oidc-teams-claim, to say which claim holds its values.');
  const isRole = (name: string) => ROLES.includes(name as Role);
  const toRoles = translator('--oidc-roles', options.oidcRoles, isRole, `one of ${listed(ROLES)}`);
  const toTeams = translator('--oidc-teams', options.oidcTeams, (name) => fits(TeamName, name), 'a team');
  return (claims) => {
    // An unverified email address could be anyone's.
    const isTrusted = (claim: string) => claim !== 'email' || String(claims.email_verified) !== 'false';
    const nameClaims = oidcNameClaim === undefined ? ['preferred_username', 'email'] : [oidcNameClaim];
    return {
      subject: `${claims.iss} ${claims.sub}`,
      name: nameClaims.filter(isTrusted).flatMap((claim) => valuesOf(claims, claim))[0] ?? '',
      roles: toRoles(valuesOf(claims, oidcRolesClaim)) as Role[],
      teams: oidcTeamsClaim === undefined ? undefined : toTeams(valuesOf(claims, oidcTeamsClaim)),
    };
  };
}
