import { useState } from 'react';
import type { Token } from '../../store/records/user.js';
import { call } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { Dialog } from '../controls/dialog.js';
import { Input, Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Await, Status } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { useSession } from '../shell/session.js';
import { date, instant } from '../text/format.js';

/** The API tokens of these users. */
export function Tokens({ owners }: { owners: string[] }) {
  const tokens = useGet('GET /v1/tokens');
  const { today } = useSession();
  const [isAdding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();
  const [revoking, setRevoking] = useState<Token>();
  const statusOf = ({ revoked, expires }: Token) =>
    revoked ? 'revoked' : expires && expires < today ? 'expired' : 'active';
  return (
    <Section
      title="API tokens"
      note="A token lets another system call the API with one user's roles and authority."
      actions={
        <button type="button" onClick={() => setAdding(true)}>
          Create a token…
        </button>
      }
    >
      {secret && (
        <p className="notice good" role="status">
          Copy the new token now, as it is not shown again: <code className="secret">{secret}</code>
        </p>
      )}
      <Await loaded={tokens}>
        {({ items }) => {
          const rows = items.filter(({ user }) => owners.includes(user));
          if (rows.length === 0) return <p className="note">There are no tokens yet.</p>;
          return (
            <Table<Token>
              label="API tokens"
              rows={rows}
              columns={[
                { label: 'Purpose', kind: 'prose', cell: ({ label }) => label },
                { label: 'User', cell: ({ user }) => user },
                { label: 'Created', cell: ({ createdAt }) => instant(createdAt) },
                { label: 'Valid until', cell: ({ expires }) => date(expires) },
                { label: 'Status', cell: (token) => <Status of={statusOf(token)} /> },
                {
                  label: 'Revoke',
                  kind: 'buttons',
                  cell: (token) =>
                    !token.revoked && (
                      <button type="button" className="link" onClick={() => setRevoking(token)}>
                        Revoke…
                      </button>
                    ),
                },
              ]}
            />
          );
        }}
      </Await>
      {isAdding && (
        <NewToken
          owners={owners}
          onClose={() => setAdding(false)}
          onMade={(made) => {
            setSecret(made);
            tokens.reload();
          }}
        />
      )}
      {revoking && (
        <Dialog
          title={`Revoke the token for ${revoking.label}?`}
          onClose={() => setRevoking(undefined)}
          submit={{
            label: 'Revoke',
            run: () => call('DELETE /v1/tokens/:id', { params: { id: revoking.id } }).then(tokens.reload),
          }}
        >
          <p>Any system that uses this token will lose access immediately.</p>
        </Dialog>
      )}
    </Section>
  );
}

function NewToken({
  owners,
  onMade,
  onClose,
}: {
  owners: string[];
  onMade: (secret: string) => void;
  onClose: () => void;
}) {
  const [user, setUser] = useState(useSession().user.name);
  const [label, setLabel] = useState('');
  const [expires, setExpires] = useState('');
  const make = async () =>
    onMade((await call('POST /v1/tokens', { body: { label, user, expires: expires || undefined } })).secret);
  return (
    <Dialog title="Create a token" onClose={onClose} submit={{ label: 'Create', run: make }}>
      <Input label="Purpose" required value={label} onChange={setLabel} />
      {owners.length > 1 && <Select label="User" choices={owners} value={user} onChange={setUser} />}
      <Input label="Valid until (optional)" type="date" value={expires} onChange={setExpires} />
    </Dialog>
  );
}
