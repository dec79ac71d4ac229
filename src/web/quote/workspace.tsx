import { useMemo, useState } from 'react';
import type { RateBook } from '../../book/schema/rate-book.js';
import type { BookListing } from '../../server/api/books.js';
import type { PolicyView, StoredQuote } from '../../server/api/quote-shapes.js';
import { activePublications, inForce } from '../../store/books/publications.js';
import { useGet } from '../api/use-load.js';
import { Page, Tabs, type Tab } from '../controls/layout.js';
import { Await, Status } from '../controls/notices.js';
import { textAt, type DraftGroup } from '../draft/draft.js';
import { EditorContext, type Editor } from '../draft/editor.js';
import { useDraft, type Drafting } from '../draft/use-draft.js';
import { useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { readDate } from '../text/typed.js';
import { ExperienceTab } from './experience/experience-tab.js';
import { ItemsTab } from './price/items-tab.js';
import { PricePanel } from './price/price-panel.js';
import { WhenPriced } from './price/when-priced.js';
import { WhyTab } from './price/why-tab.js';
import { WorksheetTab } from './price/worksheet-tab.js';
import { RiskTab } from './risk/risk-tab.js';
import { ConditionsTab } from './steps/conditions.js';
import { HistoryTab } from './steps/history-tab.js';
import { QuoteNotices } from './steps/quote-notices.js';
import { SummaryTab } from './steps/summary-tab.js';
import { TimelineTab } from './steps/timeline-tab.js';
import { Toolbar } from './steps/toolbar.js';
import { tabOf } from './tab-of.js';
import { CoverTab } from './terms/cover-tab.js';
import { NegotiateTab } from './terms/negotiate-tab.js';
import { useBook } from './use-book.js';
import { usePricing } from './use-pricing.js';

interface Props {
  id: string;
  books: BookListing[];
  saved: DraftGroup;
  isEditable: boolean;
  stored?: StoredQuote;
  /** Where the quote is a policy. */
  policy?: PolicyView;
  /** An earlier revision, to look at. */
  isPast?: boolean;
  onStored?: (quote: StoredQuote) => void;
}

/** The version whose factors make the form. The service alone decides which one prices. */
function formVersion(books: BookListing[], { draft, isDirty }: Drafting, stored?: StoredQuote) {
  if (stored && (!isDirty || stored.movement)) return stored.book;
  const { name, publications, versions } = books.find((book) => book.name === draft.book) ?? books[0];
  const candidates = activePublications(publications);
  const inception = readDate(textAt(draft, ['inception'])).value ?? '9999';
  return { name, version: (inForce(candidates, inception) ?? candidates.at(-1) ?? versions[0]).version };
}

export function Workspace(props: Props) {
  const { id, books, saved, isEditable, stored } = props;
  const user = useSession().user.name;
  const drafting = useDraft({ user, id, saved, revision: stored?.revision, isEditable });
  const book = useBook(formVersion(books, drafting, stored));
  return (
    <Await loaded={book} keepsLatest>
      {(content) => <QuoteEditor {...props} drafting={drafting} book={content} />}
    </Await>
  );
}

function QuoteEditor({
  id,
  books,
  stored,
  isEditable,
  isPast,
  policy,
  onStored,
  saved,
  drafting,
  book,
}: Props & { drafting: Drafting; book: RateBook }) {
  const { draft, step, isDirty } = drafting;
  const { query, setQuery } = useRoute();
  const pricing = usePricing(draft, book, isDirty, stored);
  const { faults } = pricing;
  // Of the movements, only a change has terms of its own.
  const readOnly = !isEditable || (stored?.movement !== undefined && stored.kind !== 'change');
  const [focusRequest, setFocusRequest] = useState<Editor['focusRequest']>();
  const faultAt = useMemo(() => new Map(faults.map(({ path = '', message }) => [path, message])), [faults]);

  const summary = useGet(
    'GET /v1/quotes/:id/summary',
    stored && !isPast ? { params: { id: stored.id } } : null,
  );
  const overview =
    stored && !isPast
      ? [{ key: 'summary', label: 'Summary', panel: <SummaryTab quote={stored} summary={summary} /> }]
      : [];
  const pricedRisk = isDirty ? pricing.risk : (stored?.risk ?? pricing.risk);

  const tabs: Tab[] = [
    ...overview,
    { key: 'risk', label: 'Risk', panel: <RiskTab {...{ books, stored, isEditable }} /> },
    { key: 'experience', label: 'Experience', panel: <ExperienceTab /> },
    { key: 'cover', label: 'Cover', panel: <CoverTab /> },
    { key: 'negotiate', label: 'Negotiate', panel: <NegotiateTab pricing={pricing} /> },
    ...(stored
      ? [
          {
            key: 'conditions',
            label: 'Conditions',
            panel: <ConditionsTab quote={stored} mayEdit={isEditable && !isDirty} onStored={onStored} />,
          },
        ]
      : []),
    {
      key: 'items',
      label: 'By item',
      panel: (
        <WhenPriced pricing={pricing}>
          {(quote) => quote === pricing.current && pricedRisk && <ItemsTab quote={quote} risk={pricedRisk} />}
        </WhenPriced>
      ),
    },
    {
      key: 'why',
      label: 'Why this price',
      panel: <WhenPriced pricing={pricing}>{(quote) => <WhyTab quote={quote} />}</WhenPriced>,
    },
    {
      key: 'worksheet',
      label: 'Worksheet',
      panel: (
        <WhenPriced pricing={pricing}>
          {(quote) => (
            <WorksheetTab
              quote={quote}
              stored={isDirty || !stored ? undefined : { ...stored, ...policy?.terms.source }}
            />
          )}
        </WhenPriced>
      ),
    },
    ...(policy ? [{ key: 'timeline', label: 'Timeline', panel: <TimelineTab policy={policy} /> }] : []),
    ...(stored
      ? [
          {
            key: 'history',
            label: 'History',
            panel: <HistoryTab quote={stored} issued={summary.value?.issued} />,
          },
        ]
      : []),
  ].map((tab) => ({ ...tab, faults: faults.filter(({ path }) => path && tabOf(path) === tab.key).length }));

  function show(tab: string, path?: string) {
    setFocusRequest(path ? { path } : undefined);
    setQuery({ tab });
  }

  return (
    <EditorContext value={{ book, draft, step, readOnly, faults, faultAt, focusRequest }}>
      <Page
        title={textAt(draft, ['account']).trim() || (stored?.reference ?? 'New quote')}
        note={
          <>
            {stored && <span>{stored.reference}</span>}
            {stored && stored.kind !== 'new' && <Status of={stored.kind} />}
            {stored && <Status of={stored.status} />}
            {isDirty && <Status of="unsaved changes" />}
          </>
        }
        actions={!isPast && <Toolbar {...{ id, drafting, pricing, saved, stored, onStored }} />}
      >
        <QuoteNotices {...{ drafting, stored, isPast, policy }} submission={summary.value?.submission} />
        <div className="workspace">
          <Tabs
            label="Parts of the quote"
            tabs={tabs}
            chosen={query.tab ?? (stored?.status === 'referred' && !isDirty ? 'summary' : 'risk')}
            onChoose={show}
          />
          <PricePanel
            pricing={pricing}
            stored={isDirty ? undefined : stored}
            onGoTo={(path) => show(tabOf(path), path)}
          />
        </div>
      </Page>
    </EditorContext>
  );
}
