import type { SubmissionOrder, SubmissionSummary } from '../../store/records/submission.js';
import { SEARCH_PAUSE_MS, usePages } from '../api/use-load.js';
import { Check, Input } from '../controls/inputs.js';
import { Page } from '../controls/layout.js';
import { Await, Empty, Status } from '../controls/notices.js';
import { Table, type Sorting } from '../controls/table.js';
import { href, useFilters, useRoute, useSorting } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { date, inWords, money } from '../text/format.js';

export function SubmissionTable(props: {
  rows: SubmissionSummary[];
  more?: () => void;
  sorting?: Sorting;
  isOwn?: boolean;
}) {
  const { today } = useSession();
  const isWaiting = ({ closed, quotes }: SubmissionSummary) =>
    !closed && (props.isOwn ?? quotes.length === 0);
  return (
    <Table<SubmissionSummary>
      label="Submissions"
      {...props}
      columns={[
        {
          label: 'Reference',
          sort: 'reference',
          cell: ({ id, reference }) => <a href={href(['submissions', id])}>{reference}</a>,
        },
        { label: 'Client', sort: 'client', kind: 'prose', cell: ({ client }) => client },
        { label: 'Broker', sort: 'broker', kind: 'prose', cell: ({ broker }) => broker },
        {
          label: 'Deadline',
          sort: 'deadline',
          cell: (row) => (
            <>
              {date(row.deadline)}{' '}
              {row.deadline !== undefined && row.deadline < today && isWaiting(row) && (
                <Status of="overdue" />
              )}
            </>
          ),
        },
        {
          label: 'Quotes',
          cell: ({ quotes, closed }) =>
            quotes.length === 0 ? (
              <span className="faint">{closed ? 'Closed' : 'None yet'}</span>
            ) : (
              quotes.map(({ id, book, status, quoted, currency }) => (
                <div key={id}>
                  <a href={href(['quotes', id])}>{inWords(book.name)}</a> {money(quoted, currency)}{' '}
                  <Status of={status} />
                </div>
              ))
            ),
        },
        !props.isOwn && { label: 'Owner', sort: 'owner', cell: ({ owner }) => owner },
      ]}
    />
  );
}

export function SubmissionsPage() {
  const { user } = useSession();
  const { query, setQuery } = useRoute();
  const filter = useFilters();
  const sorting = useSorting<SubmissionOrder>();
  const asked = {
    search: query.search?.trim(),
    owner: query.owner,
    sort: sorting.sort,
    order: sorting.order,
  };
  const submissions = usePages('GET /v1/submissions', asked, SEARCH_PAUSE_MS);
  return (
    <Page title="Submissions">
      <div className="filters" role="search">
        <Input label="Client, broker or reference" type="search" wide {...filter('search')} />
        <Check
          label="Only mine"
          checked={query.owner === user.name}
          onChange={(mine) => setQuery({ owner: mine ? user.name : undefined })}
        />
      </div>
      <Await loaded={submissions} keepsLatest>
        {({ items, more }) =>
          items.length > 0 ? (
            <SubmissionTable rows={items} {...{ more, sorting }} />
          ) : (
            <Empty title={(asked.search ?? asked.owner) ? 'No submissions match' : 'No submissions yet'}>
              Drop a broker's files on <a href={href(['work'])}>My work</a>.
            </Empty>
          )
        }
      </Await>
    </Page>
  );
}
