import { useState } from 'react';
import type { User } from '../../store/records/user.js';
import { useGet } from '../api/use-load.js';
import { Page } from '../controls/layout.js';
import { Await, Empty, Status } from '../controls/notices.js';
import { Table, type TableColumn } from '../controls/table.js';
import { useSession } from '../shell/session.js';
import { inWords } from '../text/format.js';
import { AUTHORITY_IN_WORDS } from './authority.js';
import { Tokens } from './tokens.js';
import { UserDialog } from './user-dialog.js';

export function UsersPage() {
  const session = useSession();
  const users = useGet('GET /v1/users');
  const [editing, setEditing] = useState<{ user?: User }>();
  return (
    <Page
      title="Users and authority"
      actions={
        <button type="button" className="primary" onClick={() => setEditing({})}>
          Add a user…
        </button>
      }
    >
      <Await loaded={users}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title="There are no users">
              Until you add one, Ratebook can be used only from this computer, and you have every role. Add an
              administrator to share it with your colleagues.
            </Empty>
          ) : (
            <>
              <Table<User>
                label="Users"
                rows={items}
                columns={[
                  { label: 'Name', cell: ({ name }) => name },
                  { label: 'Roles', kind: 'prose', cell: ({ roles }) => roles.map(inWords).join(', ') },
                  items.some(({ teams }) => teams.length > 0) && {
                    label: 'Teams',
                    kind: 'prose',
                    cell: ({ teams }) => teams.join(', '),
                  },
                  {
                    label: 'Status',
                    cell: ({ disabled }) => <Status of={disabled ? 'disabled' : 'active'} />,
                  },
                  ...AUTHORITY_IN_WORDS.map(([label, show]): TableColumn<User> => ({
                    label,
                    kind: 'figure',
                    cell: ({ authority }) => show(authority),
                  })),
                  {
                    label: 'Edit',
                    kind: 'buttons',
                    cell: (user) =>
                      user.name === session.user.name ? (
                        <span className="note">You</span>
                      ) : (
                        <button
                          type="button"
                          className="link"
                          aria-label={`Edit ${user.name}`}
                          onClick={() => setEditing({ user })}
                        >
                          Edit…
                        </button>
                      ),
                  },
                ]}
              />
              <Tokens owners={items.map(({ name }) => name)} />
            </>
          )
        }
      </Await>
      {editing && (
        <UserDialog
          user={editing.user}
          onSaved={session.local ? session.refresh : users.reload}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Page>
  );
}
