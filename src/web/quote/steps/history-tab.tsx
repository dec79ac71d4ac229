import { useState } from 'react';
import type { Replay, StoredQuote } from '../../../server/api/quote-shapes.js';
import { call } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { useGet, usePages } from '../../api/use-load.js';
import { Section } from '../../controls/layout.js';
import { Await, Faults, Lines, Status } from '../../controls/notices.js';
import { Table } from '../../controls/table.js';
import { QuoteTable } from '../../quotes/quote-table.js';
import { href } from '../../shell/route.js';
import { instant, money } from '../../text/format.js';
import { ACTION_WORDS } from './action-words.js';

const TONES = { none: 'good', engine: '', damage: 'bad' };

export function HistoryTab({
  issued = [],
  quote: { id, currency, revision },
}: {
  quote: StoredQuote;
  issued?: { revision: number }[];
}) {
  const history = useGet('GET /v1/quotes/:id/history', { params: { id } });
  const related = usePages('GET /v1/quotes', { parent: id });
  const replaying = useAction();
  const [replay, setReplay] = useState<Replay>();
  const runReplay = async () =>
    setReplay(await call('GET /v1/quotes/:id/replay', { params: { id }, query: { revision } }));
  return (
    <>
      <Section
        title="History"
        actions={
          <button type="button" onClick={() => replaying.run(runReplay)}>
            Verify the stored price
          </button>
        }
      >
        <Faults faults={replaying.faults} />
        {replay && (
          <div role="status" className={`notice ${TONES[replay.cause ?? 'none']}`}>
            <strong>
              The quote was recalculated on its own version of the book, and the result{' '}
              {replay.matches ? 'matches' : 'differs from'} the stored one.
            </strong>
            {replay.cause === 'engine' && (
              <p>
                Ratebook has changed since: the quote was priced on {replay.pricedOn ?? 'an earlier release'},
                and this is {replay.replayedOn}. The stored price still applies.
              </p>
            )}
            {replay.cause === 'damage' && <p>The stored quote is damaged. Tell your administrator.</p>}
            {!replay.matches && <Lines lines={replay.differences} />}
          </div>
        )}
        <Await loaded={history}>
          {({ items }) => (
            <Table
              label="History"
              rows={items.toReversed()}
              columns={[
                {
                  label: 'Revision',
                  cell: (each) => (
                    <a href={href(['quotes', id], { revision: each.revision })}>Revision {each.revision}</a>
                  ),
                },
                { label: 'When', cell: ({ updatedAt }) => instant(updatedAt) },
                {
                  label: 'Action',
                  kind: 'prose',
                  cell: ({ action, updatedBy }) => `${ACTION_WORDS[action]} by ${updatedBy}`,
                },
                { label: 'Status', cell: ({ status }) => <Status of={status} /> },
                { label: 'Premium', kind: 'figure', cell: ({ quoted }) => money(quoted, currency) },
                {
                  label: 'Ratebook release',
                  cell: ({ release }) => release && <span title={release}>{release.split('+')[0]}</span>,
                },
                { label: 'Note', kind: 'prose', cell: ({ note }) => note },
                issued.length > 0 && {
                  label: 'Quotation',
                  cell: (each) =>
                    issued.some(({ revision }) => revision === each.revision) && (
                      <a href={href(['quotes', id, 'quotation'], { revision: each.revision })}>As issued</a>
                    ),
                },
              ]}
            />
          )}
        </Await>
      </Section>
      <Await loaded={related} keepsLatest>
        {({ items, more }) =>
          items.length > 0 && (
            <Section title="Changes and renewals">
              <QuoteTable quotes={items} more={more} isBrief />
            </Section>
          )
        }
      </Await>
    </>
  );
}
