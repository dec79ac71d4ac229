import { useMemo, useState } from 'react';
import { useLoad } from '../../api/use-load.js';
import { Input } from '../../controls/inputs.js';
import { Facts, Section } from '../../controls/layout.js';
import { Faults } from '../../controls/notices.js';
import { listAt, textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { money, percent } from '../../text/format.js';
import { readNumber } from '../../text/typed.js';
import { Verdict } from '../price/verdict.js';
import { TYPING_PAUSE_MS, type Pricing } from '../use-pricing.js';
import { hasCostModel } from './applicable.js';

/** Tries a premium without touching the quote, until it is taken with a reason. */
export function Target({ pricing: { risk, assess } }: { pricing: Pricing }) {
  const { book, draft, set } = useEditor();
  const [text, setText] = useState('');
  const [reason, setReason] = useState('');
  const parsed = text.trim() ? readNumber(text) : undefined;
  const target = parsed?.value;
  const load = useMemo(() => {
    if (!risk || target === undefined || target <= 0) return undefined;
    const others = risk.commercialAdjustments?.filter((adjustment) => adjustment.target === undefined) ?? [];
    return assess({ ...risk, commercialAdjustments: [...others, { target, reason: 'Target premium' }] });
  }, [risk, target, assess]);
  const { value: tried, faults } = useLoad(load, TYPING_PAUSE_MS);
  const premium = tried?.premium;
  const isCosted = hasCostModel(book);

  function take() {
    const others = listAt(draft, ['commercialAdjustments']).filter((row) => !textAt(row, ['target']));
    set(['commercialAdjustments'], [...others, { target: text, reason }]);
    setText('');
    setReason('');
  }

  return (
    <Section
      title="Try a premium"
      note="See the effect of a target premium before you apply it to the quote."
    >
      <form
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          take();
        }}
      >
        <Input
          label={`Target premium, before tax${(risk?.share ?? 1) < 1 ? ', at 100%' : ''}`}
          className="figure"
          value={text}
          onChange={setText}
          fault={parsed?.fault ?? (target !== undefined && target <= 0 ? 'This must be above 0.' : undefined)}
        />
        <Input label="Reason for the target" wide value={reason} onChange={setReason} />
        <button className="beside" disabled={!tried || !reason.trim()}>
          Use this premium
        </button>
      </form>
      <div role="status" className="stack">
        {load && (
          <Facts
            as="tiles"
            facts={[
              [
                premium?.whole ? 'Our share of the premium' : 'Quoted premium',
                money(premium?.quoted, book.currency),
              ],
              premium?.tariff !== undefined && [
                'Difference from the tariff',
                money(premium.quoted - premium.tariff, book.currency, { signed: true }),
              ],
              isCosted && ['Adequacy', percent(premium?.adequacy)],
              isCosted && ['Expected loss ratio', percent(premium?.lossRatio)],
              isCosted && [
                'Above the marginal floor',
                money(premium && premium.quoted - premium.marginalFloor, book.currency, { signed: true }),
              ],
            ]}
          />
        )}
        {tried && <Verdict authority={tried.authority} />}
      </div>
      <Faults faults={faults} />
    </Section>
  );
}
