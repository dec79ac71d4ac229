import { useState } from 'react';
import { InputError } from '../../core/errors.js';
import {
  NO_LIMITS,
  ROLES,
  STARTING_AUTHORITY,
  type Authority,
  type Role,
  type User,
} from '../../store/records/user.js';
import { call } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { Dialog } from '../controls/dialog.js';
import { Check, Input } from '../controls/inputs.js';
import { useSession } from '../shell/session.js';
import { inWords } from '../text/format.js';
import { percentText, readNumber, readPercent } from '../text/typed.js';

const DUTIES: Record<Role, string> = {
  underwriter: 'quotes, offers and binds',
  approver: "quotes, offers and binds, and approves other people's quotes and rate books",
  actuary: 'fits, approves and publishes rate books',
  administrator: 'manages users',
};

const LIMITS: [keyof Authority, string][] = [
  ['discount', 'Maximum discount, %'],
  ['premium', 'Maximum premium'],
  ['exposure', 'Maximum exposure, in units'],
  ['backdating', 'Maximum backdating, days'],
  ['commission', 'Maximum commission, %'],
  ['term', 'Maximum policy term, months'],
];

const isShare = (key: keyof Authority) => key === 'discount' || key === 'commission';

const limitText = (key: keyof Authority, limit: number | null) =>
  limit === null ? '' : isShare(key) ? percentText(limit) : String(limit);

function readLimit(key: keyof Authority, text: string) {
  if (text.trim() === '') return { value: null, fault: undefined };
  const parsed = isShare(key) ? readPercent(text) : readNumber(text);
  return isShare(key) && Number(parsed.value) > 1 ? { fault: 'This cannot be above 100%.' } : parsed;
}

/** Adds a user, or changes `user`. */
export function UserDialog({
  user,
  onSaved,
  onClose,
}: {
  user?: User;
  onSaved: () => void;
  onClose: () => void;
}) {
  const { local } = useSession();
  const [name, setName] = useState(user?.name ?? '');
  const [roles, setRoles] = useState<Role[]>(user?.roles ?? (local ? [...ROLES] : ['underwriter']));
  const [password, setPassword] = useState('');
  const [teams, setTeams] = useState(user?.teams.join(', ') ?? '');
  const [singleSignOn, setSingleSignOn] = useState(user?.singleSignOn ?? false);
  const isOffered = Boolean(useGet('GET /v1/session/methods').value?.singleSignOn ?? user?.singleSignOn);
  const [disabled, setDisabled] = useState(user?.disabled ?? false);
  const given = user?.authority ?? (local ? NO_LIMITS : STARTING_AUTHORITY);
  const [limits, setLimits] = useState(LIMITS.map(([key]) => limitText(key, given[key])));
  const results = LIMITS.map(([key], at) => readLimit(key, limits[at]));

  async function save() {
    if (results.some(({ fault }) => fault)) throw new InputError('Fix the limits that are marked.');
    if (roles.length === 0) throw new InputError('Choose at least one role.');
    const authority = Object.fromEntries(LIMITS.map(([key], at) => [key, results[at].value]));
    const body = {
      roles,
      authority,
      teams: teams
        .split(',')
        .map((team) => team.trim())
        .filter(Boolean),
      singleSignOn,
      password: (!singleSignOn && password) || undefined,
    };
    await (user
      ? call('PATCH /v1/users/:name', { params: { name }, body: { ...body, disabled } })
      : call('POST /v1/users', { body: { ...body, name: name.trim() } }));
    onSaved();
  }

  return (
    <Dialog
      title={user ? user.name : 'Add a user'}
      onClose={onClose}
      submit={{ label: user ? 'Save' : 'Add', run: save }}
    >
      {local && (
        <p className="notice caution">
          The first user must be an administrator with a password. After that, everyone has to sign in.
        </p>
      )}
      <div className="fields halves">
        {!user && (
          <Input
            label="Name"
            required
            hint="In lower case, without spaces."
            value={name}
            onChange={setName}
          />
        )}
        <Input
          label={user ? 'New password' : 'Password'}
          type="password"
          autoComplete="new-password"
          required={local}
          disabled={singleSignOn}
          minLength={12}
          hint={`At least 12 characters.${user ? ' Leave it blank to keep the current one.' : local ? '' : ' Leave it blank for a system that only uses API tokens.'}`}
          value={password}
          onChange={setPassword}
        />
        <Input
          label="Teams"
          hint="Separate names with commas, or type * for all teams. Once anyone is in a team, users see only their own teams' business."
          value={teams}
          onChange={setTeams}
        />
      </div>
      {isOffered && (
        <Check
          label="Single sign-on: the identity provider sets this user's roles at each sign-in"
          checked={singleSignOn}
          onChange={setSingleSignOn}
        />
      )}
      <fieldset>
        <legend>Roles</legend>
        {ROLES.map((role) => (
          <Check
            key={role}
            label={`${inWords(role)}: ${DUTIES[role]}`}
            checked={roles.includes(role)}
            onChange={(has) => setRoles(ROLES.filter((each) => (each === role ? has : roles.includes(each))))}
          />
        ))}
      </fieldset>
      <fieldset>
        <legend>Authority: a quote above any of these limits needs approval</legend>
        <div className="fields halves">
          {LIMITS.map(([key, label], at) => (
            <Input
              key={key}
              label={label}
              className="figure"
              placeholder="No limit"
              fault={results[at].fault}
              value={limits[at]}
              onChange={(text) => setLimits(limits.with(at, text))}
            />
          ))}
        </div>
      </fieldset>
      {user && (
        <Check label="Disabled: cannot sign in or use a token" checked={disabled} onChange={setDisabled} />
      )}
    </Dialog>
  );
}
