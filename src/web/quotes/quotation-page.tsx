import type { Item } from '../../pricing/schema/risk.js';
import type { Quotation } from '../../server/api/quote-shapes.js';
import { useGet } from '../api/use-load.js';
import { Facts, Page, type Fact } from '../controls/layout.js';
import { Await } from '../controls/notices.js';
import { Table, type TableColumn } from '../controls/table.js';
import { chargeFacts, depositFacts } from '../quote/price/premium-facts.js';
import { href } from '../shell/route.js';
import { date, inWords, money, period, quantity } from '../text/format.js';
import { itemTermsInWords, termsInWords, withOverrides } from './terms-in-words.js';

const HEADINGS = { indication: 'Indication', offer: 'Quotation', bound: 'Confirmation of cover' };

/** Drawn from the service's quotation alone, which holds nothing internal. */
export function QuotationPage({ id }: { id: string }) {
  const quotation = useGet('GET /v1/quotes/:id/quotation', { params: { id } });
  return (
    <Page
      title={`Quotation ${quotation.value?.reference ?? ''}`}
      note="For the broker. It shows nothing internal."
      actions={
        <>
          <a className="button" href={href(['quotes', id])}>
            Back to the quote
          </a>
          <button type="button" className="primary" disabled={!quotation.value} onClick={() => print()}>
            Print or save as PDF
          </button>
        </>
      }
    >
      <Await loaded={quotation}>{(value) => <Letter quotation={withOverrides(value)} />}</Await>
    </Page>
  );
}

const valueInWords = (value: unknown) =>
  typeof value === 'number' && value >= 1e4 ? quantity(value) : String((value as string | null) ?? '');

const factorFacts = (factors: object = {}) =>
  Object.entries(factors).map(([name, value]): [string, string] => [inWords(name), valueInWords(value)]);

function Letter({ quotation }: { quotation: Quotation }) {
  const { standing, kind, currency, premium, options, items, effective } = quotation;
  const amount = (value: number) => money(value, currency);
  const unit = inWords(quotation.exposureUnit ?? 'units');
  const factors = [...new Set(items.flatMap((item) => Object.keys(item.factors ?? {})))];
  const particulars: Fact[] = [
    ['Insured', quotation.account ?? 'To be advised'],
    quotation.broker !== undefined && ['Broker', quotation.broker],
    ['Product', inWords(quotation.product)],
    ['Period, both days included', period(quotation.inception, quotation.expiry)],
    effective !== undefined && [
      `${inWords(kind)} ${quotation.settlement ? 'as at' : 'from'}`,
      date(effective),
    ],
    quotation.perils.join() !== 'all' && ['Perils', quotation.perils.map(inWords).join(', ')],
    [
      items.some(({ from, to }) => from ?? to) ? `${unit}, on average over the period` : unit,
      quantity(quotation.exposure),
    ],
    ...factorFacts(quotation.factors).map(([label, value]): Fact => [
      label,
      factors.map(inWords).includes(label) ? `${value}, unless the schedule says otherwise` : value,
    ]),
    ...termsInWords(quotation.terms, currency),
  ];

  return (
    <article className="letter">
      <header>
        <h2>
          {HEADINGS[standing]} {quotation.reference}
        </h2>
        <p className="note">
          {standing === 'indication' && 'This is an indication of price, and not an offer of cover. '}
          {standing === 'offer' && `Open for acceptance until ${date(quotation.validUntil)}. `}
          Underwriter: {quotation.underwriter}
        </p>
      </header>
      <Facts facts={particulars} />
      <h3>{!effective ? 'Premium' : premium.quoted < 0 ? 'Return premium' : 'Additional premium'}</h3>
      <Facts
        facts={[
          ...(quotation.settlement ?? []).map((step): Fact => [step.label, amount(step.amount)]),
          premium.whole && ['Premium at 100%', amount(premium.whole.quoted)],
          [
            `${quotation.settlement ? 'Balance after what has been charged' : premium.adjustable ? 'Deposit premium' : 'Premium'}${quotation.terms.share === undefined ? '' : ', our share'}`,
            amount(premium.quoted),
          ],
          ...chargeFacts(premium, currency),
          ['Total payable', <strong>{amount(premium.payable)}</strong>],
          ['Due to the broker, within the premium', amount(premium.commission)],
          ...(premium.adjustable ? depositFacts(premium.adjustable, currency) : []),
        ]}
      />
      {options.length > 0 && standing !== 'bound' && (
        <>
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
                  [...termsInWords(option.terms, currency), ...factorFacts(option.factors)]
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
        </>
      )}
      <h3>Schedule</h3>
      <Table<Item>
        label="Schedule"
        rows={items}
        isWhole
        columns={[
          items.some(({ id }) => id !== undefined) && { label: 'Reference', cell: ({ id }) => id },
          { label: unit, kind: 'figure', cell: ({ exposure = 1 }) => quantity(exposure, 4) },
          ...factors.map((name): TableColumn<Item> => ({
            label: inWords(name),
            kind: items.some((item) => typeof item.factors?.[name] === 'number') ? 'figure' : 'prose',
            cell: (item) =>
              item.factors && Object.hasOwn(item.factors, name) && valueInWords(item.factors[name]),
          })),
          items.some((item) => itemTermsInWords(item, currency)) && {
            label: 'Own terms',
            kind: 'prose',
            cell: (item) => itemTermsInWords(item, currency),
          },
        ]}
      />
    </article>
  );
}
