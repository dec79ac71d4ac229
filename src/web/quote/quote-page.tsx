import { useMemo, useState } from 'react';
import type { BookListing } from '../../server/api/books.js';
import type { StoredQuote } from '../../server/api/quote-shapes.js';
import { useGet } from '../api/use-load.js';
import { Page } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { toDraft } from '../draft/convert.js';
import type { DraftGroup } from '../draft/draft.js';
import { href, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { Workspace } from './workspace.js';

export function NewQuotePage({ id }: { id: string }) {
  const books = useGet('GET /v1/books');
  return <Await loaded={books}>{({ items }) => <NewQuote id={id} books={items} />}</Await>;
}

function NewQuote({ id, books }: { id: string; books: BookListing[] }) {
  const { today } = useSession();
  const published = books.filter(({ versions }) => versions.some(({ status }) => status === 'published'));
  const [blank] = useState(() => ({ book: published.at(0)?.name, inception: today }));
  if (published.length > 0) return <Workspace id={id} books={published} saved={blank} isEditable />;
  return (
    <Page title="New quote">
      <Empty title="No rate book is published">
        A quote needs one. An actuary can add and publish it under <a href={href(['books'])}>Books</a>.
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
  const [stored, setStored] = useState(loaded);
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
      key={stored.revision}
      id={stored.id}
      {...{ books, stored, saved, isPast }}
      isEditable={!isPast && stored.actions.includes('edit')}
      onStored={setStored}
    />
  );
}
