import { counted } from '../../../core/format.js';
import { movementNotes, movementSteps, type Movement } from '../../../pricing/schema/movement.js';
import { hasTechnical, SIMULATED } from '../../../pricing/schema/quote.js';
import type { Assessment, StoredQuote } from '../../../server/api/quote-shapes.js';
import { Facts } from '../../controls/layout.js';
import { Lines } from '../../controls/notices.js';
import { listAt, textAt } from '../../draft/draft.js';
import { useEditor } from '../../draft/editor.js';
import { date, inWords, money, percent, period, quantity, statedPercent } from '../../text/format.js';
import { unitName } from '../risk/factors.js';
import type { Pricing } from '../use-pricing.js';
import { FaultList } from './fault-list.js';
import { chargeFacts, depositFacts } from './premium-facts.js';
import { Referred, Verdict } from './verdict.js';
import { NoPrice } from './when-priced.js';

const UNDECIDED = ['draft', 'approved'];

interface Props {
  pricing: Pricing;
  /** Where the price is the stored one. */
  stored?: StoredQuote;
  onGoTo: (path: string) => void;
}

export function PricePanel({ pricing, stored, onGoTo }: Props) {
  const { current, outdated, faults } = pricing;
  const shown = current ?? outdated;
  const state = current ? 'current' : outdated ? 'outdated' : 'none';
  return (
    <aside className="price" aria-label="Price" data-price={state} tabIndex={0}>
      <div role="status">
        {shown ? <Headline quote={shown} isOutdated={!current} /> : <NoPrice pricing={pricing} />}
      </div>
      {faults.length > 0 && <FaultList faults={faults} onGoTo={onGoTo} retry={pricing.retry} />}
      {shown && (
        <div className="stack" inert={!current}>
          {stored?.status === 'referred' ? (
            <Referred quote={stored} />
          ) : (
            (!stored || stored.approval || UNDECIDED.includes(stored.status)) && (
              <Verdict authority={shown.authority} approver={stored?.approval?.by} />
            )
          )}
          {shown.movement && <MovementFigures movement={shown.movement} currency={shown.currency} />}
          <Figures quote={shown} />
          {shown.warnings.length > 0 && (
            <details className="notice" open>
              <summary>{counted(shown.warnings.length, 'warning')}</summary>
              <Lines lines={shown.warnings} />
            </details>
          )}
          <p className="note">
            {period(shown.inception, shown.expiry)}
            <br />
            Book {shown.book.name}, version <code>{shown.book.version}</code>
          </p>
          {shown.simulated && <p className="note">{SIMULATED}</p>}
        </div>
      )}
    </aside>
  );
}

function Headline({
  quote: { movement, premium, currency },
  isOutdated,
}: {
  quote: Assessment;
  isOutdated: boolean;
}) {
  const quoted = premium.whole
    ? `Our ${statedPercent(premium.whole.share)} of the premium`
    : premium.adjustable
      ? 'Deposit premium'
      : 'Quoted premium';
  const what = !movement ? quoted : movement.premium < 0 ? 'Return premium' : 'Additional premium';
  return (
    <div className="headline">
      <h2>{isOutdated ? 'Out of date: repricing…' : what}</h2>
      <output aria-live="off" aria-hidden={isOutdated} aria-label={what}>
        {money(Math.abs(movement?.premium ?? premium.quoted), currency)}
      </output>
    </div>
  );
}

function MovementFigures({ movement, currency }: { movement: Movement; currency: string }) {
  const amount = (value: number) => money(value, currency);
  return (
    <>
      <Facts
        facts={[
          [movement.declared ? 'Figures as at' : 'Takes effect', date(movement.effective)],
          ...movementSteps(movement).map(([label, value]): [string, string] => [label, amount(value)]),
          movement.minimumRetained !== 0 && ['Minimum premium retained', amount(movement.minimumRetained)],
          movement.movementCost !== 0 && ['Endorsement or cancellation fee', amount(movement.movementCost)],
          ...chargeFacts(movement, currency),
          ['Payable now', <strong>{amount(movement.payable)}</strong>],
        ]}
      />
      {movementNotes(movement).map((note) => (
        <p key={note} className="note">
          {note}
        </p>
      ))}
      <h3>For the full term</h3>
    </>
  );
}

function Figures({
  quote: { premium, expected, exposure, currency, renewal, experience, authority },
}: {
  quote: Assessment;
}) {
  const { book, draft } = useEditor();
  const hasDates = listAt(draft, ['items']).some((item) => textAt(item, ['from']) || textAt(item, ['to']));
  const amount = (value: number) => money(value, currency);
  const isCosted = hasTechnical(premium);
  const claims = expected.attritional + expected.large + expected.catastrophe + expected.latent;
  return (
    <>
      <Facts
        facts={[
          isCosted && [
            'Technical premium',
            amount(premium.technical),
            'The premium that pays for the expected claims, expenses, profit and commission.',
          ],
          premium.tariff !== undefined && ['Tariff premium', amount(premium.tariff)],
          premium.capped !== undefined && ['After the renewal cap', amount(premium.capped)],
          ['Quoted premium', amount(premium.quoted)],
          ...chargeFacts(premium, currency),
          ['Payable', <strong>{amount(premium.payable)}</strong>],
          premium.whole && ['Premium at 100%', amount(premium.whole.quoted)],
        ]}
      />
      {premium.adjustable && <Facts facts={depositFacts(premium.adjustable, currency)} />}
      <Facts
        facts={[
          isCosted && [
            'Adequacy',
            percent(premium.adequacy),
            'The quoted premium divided by the technical premium.',
          ],
          isCosted && [
            'Expected loss ratio',
            percent(premium.lossRatio),
            'The expected claims divided by the quoted premium.',
          ],
          authority.demands.discount >= 0.0005 && [
            'Discount given',
            percent(authority.demands.discount),
            'The largest discount on this quote or any of its options. It is checked against your authority.',
          ],
          renewal && ['Rate change', percent(renewal.rateChange, { signed: true })],
          experience?.length === 1 && [
            experience[0].severityWeight === undefined ? 'Credibility' : 'Frequency credibility',
            percent(experience[0].weight),
            "The weight given to the risk's own claims experience, against the book's rates.",
          ],
          isCosted && ['Expected claims', amount(claims)],
          isCosted && [
            'Marginal floor',
            amount(premium.marginalFloor),
            "The premium that covers this policy's own claims and costs, and leaves nothing for overheads or profit.",
          ],
          ['Due to the broker', amount(premium.commissionDue)],
          [`${inWords(unitName(book))}${hasDates ? ', on average' : ''}`, quantity(exposure)],
          exposure > 1 && ['Premium per unit', amount(premium.quoted / exposure)],
        ]}
      />
    </>
  );
}
