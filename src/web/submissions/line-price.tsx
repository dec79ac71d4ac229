import { useMemo } from 'react';
import type { RiskInput } from '../../pricing/schema/risk.js';
import { call, randomKey } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useLoad } from '../api/use-load.js';
import { Facts } from '../controls/layout.js';
import { Faults, Lines } from '../controls/notices.js';
import { toDraft } from '../draft/convert.js';
import type { DraftGroup } from '../draft/draft.js';
import { Verdict } from '../quote/price/verdict.js';
import { go, href } from '../shell/route.js';
import { money, percent } from '../text/format.js';
import { withLine } from './content.js';
import { lineDraftId } from './start.js';
import type { LineProps } from './use-submission.js';

export function LinePrice({ editing, line, risk: read }: LineProps & { risk?: RiskInput }) {
  const { saved, content, change, save } = editing;
  const { client, broker } = content;
  const risk = useMemo(
    () => read && { ...read, account: client ?? read.account, broker: broker ?? read.broker },
    [read, client, broker],
  );
  const priced = useLoad(
    useMemo(() => read && ((signal: AbortSignal) => call('POST /v1/assess', { body: read, signal })), [read]),
  );
  const idempotencyKey = useMemo(() => risk && randomKey(), [risk]);
  const action = useAction();
  async function createQuote() {
    await save();
    const { id } = await call('POST /v1/quotes', {
      body: risk,
      query: { submission: saved.id },
      idempotencyKey,
    });
    go(href(['quotes', id]));
  }
  async function edit() {
    change((last) => withLine(last, line.book, () => ({ draft: toDraft(risk) as DraftGroup })));
    await save();
    go(href(['drafts', lineDraftId(saved.id, line.book)]));
  }
  const quote = priced.value;
  const amount = (value: number) => money(value, quote!.currency);
  const against = (value: number) =>
    `${amount(value)} (${percent((quote!.premium.whole ?? quote!.premium).quoted / value - 1, { signed: true })})`;
  return (
    <div className="stack" data-price={quote ? 'current' : 'none'}>
      {quote ? (
        <>
          <Facts
            as="tiles"
            facts={[
              [
                quote.premium.whole ? 'Our share of the premium' : 'Premium',
                <output>{amount(quote.premium.quoted)}</output>,
              ],
              ['Payable with tax', amount(quote.premium.payable)],
              line.expiringPremium !== undefined && [
                'Compared with the expiring premium',
                against(line.expiringPremium),
              ],
              line.targetPremium !== undefined && [
                "Compared with the broker's target",
                against(line.targetPremium),
              ],
            ]}
          />
          <Verdict authority={quote.authority} />
          {quote.warnings.length > 0 && (
            <div className="notice">
              <Lines lines={quote.warnings} />
            </div>
          )}
        </>
      ) : (
        !priced.faults && <p className="loading">Pricing…</p>
      )}
      <Faults faults={priced.faults ?? action.faults} />
      <div className="spaced">
        <button
          type="button"
          className="primary"
          disabled={!quote}
          aria-busy={action.busy}
          onClick={() => action.busy || action.run(createQuote)}
        >
          Save as a quote
        </button>
        {priced.faults && (
          <button type="button" onClick={() => action.run(edit)}>
            Fix the errors in the quote form
          </button>
        )}
      </div>
    </div>
  );
}
