import { useCallback } from 'react';
import type { Fault } from '../../core/errors.js';
import type { Quotation } from '../../server/api/quote-shapes.js';
import type { QuoteStatus } from '../../store/records/quote.js';
import { call, faultsOf } from '../api/client.js';
import { useGet, useLoad } from '../api/use-load.js';
import { Page } from '../controls/layout.js';
import { Await, Faults } from '../controls/notices.js';
import { href, useRoute } from '../shell/route.js';
import { Letter } from './letter.js';

export const QUOTABLE: QuoteStatus[] = ['draft', 'approved', 'offered', 'bound'];

function Actions({ back, to, isReady }: { back: string; to: string[]; isReady: boolean }) {
  return (
    <>
      <a className="button" href={href(to)}>
        {back}
      </a>
      <button type="button" className="primary" disabled={!isReady} onClick={() => print()}>
        Print or save as PDF
      </button>
    </>
  );
}

const NOTE = "This is the broker's copy. It shows no internal figures.";

/** Drawn from the service's quotation alone, which holds nothing internal. */
export function QuotationPage({ id }: { id: string }) {
  const revision = Number(useRoute().query.revision) || undefined;
  const quotation = useGet('GET /v1/quotes/:id/quotation', { params: { id }, query: { revision } });
  return (
    <Page
      title={`Quotation ${quotation.value?.reference ?? ''}`}
      note={revision ? `As it was issued at revision ${revision}.` : NOTE}
      actions={
        <Actions back="Back to the quote" to={['quotes', id]} isReady={quotation.value !== undefined} />
      }
    >
      <Await loaded={quotation}>{(value) => <Letter quotation={value} />}</Await>
    </Page>
  );
}

/** Every line of a submission, to go out together. */
export function SubmissionQuotationPage({ id }: { id: string }) {
  const load = useCallback(
    async (signal: AbortSignal) => {
      const {
        reference,
        quotes,
        lines = [],
      } = await call('GET /v1/submissions/:id', { params: { id }, signal });
      const letters: Quotation[] = [];
      const missing: Fault[] = lines
        .filter(({ book }) => !quotes.some((quote) => quote.book.name === book))
        .map(({ book }) => ({ message: `The line for ${book} has no quote yet.` }));
      for (const quote of quotes) {
        await call('GET /v1/quotes/:id/quotation', { params: { id: quote.id }, signal }).then(
          (letter) => letters.push(letter),
          (error) => missing.push(...faultsOf(error)),
        );
      }
      return { reference, letters, missing };
    },
    [id],
  );
  const loaded = useLoad(load);
  return (
    <Page
      title={`Quotation ${loaded.value?.reference ?? ''}`}
      note={NOTE}
      actions={
        <Actions
          back="Back to the submission"
          to={['submissions', id]}
          isReady={Boolean(loaded.value?.letters.length)}
        />
      }
    >
      <Await loaded={loaded}>
        {({ letters, missing }) => (
          <>
            <Faults faults={missing} />
            {letters.map((letter) => (
              <Letter key={letter.reference} quotation={letter} />
            ))}
          </>
        )}
      </Await>
    </Page>
  );
}
