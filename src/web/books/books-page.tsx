import { useState } from 'react';
import { counted } from '../../core/format.js';
import type { BookListing } from '../../server/api/books.js';
import { call, upload } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { Dialog } from '../controls/dialog.js';
import { FileButton } from '../controls/files.js';
import { TextArea } from '../controls/inputs.js';
import { Page } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { go, href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { instant } from '../text/format.js';
import { ExampleLabel } from './example-label.js';

export function BooksPage() {
  const books = useGet('GET /v1/books');
  const { hasRole } = useSession();
  const [isAdding, setAdding] = useState(false);
  return (
    <Page
      title="Rate books"
      actions={
        hasRole('actuary') && (
          <button type="button" onClick={() => setAdding(true)}>
            Upload a version…
          </button>
        )
      }
    >
      <Await loaded={books}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title="No rate books yet">
              An actuary can upload one here, or{' '}
              <a href={href(['jobs', 'build'])}>build one from policies and claims</a>.
            </Empty>
          ) : (
            <Table<BookListing>
              label="Rate books"
              rows={items}
              columns={[
                {
                  label: 'Book',
                  cell: ({ name, example }) => (
                    <>
                      <a href={href(['books', name])}>{name}</a> <ExampleLabel example={example} />
                    </>
                  ),
                },
                { label: 'Description', kind: 'prose', cell: ({ description }) => description },
                { label: 'Currency', cell: ({ currency }) => currency },
                {
                  label: 'In force today',
                  cell: ({ inForce }) => (inForce ? <code>{inForce}</code> : 'None'),
                },
                {
                  label: 'Last published',
                  cell: ({ publications }) => instant(publications.at(0)?.publishedAt ?? null),
                },
                { label: 'Versions', kind: 'figure', cell: ({ versions }) => versions.length },
                {
                  label: 'Drafts',
                  kind: 'figure',
                  cell: ({ versions }) => versions.filter(({ status }) => status === 'draft').length,
                },
              ]}
            />
          )
        }
      </Await>
      {isAdding && <AddVersion onClose={() => setAdding(false)} />}
    </Page>
  );
}

function AddVersion({ onClose }: { onClose: () => void }) {
  const [files, setFiles] = useState<File[]>([]);
  const [note, setNote] = useState('');
  async function add() {
    const { id } = await upload(files);
    const { name, version } = await call('POST /v1/books', {
      body: { upload: id, note: note.trim() || undefined },
    });
    go(href(['books', name, version]));
  }
  return (
    <Dialog
      title="Upload a version"
      onClose={onClose}
      submit={{ label: 'Add as a draft', run: add, disabled: files.length === 0 }}
    >
      <p>
        Choose a workbook that you downloaded from a rate book's page and edited, or a rate book's folder. The
        new version is not used for quotes until it is approved and published.
      </p>
      <div className="spaced">
        <FileButton onFiles={setFiles}>Choose a workbook…</FileButton>
        <FileButton onFiles={setFiles} takes="folder">
          Choose a folder…
        </FileButton>
        <span role="status">
          {files.length === 1 ? files[0].name : files.length > 1 && counted(files.length, 'file')}
        </span>
      </div>
      <TextArea label="Note (optional)" value={note} onChange={setNote} />
    </Dialog>
  );
}
