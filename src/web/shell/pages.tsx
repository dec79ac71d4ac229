import { useEffect } from 'react';
import { AccountPage } from '../admin/account-page.js';
import { AuditPage } from '../admin/audit-page.js';
import { UsersPage } from '../admin/users-page.js';
import { randomKey } from '../api/client.js';
import { BookPage } from '../books/book-page.js';
import { BooksPage } from '../books/books-page.js';
import { Page } from '../controls/layout.js';
import { Empty } from '../controls/notices.js';
import { JobPage } from '../jobs/job-page.js';
import { JobsPage } from '../jobs/jobs-page.js';
import { MonitorPage } from '../monitoring/monitor-page.js';
import { NewQuotePage, StoredQuotePage } from '../quote/quote-page.js';
import { ApprovalsPage } from '../quotes/approvals-page.js';
import { PortfolioPage } from '../quotes/portfolio-page.js';
import { QuotationPage, SubmissionQuotationPage } from '../quotation/quotation-page.js';
import { QuotesPage } from '../quotes/quotes-page.js';
import { SubmissionPage } from '../submissions/submission-page.js';
import { SubmissionsPage } from '../submissions/submissions-page.js';
import { WorkPage } from '../submissions/work-page.js';
import { href, replace, useRoute } from './route.js';
import { useSession } from './session.js';

/** Each new quote has an address of its own, so that several can be open and each survives a reload. */
function Start() {
  const { mayQuote } = useSession();
  useEffect(() => replace(href(mayQuote ? ['drafts', randomKey()] : ['books'])), [mayQuote]);
  return null;
}

export function Pages() {
  const { mayQuote } = useSession();
  const [place = 'work', id, view] = useRoute().parts;
  switch (place) {
    case 'work':
      return mayQuote ? <WorkPage /> : <Start />;
    case 'submissions':
      if (!id) return <SubmissionsPage />;
      return view === 'quotation' ? <SubmissionQuotationPage id={id} /> : <SubmissionPage id={id} />;
    case 'new':
    case 'drafts':
      return id ? <NewQuotePage id={id} /> : <Start />;
    case 'quotes':
      if (!id) return <QuotesPage />;
      return view === 'quotation' ? <QuotationPage id={id} /> : <StoredQuotePage id={id} />;
    case 'queue':
      return <ApprovalsPage />;
    case 'portfolio':
      return <PortfolioPage />;
    case 'monitor':
      return <MonitorPage />;
    case 'books':
      return id ? <BookPage name={id} version={view} /> : <BooksPage />;
    case 'jobs':
      return id ? <JobPage id={id} /> : <JobsPage />;
    case 'users':
      return <UsersPage />;
    case 'audit':
      return <AuditPage />;
    case 'account':
      return <AccountPage />;
    default:
      return (
        <Page title="Not found">
          <Empty title="There is no such page">Check the address, or choose a page above.</Empty>
        </Page>
      );
  }
}
