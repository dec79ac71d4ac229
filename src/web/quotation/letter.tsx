import { named } from '../../core/records.js';
import { SIMULATED } from '../../pricing/schema/quote.js';
import type { Quotation } from '../../server/api/quote-shapes.js';
import { Facts, type Fact } from '../controls/layout.js';
import { Table } from '../controls/table.js';
import { chargeFacts, depositFacts } from '../quote/price/premium-facts.js';
import { date, inWords, money, period, quantity } from '../text/format.js';
import { withOverrides, ItemTable, valueInWords } from './item-table.js';
import { termsInWords } from './terms-in-words.js';
// The quotation as the broker gets it.

const HEADINGS = { indication: 'Indication', offer: 'Quotation', bound: 'Confirmation of cover' };

export function Letter({ quotation: given }: { quotation: Quotation }) {
  const quotation = withOverrides(given);
  const { standing, kind, currency, premium, options, items, effective, insurer, labels, issued } = quotation;
  const amount = (value: number) => money(value, currency);
  const unit = inWords(quotation.exposureUnit ?? 'units');
  const factorName = (name: string) => inWords(named(labels.factors, name) ?? name);
  const perilName = (name: string) => named(labels.perils, name) ?? inWords(name);
  const factorFacts = (factors: object = {}) =>
    Object.entries(factors).map(([name, value]): [string, string] => [factorName(name), valueInWords(value)]);
  const varies = (name: string) => items.some(({ factors }) => (named(factors, name) ?? '') !== '');
  const clauses = (wanted: string) =>
    quotation.conditions.filter((each) => each.kind === wanted).map(({ text }) => text);
  const hasPerils = quotation.perils.some((peril) => peril !== 'all' || named(labels.perils, peril));

  return (
    <article className="letter">
      <header>
        <div>
          <h2>
            {HEADINGS[standing]} {quotation.reference}
          </h2>
          <p>{quotation.title ?? inWords(quotation.product)}</p>
        </div>
        {insurer && (
          <address>
            <strong>{insurer.name}</strong>
            <br />
            {insurer.address}
          </address>
        )}
      </header>
      <p className="note">
        {quotation.simulated && <strong>{SIMULATED} </strong>}
        {standing === 'indication' && 'This is an indication of price, and not an offer of cover. '}
        {issued && `Issued on ${date(issued.on)}. `}
        {standing === 'offer' && `Open for acceptance until ${date(quotation.validUntil)}. `}
        Underwriter: {quotation.underwriter}
      </p>
      {quotation.movements && (
        <p>
          <strong>This is the cover as it was first bound.</strong> There is a separate confirmation for each
          later transaction:{' '}
          {quotation.movements.map(({ kind, effective }) => `the ${kind} of ${date(effective)}`).join('; ')}.
        </p>
      )}
      <Facts
        facts={[
          ['Insured', quotation.account ?? 'To be advised'],
          quotation.address !== undefined && ['Address', quotation.address],
          quotation.business !== undefined && ['Business', quotation.business],
          quotation.broker !== undefined && ['Broker', quotation.broker],
          ['Period, both days included', period(quotation.inception, quotation.expiry)],
          effective !== undefined && [
            `${inWords(kind)} ${quotation.settlement ? 'as at' : 'from'}`,
            date(effective),
          ],
        ]}
      />
      <h3>Cover</h3>
      <Facts
        facts={[
          hasPerils && ['Perils', quotation.perils.map(perilName).join('; ')],
          [
            items.some(({ from, to }) => from ?? to) ? `${unit}, on average over the period` : unit,
            quantity(quotation.exposure),
          ],
          ...factorFacts(
            Object.fromEntries(Object.entries(quotation.factors ?? {}).filter(([name]) => !varies(name))),
          ),
          ...termsInWords(quotation.terms, currency, perilName),
        ]}
      />
      <section>
        <h3>{!effective ? 'Premium' : premium.quoted < 0 ? 'Return premium' : 'Additional premium'}</h3>
        <div className="amounts">
          <Facts
            facts={[
              ...(quotation.settlement ?? []).map((step): Fact => [step.label, amount(step.amount)]),
              premium.whole && ['Premium at 100%', amount(premium.whole.quoted)],
              [
                `${quotation.settlement ? 'Balance after premium already charged' : premium.adjustable ? 'Deposit premium' : 'Premium'}${quotation.terms.share === undefined ? '' : ', our share'}`,
                amount(premium.quoted),
              ],
              ...chargeFacts(premium, currency),
              ['Total payable', <strong>{amount(premium.payable)}</strong>],
              ['Due to the broker (included in the premium)', amount(premium.commission)],
              ...(premium.adjustable ? depositFacts(premium.adjustable, currency) : []),
            ]}
          />
        </div>
      </section>
      {options.length > 0 && standing !== 'bound' && (
        <section>
          <h3>Other terms available</h3>
          <Table<Quotation['options'][number]>
            label="Other terms available"
            rows={options}
            columns={[
              { label: 'Option', kind: 'prose', cell: ({ name }) => name },
              {
                label: 'Differences',
                kind: 'prose',
                cell: (option) =>
                  [...termsInWords(option.terms, currency, perilName), ...factorFacts(option.factors)]
                    .map((line) => line.join(': '))
                    .join('. '),
              },
              { label: 'Premium', kind: 'figure', cell: (option) => amount(option.premium.quoted) },
              {
                label: premium.fees ? 'Tax and fees' : 'Tax',
                kind: 'figure',
                cell: (option) => amount(option.premium.tax + (option.premium.fees ?? 0)),
              },
              { label: 'Payable', kind: 'figure', cell: (option) => amount(option.premium.payable) },
            ]}
          />
        </section>
      )}
      <Clauses title="Conditions" clauses={clauses('condition')} />
      <Clauses
        title="Subjectivities"
        lead="These terms are subject to our receiving and accepting:"
        clauses={clauses('subjectivity')}
      />
      {quotation.wording.length > 0 && <h3>General</h3>}
      {quotation.wording.map((paragraph, at) => (
        <p key={at}>{paragraph}</p>
      ))}
      <h3>Schedule</h3>
      <ItemTable
        {...{ items, unit, currency, factorName, perilName }}
        shared={quotation.factors}
        premiums={quotation.itemPremiums}
        premiumLabel={premium.whole ? 'Premium, our share' : 'Premium'}
        mostDetails={2}
        isWhole
      />
      {quotation.itemPremiums && (
        <p className="note">Premiums are before tax and fees, and are for each row's days on cover.</p>
      )}
      {insurer?.footer && <footer className="note">{insurer.footer}</footer>}
    </article>
  );
}

function Clauses({ title, lead, clauses }: { title: string; lead?: string; clauses: string[] }) {
  if (clauses.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      {lead && <p>{lead}</p>}
      <ol>
        {clauses.map((text, at) => (
          <li key={at}>{text}</li>
        ))}
      </ol>
    </section>
  );
}
