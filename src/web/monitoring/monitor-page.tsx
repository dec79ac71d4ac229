import { useState } from 'react';
import type { MonitorQuery } from '../../server/api/monitor.js';
import type { Listing } from '../../store/records/listing.js';
import { urlOf } from '../api/client.js';
import { useGet } from '../api/use-load.js';
import { DropZone, FileButton } from '../controls/files.js';
import { Input } from '../controls/inputs.js';
import { Page, Tabs } from '../controls/layout.js';
import { Await, Empty, Warnings } from '../controls/notices.js';
import { BookFilters, useBookFilters } from '../quotes/book-filters.js';
import { useFilters, useRoute } from '../shell/route.js';
import { useSession } from '../shell/session.js';
import { readPercent } from '../text/typed.js';
import { BookReport } from './book-report.js';
import { ListingImport } from './listing-import.js';
import { ListingOutcome, Listings } from './listings.js';

function useTarget(key: string, least: number, most: number) {
  const text = useRoute().query[key]?.trim();
  const { value, fault } = text ? readPercent(text) : { value: undefined, fault: undefined };
  if (value === undefined || (value >= least && value <= most)) return { value, fault };
  return { fault: `Enter a figure from ${100 * least}% to ${100 * most}%.` };
}

export function MonitorPage() {
  const { hasRole } = useSession();
  const { query: address, setQuery } = useRoute();
  const filter = useFilters();
  const [file, setFile] = useState<File>();
  const [loaded, setLoaded] = useState<Listing>();
  const [adequacy, rateChange] = [useTarget('adequacy', 0, 3), useTarget('rateChange', -1, 1)];
  const query: MonitorQuery = {
    ...useBookFilters(),
    asAt: address.asAt,
    targetAdequacy: adequacy.value,
    targetRateChange: rateChange.value,
  };
  const report = useGet('GET /v1/monitor', { query });
  const listings = useGet('GET /v1/monitor/listings');
  const mayLoad = hasRole('actuary', 'approver');
  const take = mayLoad ? ([chosen]: File[]) => setFile(chosen) : undefined;

  function reload(listing?: Listing) {
    setLoaded(listing);
    setQuery({ asAt: undefined });
    report.reload();
    listings.reload();
  }

  return (
    <Page
      title="Monitor"
      note="Actual claims on bound policies, compared with the claims expected when they were quoted."
      actions={
        <>
          {Boolean(report.value?.books.length) && (
            <a className="button" href={urlOf('GET /v1/monitor/exhibits.xlsx', { query })}>
              Download as a workbook
            </a>
          )}
          {take && <FileButton onFiles={take}>Load a claims listing…</FileButton>}
        </>
      }
    >
      <DropZone className="stack" onFiles={take}>
        {loaded && <ListingOutcome listing={loaded} />}
        {Boolean(listings.value?.items.length) && (
          <div className="filters">
            <BookFilters />
            <Input
              label="Target adequacy"
              className="figure"
              placeholder="100%"
              fault={adequacy.fault}
              {...filter('adequacy')}
            />
            <Input
              label="Target rate change"
              className="figure"
              placeholder="0%"
              fault={rateChange.fault}
              {...filter('rateChange')}
            />
          </div>
        )}
        <Await loaded={report} keepsLatest>
          {({ books, targets, warnings }) => {
            const tabs = books.map((each) => ({
              key: `${each.book} ${each.currency}`,
              label: `${each.book}${each.findings.some(({ kind }) => kind !== 'adequacy' && kind !== 'rateChange') ? ' (drifting)' : ''}`,
              panel: <BookReport monitored={each} targets={targets} />,
            }));
            return (
              <>
                <Warnings warnings={warnings} />
                {tabs.length > 0 ? (
                  <Tabs
                    label="Books"
                    tabs={tabs}
                    chosen={address.tab}
                    onChoose={(tab) => setQuery({ tab, by: undefined })}
                  />
                ) : (
                  <Empty title="No claims to compare yet">
                    {mayLoad
                      ? 'Drop a claims listing here.'
                      : 'An actuary or an approver loads the claims listings.'}{' '}
                    Each row needs the policy's reference, the claim number, the date of loss and the amount
                    incurred.
                  </Empty>
                )}
              </>
            );
          }}
        </Await>
        {listings.value && listings.value.items.length > 0 && (
          <Listings listings={listings.value.items} mayLoad={mayLoad} onChange={reload} />
        )}
      </DropZone>
      {file && <ListingImport file={file} onLoaded={reload} onClose={() => setFile(undefined)} />}
    </Page>
  );
}
