import type { Review } from '../../server/api/adjustments.js';
import type { BookListing } from '../../server/api/books.js';
import type { BookVersion } from '../../store/records/book.js';
import { useGet } from '../api/use-load.js';
import { ExhibitTable } from '../controls/exhibit-table.js';
import { Input, Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import { Await, Empty, Lines, Warnings } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { href, useFilters, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { date } from '../text/format.js';
import { BusinessImpact } from './business-impact.js';
import { PassOrFail } from './examples.js';
import { versionStatus } from './version-words.js';

/** Which version the premiums are set against, and on which day's policies. Both are kept in the address. */
export function ComparedWith({ book, against }: { book: BookListing; against?: string | null }) {
  const filter = useFilters();
  const { today } = useSession();
  return (
    <div className="filters">
      <Select
        label="Compared with"
        wide
        choices={book.versions.map(
          (each) => [each.version, `${each.version}, ${versionStatus(book, each)}`] as const,
        )}
        {...filter('against')}
        value={filter('against').value || (against ?? '')}
      />
      <Input label="Policies in force on" type="date" {...filter('on')} value={filter('on').value || today} />
    </div>
  );
}

export function Gates({ gates, notRun }: Pick<Review, 'gates' | 'notRun'>) {
  return (
    <>
      {gates.length > 0 && (
        <Table<Review['gates'][number]>
          label="Gates"
          rows={gates}
          columns={[
            { label: 'Gate', kind: 'prose', cell: ({ gate }) => gate },
            { label: 'Result', cell: ({ passed }) => <PassOrFail passed={passed} /> },
            { label: 'Finding', kind: 'prose', cell: ({ finding }) => <Lines lines={[finding]} /> },
          ]}
        />
      )}
      <Warnings warnings={notRun} />
    </>
  );
}

/** What an approver needs: the reason for the version, what changed, its impact and its gates. */
export function VersionReview({ book, shown }: { book: BookListing; shown: BookVersion }) {
  const { against, on } = useRoute().query;
  const params = { name: book.name, version: shown.version };
  const review = useGet('GET /v1/books/:name/versions/:version/review', { params, query: { against, on } });
  return (
    <>
      {book.versions.length > 1 && <ComparedWith book={book} against={review.latest?.against} />}
      <Await loaded={review}>{(findings) => <Findings review={findings} shown={shown} />}</Await>
    </>
  );
}

function Findings({ review, shown }: { review: Review; shown: BookVersion }) {
  const { adjustments, differences, business, impact, gates, notRun, warnings } = review;
  const failed = gates.filter(({ passed }) => !passed).length;
  return (
    <>
      {failed > 0 && (
        <p className="notice bad">
          This version failed {failed} of its {gates.length === 1 ? '1 gate' : `${gates.length} gates`}.
        </p>
      )}
      <div className="halves-page">
        <div className="stack">
          <Section title="Reason for this version">
            {adjustments.map(({ by, on, reason, from }, at) => (
              <div key={at} className="notice">
                <p className="reason">{reason}</p>
                <p className="note">
                  {by}, {date(on)}, adjusted from version <code>{from}</code>
                </p>
              </div>
            ))}
            {shown.note !== null && shown.note !== adjustments.at(-1)?.reason && (
              <p className="notice reason">{shown.note}</p>
            )}
            {shown.job !== null && (
              <p>
                This version was fitted from data.{' '}
                <a href={href(['jobs', shown.job])}>Read the fit's reports.</a>
              </p>
            )}
            {adjustments.length === 0 && (shown.note ?? shown.job) === null && (
              <p className="note">No reason was recorded.</p>
            )}
          </Section>
          <Section title="Gates" note="The tests that a new version is expected to pass.">
            <Gates gates={gates} notRun={notRun} />
            {gates.length + notRun.length === 0 && (
              <p className="note">This version has no examples to check, and no other gate applies to it.</p>
            )}
          </Section>
          {warnings.length > 0 && (
            <Section title="Warnings">
              <Warnings warnings={warnings} />
            </Section>
          )}
          {differences && <ExhibitTable exhibit={differences} />}
        </div>
        <Section title="Impact on bound business">
          {impact ? (
            <BusinessImpact business={business} impact={impact} />
          ) : (
            <Empty title="No premiums were compared">
              {review.against === null
                ? 'No other version of this book has been published.'
                : 'The two versions are in different currencies.'}
            </Empty>
          )}
        </Section>
      </div>
    </>
  );
}
