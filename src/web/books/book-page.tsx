import { hasCostModel } from '../../book/schema/rate-book.js';
import type { BookDetail, BookListing } from '../../server/api/books.js';
import type { BookVersion, Publication } from '../../store/records/book.js';
import type { StoredFile } from '../../store/records/upload.js';
import { urlOf } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { Select } from '../controls/inputs.js';
import { Page, Section, Tabs } from '../controls/layout.js';
import { Await, Empty, Status, Warnings } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { go, href, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { date, fileSize, instant } from '../text/format.js';
import { AdjustPage } from './adjust/adjust-page.js';
import { Assumptions } from './assumptions.js';
import { ClaimSizes } from './claim-sizes.js';
import { ExampleLabel } from './example-label.js';
import { Examples } from './examples.js';
import { Relativities } from './relativities.js';
import { VersionReview } from './review.js';
import { Tariff } from './tariff.js';
import { VersionSteps } from './version-steps.js';
import { versionChoice, versionStatus } from './version-words.js';
import '../styles/modelling.css';

export function BookPage({ name, version }: { name: string; version?: string }) {
  const books = useGet('GET /v1/books');
  const view = useRoute().parts.at(3);
  return (
    <Await loaded={books}>
      {({ items }) => {
        const book = items.find((each) => each.name === name);
        const shown = book?.versions.find(
          (each) => each.version === (version ?? book.inForce ?? each.version),
        );
        if (book && shown && view === 'adjust') return <AdjustPage book={book} version={shown.version} />;
        if (book && shown) return <Book book={book} shown={shown} onChanged={books.reload} />;
        return (
          <Page title={name}>
            <Empty title={`There is no such ${book ? 'version' : 'book'}`}>
              <a href={href(['books'])}>See all rate books</a>
            </Empty>
          </Page>
        );
      }}
    </Await>
  );
}

function Book({ book, shown, onChanged }: { book: BookListing; shown: BookVersion; onChanged: () => void }) {
  const { query, setQuery } = useRoute();
  const { hasRole } = useSession();
  const review = hasRole('actuary', 'approver', 'administrator') && {
    key: 'review',
    label: 'Review',
    panel: <VersionReview book={book} shown={shown} />,
  };
  const awaitsDecision = shown.status === 'draft' || shown.status === 'approved';
  const params = { name: book.name, version: shown.version };
  const detail = useGet('GET /v1/books/:name/versions/:version', { params });
  const other = book.inForce === shown.version ? null : book.inForce;
  const inForce = useGet(
    'GET /v1/books/:name/versions/:version',
    other ? { params: { ...params, version: other } } : null,
  );
  return (
    <Page
      title={book.name}
      note={
        <>
          <Select
            label="Version"
            hideLabel
            value={shown.version}
            choices={book.versions.map(versionChoice)}
            onChange={(version) => go(href(['books', book.name, version], { tab: query.tab }))}
          />
          <Status of={versionStatus(book, shown)} />
          <ExampleLabel example={detail.value?.example ?? null} />
          {shown.job && <a href={href(['jobs', shown.job])}>Fit reports</a>}
        </>
      }
      actions={
        <>
          <a
            className="button"
            download
            href={urlOf('GET /v1/books/:name/versions/:version/book.xlsx', { params })}
          >
            Download the workbook
          </a>
          {hasRole('actuary') && (
            <a className="button" href={href(['books', book.name, shown.version, 'adjust'])}>
              Adjust
            </a>
          )}
          <VersionSteps
            version={shown}
            onDone={() => {
              // Stay on this version, whichever is now in force.
              go(href(['books', book.name, shown.version], query));
              onChanged();
            }}
          />
        </>
      }
    >
      {shown.description && <p className="note">{shown.description}</p>}
      <Warnings warnings={detail.value?.warnings} />
      <Await loaded={detail}>
        {({ content, files }) => (
          <Tabs
            label="Parts of the book"
            chosen={query.tab}
            onChoose={(tab) => setQuery({ tab })}
            tabs={[
              awaitsDecision && review,
              content.tariff?.steps && { key: 'tariff', label: 'Tariff', panel: <Tariff book={content} /> },
              hasCostModel(content) && {
                key: 'relativities',
                label: 'Relativities',
                panel: <Relativities book={content} inForce={inForce.value?.content} />,
              },
              hasCostModel(content) && {
                key: 'sizes',
                label: 'Claim sizes',
                panel: <ClaimSizes book={content} />,
              },
              !content.tariff?.steps &&
                (content.tariff ?? content.pricing?.charges) && {
                  key: 'tariff',
                  label: 'Tables and charges',
                  panel: <Tariff book={content} />,
                },
              !(content.tariff ?? content.pricing?.charges) &&
                content.examples && {
                  key: 'examples',
                  label: 'Examples',
                  panel: <Examples book={content} />,
                },
              { key: 'assumptions', label: 'Assumptions', panel: <Assumptions book={content} /> },
              !awaitsDecision && review,
              { key: 'versions', label: 'Versions', panel: <Versions book={book} /> },
              { key: 'files', label: 'Files', panel: <Files params={params} files={files} /> },
            ].filter((tab) => typeof tab === 'object')}
          />
        )}
      </Await>
    </Page>
  );
}

const byAndWhen = (by: string | null, at: string | null) => by && `${by}, ${instant(at)}`;

function Versions({ book }: { book: BookListing }) {
  const link = ({ version }: { version: string }) => (
    <a href={href(['books', book.name, version])}>
      <code>{version}</code>
    </a>
  );
  return (
    <>
      <Section title="Versions">
        <Table<BookVersion>
          label="Versions"
          rows={book.versions}
          columns={[
            { label: 'Version', cell: link },
            { label: 'Status', cell: (each) => <Status of={versionStatus(book, each)} /> },
            { label: 'Created by', cell: (each) => byAndWhen(each.createdBy, each.createdAt) },
            { label: 'Approved by', cell: (each) => byAndWhen(each.approvedBy, each.approvedAt) },
            { label: 'Note', kind: 'prose', cell: ({ note }) => note },
          ]}
        />
      </Section>
      {book.publications.length > 0 && (
        <Section title="Publications">
          <Table<Publication>
            label="Publications"
            rows={book.publications}
            columns={[
              { label: 'Version', cell: link },
              {
                label: 'For inceptions from',
                cell: ({ effective }) => (effective ? date(effective) : 'Any date'),
              },
              { label: 'Published by', cell: (each) => byAndWhen(each.publishedBy, each.publishedAt) },
              { label: 'Rolled back by', cell: (each) => byAndWhen(each.withdrawnBy, each.withdrawnAt) },
            ]}
          />
        </Section>
      )}
    </>
  );
}

function Files({ params, files }: { params: { name: string; version: string }; files: BookDetail['files'] }) {
  return (
    <Table<StoredFile>
      label="Files"
      rows={files}
      columns={[
        {
          label: 'File',
          cell: ({ name }) => (
            <a
              download
              href={urlOf('GET /v1/books/:name/versions/:version/file', { params, query: { name } })}
            >
              {name}
            </a>
          ),
        },
        { label: 'Size', kind: 'figure', cell: ({ size }) => fileSize(size) },
      ]}
    />
  );
}
