import type { QuoteSummary } from '../../store/records/quote.js';
import { Status } from '../controls/notices.js';
import { Table, type Sorting } from '../controls/table.js';
import { href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { date, inWords, money, percent } from '../text/format.js';

export function QuoteTable({
  quotes,
  more,
  isBrief,
  label = 'Quotes',
  sorting,
  showsExpiry,
}: {
  quotes: QuoteSummary[];
  more?: () => void;
  isBrief?: boolean;
  label?: string;
  sorting?: Sorting;
  showsExpiry?: boolean;
}) {
  const { teams } = useSession();
  return (
    <Table<QuoteSummary>
      label={label}
      sorting={sorting}
      rows={quotes}
      more={more}
      columns={[
        {
          label: 'Reference',
          sort: 'reference',
          cell: ({ id, reference }) => <a href={href(['quotes', id])}>{reference}</a>,
        },
        !isBrief && { label: 'Account', sort: 'account', kind: 'prose', cell: ({ account }) => account },
        !isBrief && { label: 'Broker', sort: 'broker', kind: 'prose', cell: ({ broker }) => broker },
        !isBrief && { label: 'Book', sort: 'book', cell: ({ book }) => book.name },
        { label: 'Type', cell: ({ kind }) => inWords(kind) },
        { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
        showsExpiry
          ? { label: 'Expiry', cell: ({ expiry }) => date(expiry) }
          : { label: 'Inception', sort: 'inception', cell: ({ inception }) => date(inception) },
        { label: 'Owner', sort: 'owner', cell: ({ owner }) => owner },
        !isBrief && teams.length > 1 && { label: 'Team', kind: 'prose', cell: ({ team }) => team },
        {
          label: 'Premium',
          sort: 'quoted',
          kind: 'figure',
          cell: ({ quoted, currency }) => money(quoted, currency),
        },
        { label: 'Adequacy', sort: 'adequacy', kind: 'figure', cell: ({ adequacy }) => percent(adequacy) },
      ]}
    />
  );
}
