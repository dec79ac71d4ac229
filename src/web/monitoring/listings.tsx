import { useState } from 'react';
import { counted } from '../../core/format.js';
import { unmatchedExhibit } from '../../monitor/exhibits.js';
import type { Listing, ListingSummary } from '../../store/records/listing.js';
import { call } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { Dialog } from '../controls/dialog.js';
import { ExhibitTable } from '../controls/exhibit-table.js';
import { Section } from '../controls/layout.js';
import { Await, Status, Warnings } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { useRoute } from '../shell/route.js';
import { date, instant, quantity } from '../text/format.js';

export function ListingOutcome({ listing: { file, matched, unmatched, warnings } }: { listing: Listing }) {
  return (
    <div className="stack" role="status">
      <p className="notice good">
        {file}: {counted(matched.claimCount, 'claim')} loaded, totalling {quantity(matched.incurred, 0)}.
      </p>
      <Warnings warnings={warnings} />
      {unmatched.claimCount > 0 && <ExhibitTable exhibit={unmatchedExhibit(unmatched)} />}
    </div>
  );
}

function Details({ id, onClose }: { id: string; onClose: () => void }) {
  const listing = useGet('GET /v1/monitor/listings/:id', { params: { id } });
  return (
    <Dialog wide title="Claims listing" onClose={onClose}>
      <Await loaded={listing}>{(value) => <ListingOutcome listing={value} />}</Await>
    </Dialog>
  );
}

export function Listings({
  listings,
  mayLoad,
  onChange,
}: {
  listings: ListingSummary[];
  mayLoad: boolean;
  onChange: () => void;
}) {
  const { query, setQuery } = useRoute();
  const [shown, setShown] = useState<string>();
  const [withdrawn, setWithdrawn] = useState<ListingSummary>();
  const inUse = listings.find(({ asAt, withdrawnAt }) => !withdrawnAt && asAt <= (query.asAt ?? '9999'));
  const button = (words: string, listing: ListingSummary, onClick: () => void) => (
    <button
      type="button"
      className="link"
      aria-label={`${words}: ${listing.file}, ${date(listing.asAt)}`}
      onClick={onClick}
    >
      {words}
    </button>
  );
  return (
    <Section
      title="Claims listings"
      note="Each claim is counted once, using its figures from the latest listing."
    >
      <Table<ListingSummary>
        label="Claims listings"
        rows={listings}
        columns={[
          { label: 'Figures as at', cell: ({ asAt }) => date(asAt) },
          {
            label: 'File',
            kind: 'prose',
            cell: ({ file, complete }) => `${file}${complete ? ' (complete)' : ''}`,
          },
          { label: 'Books', kind: 'prose', cell: ({ books }) => books.join(', ') },
          { label: 'Loaded', cell: ({ createdBy, createdAt }) => `${createdBy}, ${instant(createdAt)}` },
          {
            label: 'Actions',
            kind: 'buttons',
            cell: (listing) => (
              <span className="spaced">
                {listing.withdrawnAt ? (
                  <Status of="withdrawn" />
                ) : listing.asAt === inUse?.asAt ? (
                  <span className="note">Shown above</span>
                ) : (
                  button('Show as at this date', listing, () => setQuery({ asAt: listing.asAt }))
                )}
                {mayLoad && button('Details', listing, () => setShown(listing.id))}
                {mayLoad && !listing.withdrawnAt && button('Withdraw', listing, () => setWithdrawn(listing))}
              </span>
            ),
          },
        ]}
      />
      {shown && <Details id={shown} onClose={() => setShown(undefined)} />}
      {withdrawn && (
        <Dialog
          title={`Withdraw ${withdrawn.file}`}
          onClose={() => setWithdrawn(undefined)}
          submit={{
            label: 'Withdraw',
            run: () =>
              call('POST /v1/monitor/listings/:id/withdraw', { params: { id: withdrawn.id } }).then(() =>
                onChange(),
              ),
          }}
        >
          <p>Its figures will no longer be used. Renewals already drafted from it do not change.</p>
        </Dialog>
      )}
    </Section>
  );
}
