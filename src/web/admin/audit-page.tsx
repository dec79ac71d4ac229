import type { AuditEntry } from '../../store/records/audit.js';
import { SEARCH_PAUSE_MS, usePages } from '../api/use-load.js';
import { Input } from '../controls/inputs.js';
import { Page } from '../controls/layout.js';
import { Await, Empty } from '../controls/notices.js';
import { Outline } from '../controls/outline.js';
import { Table } from '../controls/table.js';
import { href, useFilters, useRoute } from '../shell/route.js';
import { instant, inWords } from '../text/format.js';

const PAGES = new Map([
  ['quote', 'quotes'],
  ['submission', 'submissions'],
  ['book', 'books'],
  ['job', 'jobs'],
]);

function Subject({ entry: { action, subject, detail } }: { entry: AuditEntry }) {
  const page = PAGES.get(action.split('.')[0]);
  const name = typeof detail.reference === 'string' ? detail.reference : subject;
  return page ? <a href={href([page, subject])}>{name}</a> : name;
}

function Detail({ detail }: Pick<AuditEntry, 'detail'>) {
  const given = Object.entries(detail).filter(([key, value]) => value !== null && key !== 'reference');
  const plain = given.filter(([, value]) => typeof value !== 'object');
  const words = plain.map(([key, value]) => `${inWords(key)}: ${String(value)}`).join('; ');
  if (plain.length === given.length) return words;
  return (
    <details>
      <summary>{words || given.map(([key]) => inWords(key)).join(', ')}</summary>
      <Outline value={Object.fromEntries(given.filter((entry) => !plain.includes(entry)))} />
    </details>
  );
}

export function AuditPage() {
  const { actor, action, subject } = useRoute().query;
  const filter = useFilters();
  const entries = usePages('GET /v1/audit', { actor, action, subject }, SEARCH_PAUSE_MS);
  return (
    <Page title="Audit log">
      <div className="filters" role="search">
        <Input label="User" {...filter('actor')} />
        <Input label="Action" placeholder="e.g. quote.bind" {...filter('action')} />
        <Input label="Subject" wide placeholder="An id, or a book's or user's name" {...filter('subject')} />
      </div>
      <Await loaded={entries} keepsLatest>
        {({ items, more }) =>
          items.length === 0 ? (
            <Empty title="No entries match">The filters match exactly, so type the whole name.</Empty>
          ) : (
            <Table<AuditEntry>
              label="Audit log"
              rows={items}
              more={more}
              columns={[
                { label: 'When', cell: ({ at }) => instant(at) },
                { label: 'User', cell: (entry) => entry.actor },
                { label: 'Action', cell: (entry) => entry.action },
                { label: 'Subject', cell: (entry) => <Subject entry={entry} /> },
                {
                  label: 'Detail',
                  kind: 'prose',
                  cell: (entry) => <Detail detail={entry.detail} />,
                },
              ]}
            />
          )
        }
      </Await>
    </Page>
  );
}
