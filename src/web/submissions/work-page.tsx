import type { QuoteSummary } from '../../store/records/quote.js';
import { useAction } from '../api/use-action.js';
import { useGet } from '../api/use-load.js';
import { DraftBooks } from '../books/draft-books.js';
import { DropZone, FileButton } from '../controls/files.js';
import { Page, Section } from '../controls/layout.js';
import { Await, Faults } from '../controls/notices.js';
import { QuoteTable } from '../quotes/quote-table.js';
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
