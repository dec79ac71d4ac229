import { useState } from 'react';
import { counted } from '../../core/format.js';
import { QuoteKind, QuoteStatus, type QuoteOrder } from '../../store/records/quote.js';
import { urlOf } from '../api/client.js';
import { SEARCH_PAUSE_MS, usePages } from '../api/use-load.js';
import { Dialog } from '../controls/dialog.js';
import { Check, Input, Select } from '../controls/inputs.js';
import { Page, Section } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { listAt, textAt } from '../draft/draft.js';
import { forgetDraft, keptDrafts, type KeptDraft } from '../draft/storage.js';
import { href, useFilters, useRoute, useSorting } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { instant, inWords } from '../text/format.js';
import { BookFilters, useBookFilters } from './book-filters.js';
import { QuoteTable } from './quote-table.js';

const choicesOf = (words: { anyOf: { const: string }[] }) =>
  words.anyOf.map((word) => [word.const, inWords(word.const)] as const);

export function QuotesPage() {
  const { user, teams } = useSession();
  const { query, setQuery } = useRoute();
  const filter = useFilters();
  const { search, status, kind, owner, team } = query;
  const asked = {
    search: search?.trim(),
    status: status as QuoteStatus,
    kind: kind as QuoteKind,
    owner,
    team,
    ...useBookFilters(),
  };
  const sorting = useSorting<QuoteOrder>();
  const sorted = { ...asked, sort: sorting.sort, order: sorting.order };
  const quotes = usePages('GET /v1/quotes', sorted, SEARCH_PAUSE_MS);
  return (
    <Page
      title="Quotes"
      actions={
        <a className="button" href={urlOf('GET /v1/quotes.csv', { query: sorted })}>
          Download CSV
        </a>
      }
    >
      <div className="filters" role="search">
        <Input label="Account, broker or reference" type="search" wide {...filter('search')} />
        <Select label="Status" blank="Any" choices={choicesOf(QuoteStatus)} {...filter('status')} />
        <Select label="Type" blank="Any" choices={choicesOf(QuoteKind)} {...filter('kind')} />
        {teams.length > 1 && <Select label="Team" blank="Any" choices={teams} {...filter('team')} />}
        <BookFilters />
        <Check
          label="Only mine"
          checked={owner === user.name}
          onChange={(mine) => setQuery({ owner: mine ? user.name : undefined })}
        />
      </div>
      <Await loaded={quotes} keepsLatest>
        {({ items, more }) => (
          <>
            {items.length > 0 && <QuoteTable quotes={items} more={more} sorting={sorting} />}
            {items.length === 0 &&
              (Object.values(asked).some(Boolean) ? (
                <Empty title="No quotes match">
                  <a href={href(['quotes'])}>Clear the search</a>
                </Empty>
              ) : (
                <Empty title="No quotes yet">A quote is listed here once it is saved.</Empty>
              ))}
            <Unsaved user={user.name} />
          </>
        )}
      </Await>
    </Page>
  );
}

function Unsaved({ user }: { user: string }) {
  const [drafts, setDrafts] = useState(() => keptDrafts(user));
  const [discarding, setDiscarding] = useState<KeptDraft>();
  if (drafts.length === 0) return null;
  const nameOf = ({ draft }: KeptDraft) => textAt(draft, ['account']).trim() || 'Unnamed';
  function discard({ id }: KeptDraft) {
    forgetDraft(user, id);
    return Promise.resolve(setDrafts(keptDrafts(user)));
  }
  return (
    <Section title="Unsaved work" note="This is stored only in this browser.">
      <Table<KeptDraft>
        label="Unsaved work"
        rows={drafts}
        columns={[
          {
            label: 'Account',
            kind: 'prose',
            cell: (kept) => <a href={href([kept.revision ? 'quotes' : 'drafts', kept.id])}>{nameOf(kept)}</a>,
          },
          { label: 'Type', cell: ({ revision }) => (revision ? 'Changes to a saved quote' : 'A new quote') },
          { label: 'Book', cell: ({ draft }) => textAt(draft, ['book']) },
          { label: 'Schedule', cell: ({ draft }) => counted(listAt(draft, ['items']).length, 'row') },
          { label: 'Last opened', cell: ({ keptAt }) => instant(keptAt) },
          {
            label: 'Discard',
            kind: 'buttons',
            cell: (kept) => (
              <button type="button" className="link" onClick={() => setDiscarding(kept)}>
                Discard…
              </button>
            ),
          },
        ]}
      />
      {discarding && (
        <Dialog
          title={`Discard the work on ${nameOf(discarding)}?`}
          onClose={() => setDiscarding(undefined)}
          submit={{ label: 'Discard', run: () => discard(discarding) }}
        >
          <p>This cannot be undone.</p>
        </Dialog>
      )}
    </Section>
  );
}
