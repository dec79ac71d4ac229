import type { BookVersion } from '../../store/records/book.js';
import type { QuoteSummary } from '../../store/records/quote.js';
import { useAction, useGet, usePages } from '../api/use-load.js';
import { DropZone, FileButton } from '../controls/files.js';
import { Page, Section } from '../controls/layout.js';
import { Await, Empty, Faults } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { QuoteTable } from '../quotes/quote-table.js';
import { href } from '../shell/route.js';
import { instant } from '../text/format.js';
import { startSubmission } from './start.js';
import { SubmissionTable } from './submissions-page.js';

/** The underwriter's first screen. */
export function WorkPage() {
  const work = useGet('GET /v1/work');
  const starting = useAction();
  const start = (files: File[]) => starting.run(() => startSubmission(files));
  const list = (title: string, quotes: QuoteSummary[], isRenewing = false) =>
    quotes.length > 0 && (
      <Section title={title}>
        <QuoteTable label={title} quotes={quotes} showsExpiry={isRenewing} />
      </Section>
    );
  return (
    <Page title="My work">
      <DropZone className="empty intake" onFiles={start}>
        <strong>{starting.busy ? 'Uploading…' : "Drop a broker's submission here"}</strong>
        <div>
          One workbook or several files: the cover sheet, the schedule, the claims experience and any loss
          run.
        </div>
        <div className="spaced">
          <FileButton takes="files" onFiles={start}>
            Choose files…
          </FileButton>
          <button type="button" className="link" onClick={() => start([])}>
            Start a submission without files
          </button>
        </div>
      </DropZone>
      <Faults faults={starting.faults} />
      <Await loaded={work}>
        {(lists) => (
          <>
            {list('Sent back to you', lists.sentBack)}
            {list('Approved, and ready to offer', lists.approved)}
            {lists.due.length > 0 && (
              <Section title="Submissions due">
                <SubmissionTable rows={lists.due} isOwn />
              </Section>
            )}
            {list('Due for renewal', lists.renewing, true)}
            {list('Waiting for approval', lists.referred)}
            <DraftBooks books={lists.draftBooks} />
            {Object.values(lists).every((rows) => rows.length === 0) && (
              <p className="note">Nothing needs your attention at the moment.</p>
            )}
          </>
        )}
      </Await>
    </Page>
  );
}

function DraftBooks({ books }: { books: BookVersion[] }) {
  if (books.length === 0) return null;
  return (
    <Section title="Draft books">
      <Table<BookVersion>
        label="Draft books"
        rows={books}
        columns={[
          { label: 'Book', cell: ({ name, version }) => <a href={href(['books', name, version])}>{name}</a> },
          { label: 'Version', cell: ({ version }) => <code>{version}</code> },
          { label: 'Created by', cell: ({ createdBy }) => createdBy },
          { label: 'When', cell: ({ createdAt }) => instant(createdAt) },
          { label: 'Note', kind: 'prose', cell: ({ note }) => note },
        ]}
      />
    </Section>
  );
}

export function QueuePage() {
  const quotes = usePages('GET /v1/quotes', { status: 'referred', limit: 200 });
  const books = useGet('GET /v1/work').value?.draftBooks;
  return (
    <Page title="Approvals" note="Open a quote to see why it was referred.">
      <Await loaded={quotes} lingers>
        {({ items, more }) =>
          items.length > 0 ? (
            <QuoteTable quotes={items} more={more} />
          ) : (
            books?.length === 0 && (
              <Empty title="Nothing is waiting">Referred quotes and draft books are listed here.</Empty>
            )
          )
        }
      </Await>
      <DraftBooks books={books ?? []} />
    </Page>
  );
}
