import type { QuoteSummary } from '../../store/records/quote.js';
import { Status } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { href } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { date, inWords, money, percent } from '../text/format.js';

export function QuoteTable({
  quotes,
  more,
  isBrief,
}: {
  quotes: QuoteSummary[];
  more?: () => void;
  isBrief?: boolean;
}) {
  const { teams } = useSession();
  return (
    <Table<QuoteSummary>
      label="Quotes"
      rows={quotes}
      more={more}
      columns={[
        { label: 'Reference', cell: ({ id, reference }) => <a href={href(['quotes', id])}>{reference}</a> },
        !isBrief && { label: 'Account', kind: 'prose', cell: ({ account }) => account },
        !isBrief && { label: 'Broker', kind: 'prose', cell: ({ broker }) => broker },
        !isBrief && { label: 'Book', cell: ({ book }) => book.name },
        { label: 'Kind', cell: ({ kind }) => inWords(kind) },
        { label: 'Status', cell: ({ status }) => <Status of={status} /> },
        { label: 'Inception', cell: ({ inception }) => date(inception) },
        { label: 'Owner', cell: ({ owner }) => owner },
        !isBrief && teams.length > 1 && { label: 'Team', kind: 'prose', cell: ({ team }) => team },
        { label: 'Premium', kind: 'figure', cell: ({ quoted, currency }) => money(quoted, currency) },
        { label: 'Adequacy', kind: 'figure', cell: ({ adequacy }) => percent(adequacy) },
      ]}
    />
  );
}
