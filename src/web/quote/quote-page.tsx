import { useMemo, useState } from 'react';
import type { BookListing } from '../../server/api/books.js';
import type { PolicyView, StoredQuote } from '../../server/api/quote-shapes.js';
import { call } from '../api/client.js';
import { useGet, useLoad } from '../api/use-load.js';
import { Page } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { toDraft } from '../draft/convert.js';
import type { DraftGroup } from '../draft/draft.js';
import { href, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { lineOfDraft } from '../submissions/start.js';
import { publishedBooks } from './use-book.js';
import { Workspace } from './workspace.js';

export function NewQuotePage({ id }: { id: string }) {
  const books = useGet('GET /v1/books');
  const line = lineOfDraft(id);
  const submission = useGet('GET /v1/submissions/:id', line ? { params: { id: line.submission } } : null);
  return (
    <Await loaded={books}>
      {({ items }) =>
        line ? (
          <Await loaded={submission}>
            {({ client, broker, lines }) => (
              <NewQuote
                id={id}
                books={items.filter(({ name }) => name === line.book)}
                start={
                  toDraft(
                    lines?.find(({ book }) => book === line.book)?.draft ?? { account: client, broker },
                  ) as DraftGroup
                }
              />
            )}
          </Await>
        ) : (
          <NewQuote id={id} books={items} />
        )
      }
    </Await>
  );
}

function NewQuote({ id, books, start }: { id: string; books: BookListing[]; start?: DraftGroup }) {
  const { today } = useSession();
  const published = publishedBooks(books);
  const [blank] = useState(() => ({ inception: today, ...start, book: published.at(0)?.name }));
  if (published.length > 0) return <Workspace id={id} books={published} saved={blank} isEditable />;
  return (
    <Page title="New quote">
      <Empty title="No rate book is published">
        You need one to quote. An actuary can add and publish one under <a href={href(['books'])}>Books</a>.
      </Empty>
    </Page>
  );
}

export function StoredQuotePage({ id }: { id: string }) {
  const revision = Number(useRoute().query.revision) || undefined;
  const books = useGet('GET /v1/books');
  const quote = useGet('GET /v1/quotes/:id', { params: { id }, query: { revision } });
  return (
    <Await loaded={books}>
      {({ items }) => (
        <Await loaded={quote}>
          {(loaded) => <Stored books={items} loaded={loaded} isPast={revision !== undefined} />}
        </Await>
      )}
    </Await>
  );
}

function Stored({ books, loaded, isPast }: { books: BookListing[]; loaded: StoredQuote; isPast: boolean }) {
  const [latest, setStored] = useState(loaded);
  const { on } = useRoute().query;
  const hasTimeline = latest.policy !== undefined && !isPast;
  const { id, revision } = latest;
  const read = useMemo(
    // A step of the policy gives it another revision, and so another timeline.
    () =>
      hasTimeline && revision
        ? (signal: AbortSignal) =>
            call('GET /v1/quotes/:id/policy', { params: { id }, query: { on }, signal })
        : undefined,
    [hasTimeline, id, revision, on],
  );
  const policy = useLoad(read);
  const props = { books, isPast, onStored: setStored };
  if (!hasTimeline) return <Shown {...props} quote={latest} />;
  return (
    <Await loaded={policy} keepsLatest>
      {(view) => <Shown {...props} quote={latest} policy={view} />}
    </Await>
  );
}

interface ShownProps {
  books: BookListing[];
  quote: StoredQuote;
  policy?: PolicyView;
  isPast: boolean;
  onStored: (quote: StoredQuote) => void;
}

/** A policy that has been changed shows its latest terms and their price. */
function Shown({ books, quote, policy, isPast, onStored }: ShownProps) {
  const terms = policy && policy.transactions.length > 1 ? policy.terms : undefined;
  const stored = useMemo(
    () =>
      terms ? { ...quote, options: undefined, renewal: undefined, ...terms.quote, risk: terms.risk } : quote,
    [quote, terms],
  );
  const saved = useMemo(
    () =>
      toDraft({
        ...stored.risk,
        book: stored.book.name,
        effective: stored.movement?.effective,
      }) as DraftGroup,
    [stored],
  );
  return (
    <Workspace
      key={`${stored.revision} ${terms?.from}`}
      id={stored.id}
      {...{ books, stored, saved, isPast, policy, onStored }}
      isEditable={!isPast && stored.actions.includes('edit')}
    />
  );
}
