import { useState } from 'react';
import { InputError } from '../../core/errors.js';
import { call } from '../api/client.js';
import { Dialog } from '../controls/dialog.js';
import { Input } from '../controls/inputs.js';
import { Facts, Page, Section, type Fact } from '../controls/layout.js';
import { href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { inWords } from '../text/format.js';
import { AUTHORITY_IN_WORDS } from './authority.js';
import { Tokens } from './tokens.js';

export function AccountPage() {
  const { user, local, teams } = useSession();
  const [isChanging, setChanging] = useState(false);
  return (
    <Page
      title={local ? 'Local user' : user.name}
      note={[user.roles.map(inWords).join(', '), teams.length > 0 && `Teams: ${teams.join(', ')}`]
        .filter(Boolean)
        .join('. ')}
      actions={
        !local &&
        !user.singleSignOn && (
          <button type="button" onClick={() => setChanging(true)}>
            Change your password…
          </button>
        )
      }
    >
      {local && (
        <p className="notice">
          There are no users yet, so nobody has to sign in. <a href={href(['users'])}>Add a user</a> to share
          Ratebook with your colleagues.
        </p>
      )}
      <Section title="Your authority" note="A quote that exceeds any of these limits needs approval.">
        <Facts
          as="tiles"
          facts={AUTHORITY_IN_WORDS.map(([label, show]): Fact => [label, show(user.authority)])}
        />
      </Section>
      {!local && <Tokens owners={[user.name]} />}
      {isChanging && <NewPassword onClose={() => setChanging(false)} />}
    </Page>
  );
}

function NewPassword({ onClose }: { onClose: () => void }) {
  const { refresh } = useSession();
  const [current, setCurrent] = useState('');
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  async function change() {
    if (password !== again) throw new InputError('The two new passwords do not match.');
    await call('PUT /v1/session/password', { body: { current, password } });
    refresh();
  }
  const fresh = { type: 'password', autoComplete: 'new-password', required: true, minLength: 12 };
  return (
    <Dialog title="Change your password" onClose={onClose} submit={{ label: 'Change', run: change }}>
      <p>You will be signed out everywhere.</p>
      <Input
        label="Current password"
        type="password"
        autoComplete="current-password"
        required
        value={current}
        onChange={setCurrent}
      />
      <Input
        label="New password"
        {...fresh}
        hint="At least 12 characters."
        value={password}
        onChange={setPassword}
      />
      <Input label="New password again" {...fresh} value={again} onChange={setAgain} />
    </Dialog>
  );
}
