import { useGet, usePages } from '../api/use-load.js';
import { DraftBooks } from '../books/draft-books.js';
import { Page } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { QuoteTable } from './quote-table.js';

export function ApprovalsPage() {
  const quotes = usePages('GET /v1/quotes', { status: 'referred', limit: 200 });
  const books = useGet('GET /v1/work').value?.draftBooks;
  return (
    <Page title="Approvals" note="Open a quote to see why it was referred.">
      <Await loaded={quotes} keepsLatest>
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
