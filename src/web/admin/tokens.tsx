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
  const [doomed, setDoomed] = useState<Token>();
  const standing = ({ revoked, expires }: Token) =>
    revoked ? 'revoked' : expires && expires < today ? 'expired' : 'active';
  return (
    <Section
      title="API tokens"
      note="A system that holds one acts as its user."
      actions={
        <button type="button" onClick={() => setAdding(true)}>
          Make a token…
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
          if (rows.length === 0) return <p className="note">There are none.</p>;
          return (
            <Table<Token>
              label="API tokens"
              rows={rows}
              columns={[
                { label: 'For', kind: 'prose', cell: ({ label }) => label },
                { label: 'User', cell: ({ user }) => user },
                { label: 'Made', cell: ({ createdAt }) => instant(createdAt) },
                { label: 'Last day', cell: ({ expires }) => date(expires) },
                { label: 'Status', cell: (token) => <Status of={standing(token)} /> },
                {
                  label: 'Revoke',
                  kind: 'buttons',
                  cell: (token) =>
                    !token.revoked && (
                      <button type="button" className="link" onClick={() => setDoomed(token)}>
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
      {doomed && (
        <Dialog
          title={`Revoke the token for ${doomed.label}?`}
          onClose={() => setDoomed(undefined)}
          submit={{
            label: 'Revoke',
            run: () => call('DELETE /v1/tokens/:id', { params: { id: doomed.id } }).then(tokens.reload),
          }}
        >
          <p>Whatever uses it will be refused from now on.</p>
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
    <Dialog title="Make a token" onClose={onClose} submit={{ label: 'Make', run: make }}>
      <Input label="What it is for" required value={label} onChange={setLabel} />
      {owners.length > 1 && <Select label="It acts as" choices={owners} value={user} onChange={setUser} />}
      <Input label="Last day (optional)" type="date" value={expires} onChange={setExpires} />
    </Dialog>
  );
}
