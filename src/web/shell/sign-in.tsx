import { useState } from 'react';
import { call } from '../api/client.js';
import { useAction } from '../api/use-load.js';
import { Input } from '../controls/inputs.js';
import { Faults } from '../controls/notices.js';

export function SignIn({ onSignedIn }: { onSignedIn: () => void }) {
  const [name, setName] = useState('');
  const [password, setPassword] = useState('');
  const action = useAction();
  return (
    <main className="sign-in">
      <title>Sign in · Ratebook</title>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          action.run(() =>
            call('POST /v1/session', { body: { name: name.trim(), password } }).then(onSignedIn),
          );
        }}
      >
        <h1>Sign in to Ratebook</h1>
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
        <button className="primary" aria-busy={action.busy}>
          Sign in
        </button>
        <p className="note">An administrator can add you, or set a new password.</p>
      </form>
    </main>
  );
}
