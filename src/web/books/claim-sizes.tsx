import type { RateBook } from '../../book/schema/rate-book.js';
import { useGet } from '../api/use-load.js';
import { Await, Empty } from '../controls/notices.js';
import { ExhibitTable } from '../controls/table.js';

/** What a version's claim sizes come to: each class's large-claim load, limit factors and excess credits. */
export function ClaimSizes({ book: { name, version, currency } }: { book: RateBook }) {
  const tables = useGet('GET /v1/books/:name/versions/:version/cover-tables', { params: { name, version } });
  return (
    <Await loaded={tables}>
      {({ exhibits }) =>
        exhibits.length === 0 ? (
          <Empty title="This book has no claim sizes">It prices only its own excess and limit.</Empty>
        ) : (
          <>
            <p className="note">Limits and excesses are in {currency}.</p>
            {exhibits.map((exhibit) => (
              <ExhibitTable key={exhibit.title} exhibit={exhibit} />
            ))}
          </>
        )
      }
    </Await>
  );
}
