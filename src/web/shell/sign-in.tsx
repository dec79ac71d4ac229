import { useState } from 'react';
import { named } from '../../core/records.js';
import type { SignInRefusal } from '../../server/api/access.js';
import { call } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useGet } from '../api/use-load.js';
import { Input } from '../controls/inputs.js';
import { Faults } from '../controls/notices.js';
import { useRoute } from './route.js';

const REFUSALS: Record<SignInRefusal, string> = {
  provider:
    "The identity provider did not sign you in. Try again. If it keeps happening, ask your administrator to check the service's log.",
  expired: 'That sign-in took too long, or began in another window. Try again.',
  'no-role': 'Your account has no role in Ratebook. Ask your administrator for one.',
  'no-name': 'The identity provider gave no name for you. Tell your administrator.',
  'name-taken':
    'Ratebook already has a user with your name. If that is you, ask your administrator to switch the account to single sign-on.',
  disabled: 'Your account in Ratebook is disabled. Ask your administrator.',
};

export function SignIn({ onSignedIn }: { onSignedIn: () => void }) {
  const [name, setName] = useState('');
  const [password, setPassword] = useState('');
  const action = useAction();
  const singleSignOn = useGet('GET /v1/session/methods').value?.singleSignOn;
  const refusal = named(REFUSALS, useRoute().query.refused ?? '');
  return (
    <main className="sign-in">
      <title>Sign in · Ratebook</title>
      <form
        className="stack"
        onSubmit={action.onSubmit(() =>
          call('POST /v1/session', { body: { name: name.trim(), password } }).then(onSignedIn),
        )}
      >
        <h1>Sign in to Ratebook</h1>
        {refusal && <Faults faults={[{ message: refusal }]} />}
        {singleSignOn && (
          <>
            <a
              className="button primary"
              href={`${singleSignOn}?to=${encodeURIComponent(refusal ? '' : location.hash)}`}
            >
              Continue with single sign-on
            </a>
            <p className="note">Or use a password:</p>
          </>
        )}
        <Input
          label="Name"
          autoComplete="username"
          autoCapitalize="none"
          autoFocus
          required
          value={name}
          onChange={setName}
        />
        <Input
          label="Password"
          type="password"
          autoComplete="current-password"
          required
          value={password}
          onChange={setPassword}
        />
        <Faults faults={action.faults} />
        <button className={singleSignOn ? undefined : 'primary'} aria-busy={action.busy}>
          Sign in
        </button>
        <p className="note">If you need an account or a new password, ask your administrator.</p>
      </form>
    </main>
  );
}
