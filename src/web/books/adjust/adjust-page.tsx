import { useMemo } from 'react';
import type { Change, FigureGroup } from '../../../book/adjust/schema.js';
import type { BookListing } from '../../../server/api/books.js';
import { call } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { useGet } from '../../api/use-load.js';
import { Select, TextArea } from '../../controls/inputs.js';
import { Page, Section } from '../../controls/layout.js';
import { Await, Empty, Faults, Warnings } from '../../controls/notices.js';
import { Table } from '../../controls/table.js';
import { go, href, useRoute } from '../../shell/route.js';
import { useSession } from '../../shell/session.js';
import { BusinessImpact } from '../business-impact.js';
import { ExampleLabel } from '../example-label.js';
import { FigureTable } from './figure-table.js';
import { ComparedWith, Gates } from '../review.js';
import { entriesOf, figureText, type Entry, type Typed } from './typed-changes.js';
import { useQueuedLoad } from '../../api/use-queued-load.js';
import { useUnsavedWork } from '../../shell/use-unsaved-work.js';

interface Props {
  book: BookListing;
  version: string;
}

export function AdjustPage({ book, version }: Props) {
  const { hasRole } = useSession();
  const figures = useGet(
    'GET /v1/books/:name/versions/:version/figures',
    hasRole('actuary') ? { params: { name: book.name, version } } : null,
  );
  return (
    <Page
      title={`Adjust ${book.name}`}
      note={
        <>
          <span>
            From version{' '}
            <a href={href(['books', book.name, version])}>
              <code>{version}</code>
            </a>
          </span>
          <ExampleLabel example={book.example} />
        </>
      }
    >
      {hasRole('actuary') ? (
        <Await loaded={figures}>
          {({ items }) => <Adjusting book={book} version={version} groups={items} />}
        </Await>
      ) : (
        <Empty title="Only an actuary can adjust a book" />
      )}
    </Page>
  );
}

function Adjusting({ book, version, groups }: Props & { groups: FigureGroup[] }) {
  const { name } = book;
  const { query, setQuery } = useRoute();
  const {
    work = { typed: {}, reason: '' },
    keep,
    warnings,
  } = useUnsavedWork<{ typed: Typed; reason: string }>('adjustment', name, version);
  const saving = useAction();
  const shown = groups[Number(query.part)] ?? groups[0];
  const entries = useMemo(() => entriesOf(groups, work.typed), [groups, work.typed]);
  const isReadable = entries.every(({ fault }) => fault === undefined);
  // Compared as text, so that typing the reason does not request a new preview.
  const changes = JSON.stringify(entries.map(({ figure, value }) => ({ figure: figure.id, value })));
  const { against, on } = query;
  const preview = useQueuedLoad(
    useMemo(() => {
      const request = {
        params: { name, version },
        body: { changes: JSON.parse(changes) as Change[], against, on },
      };
      return isReadable ? () => call('POST /v1/books/:name/versions/:version/preview', request) : undefined;
    }, [name, version, changes, against, on, isReadable]),
  );
  const review = isReadable ? preview.latest : undefined;
  const isPending = isReadable && !preview.value && !preview.faults;

  const type = (id: string, text: string) =>
    keep({ ...work, typed: { ...work.typed, [id]: text || undefined } });
  const show = (group: FigureGroup) => setQuery({ part: groups.indexOf(group) });
  const examples = groups.find(({ kind }) => kind === 'example');

  async function save() {
    const draft = await call('POST /v1/books/:name/versions/:version/adjust', {
      params: { name, version },
      body: { changes: JSON.parse(changes) as Change[], reason: work.reason },
    });
    keep(undefined);
    go(href(['books', name, draft.version], { against, on }));
  }

  return (
    <div className="halves-page">
      <div className="stack">
        <Warnings warnings={warnings} />
        <Select
          label="Part of the book"
          choices={groups.map(({ title }, at) => [String(at), title] as const)}
          value={String(groups.indexOf(shown))}
          onChange={(part) => setQuery({ part })}
        />
        <FigureTable key={groups.indexOf(shown)} group={shown} typed={work.typed} onType={type} />
        <Section title="Your changes">
          {entries.length === 0 ? (
            <p className="note">Type a new value beside any figure. Nothing is stored until you save.</p>
          ) : (
            <Changes entries={entries} onShow={show} onUndo={(id) => type(id, '')} />
          )}
          <Warnings warnings={preview.value?.warnings} />
          <form className="stack" onSubmit={saving.onSubmit(save)}>
            <TextArea
              label="Reason"
              hint="The reason is stored with the new version and shown to the approver."
              required
              maxLength={2000}
              value={work.reason}
              onChange={(reason) => keep({ ...work, reason })}
            />
            <Faults faults={saving.faults} />
            <div className="spaced">
              <button
                className="primary"
                aria-busy={saving.busy}
                disabled={entries.length === 0 || !isReadable || isPending || work.reason.trim() === ''}
              >
                Save as a draft
              </button>
              <span className="note">A draft is not used for quotes until it is approved and published.</span>
            </div>
          </form>
        </Section>
      </div>
      <div className="stack sticky">
        <ComparedWith book={book} against={preview.latest?.against} />
        <Section
          title="Impact on bound business"
          note={<span role="status">{isPending && 'Updating…'}</span>}
        >
          {!isReadable && <p className="notice bad">Correct the values that are marked to see the impact.</p>}
          <Faults faults={preview.faults} onRetry={preview.reload} />
          {review && (
            <div className="stack" aria-busy={isPending}>
              {review.impact && <BusinessImpact business={review.business} impact={review.impact} />}
              <Gates gates={review.gates} notRun={review.notRun} />
              {examples &&
                shown !== examples &&
                review.gates.some(({ gate, passed }) => gate === 'Examples' && !passed) && (
                  <button type="button" className="link" onClick={() => show(examples)}>
                    Update the expected results of the examples
                  </button>
                )}
            </div>
          )}
        </Section>
      </div>
    </div>
  );
}

function Changes(props: {
  entries: Entry[];
  onShow: (group: FigureGroup) => void;
  onUndo: (id: string) => void;
}) {
  return (
    <Table<Entry>
      label="Your changes"
      rows={props.entries}
      columns={[
        {
          label: 'Figure',
          kind: 'prose',
          cell: ({ group, figure }) => (
            <button type="button" className="link wrapping" onClick={() => props.onShow(group)}>
              {group.title}, {figure.label}
            </button>
          ),
        },
        { label: 'Current', kind: 'figure', cell: ({ figure }) => figureText(figure.value, figure.format) },
        {
          label: 'New',
          kind: 'figure',
          cell: ({ figure, value, text, fault }) =>
            fault ? <span className="fault">{text}</span> : figureText(value, figure.format),
        },
        {
          label: 'Undo',
          kind: 'buttons',
          cell: ({ figure }) => (
            <button
              type="button"
              className="link"
              aria-label={`Undo ${figure.label}`}
              onClick={() => props.onUndo(figure.id)}
            >
              Undo
            </button>
          ),
        },
      ]}
    />
  );
}
