import { toMajor, toMoney } from '../../actuarial/money.js';
import { hasTariff, type CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { mapValues } from '../../core/records.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { hasTechnical, type ExpectedClaims, type Quote } from '../schema/quote.js';
import type { RatedBatch } from './rate.js';

export interface PortfolioSummary extends Pick<
  Quote,
  'book' | 'currency' | 'inception' | 'expected' | 'warnings'
> {
  rows: number;
  policies: number;
  priced: number;
  referred: number;
  failed: number;
  /** These and `expected` are of the policies priced. */
  exposure: number;
  premium: Record<string, number>;
}

const REASONS_SHOWN = 5;

/** Adds up a portfolio as its batches pass. */
export class PortfolioTotals {
  private readonly counts = { rows: 0, policies: 0, priced: 0, referred: 0, failed: 0, exposure: 0 };
  private readonly expected: ExpectedClaims = {
    claimCount: 0,
    attritional: 0,
    large: 0,
    catastrophe: 0,
    latent: 0,
  };
  private readonly money = { net: 0, technical: 0, quoted: 0, tax: 0, fees: 0, tariff: 0 };
  private readonly warnings: string[] = [];
  private readonly reasons: string[] = [];

  constructor(
    private readonly compiled: CompiledBook,
    private readonly inception: string,
  ) {}

  add({ rows, policies, warnings }: RatedBatch): void {
    const { counts, expected, money } = this;
    const { digits } = this.compiled;
    counts.rows += rows;
    counts.policies += policies.length;
    this.warnings.push(...warnings);
    for (const { quote, reason = '', exposure } of policies) {
      if (!quote) {
        if (counts.failed++ < REASONS_SHOWN) this.reasons.push(reason);
        continue;
      }
      counts.priced++;
      counts.exposure += exposure;
      if (quote.referrals.length > 0) counts.referred++;
      expected.claimCount += quote.expected.claimCount;
      expected.attritional += quote.expected.attritional;
      expected.large += quote.expected.large;
      expected.catastrophe += quote.expected.catastrophe;
      expected.latent += quote.expected.latent;
      money.net += toMoney(quote.premium.net, digits);
      money.technical += toMoney(quote.premium.technical, digits);
      money.quoted += toMoney(quote.premium.quoted, digits);
      money.tax += toMoney(quote.premium.tax, digits);
      money.fees += toMoney(quote.premium.fees ?? 0, digits);
      money.tariff += toMoney(quote.premium.tariff ?? 0, digits);
    }
  }

  refuseIfNonePriced(file: string): void {
    if (this.counts.priced > 0) return;
    const faults =
      this.counts.rows === 0 ? ['It has no rows to price.'] : ['No policy could be priced.', ...this.reasons];
    throw new InputError(faults.map((message) => ({ file, message })));
  }

  summary(): PortfolioSummary {
    const { book, digits } = this.compiled;
    const { net, technical, quoted, tax, fees, tariff } = this.money;
    const { failed } = this.counts;
    const premium = {
      net,
      commission: technical - net,
      technical,
      ...(hasTariff(this.compiled) && { tariff }),
      quoted,
      tax,
      ...(book.pricing?.charges && { fees }),
      payable: quoted + tax + fees,
    };
    const unpriced = `${failed} of the policies could not be priced, and are in no total. The output gives each reason.`;
    return {
      book: { name: book.name, version: book.version },
      currency: book.currency,
      inception: this.inception,
      ...this.counts,
      expected: this.expected,
      premium: mapValues(premium, (amount) => toMajor(amount, digits)),
      warnings: [...this.warnings, ...(failed > 0 ? [unpriced, ...this.reasons] : [])],
    };
  }
}

export function summaryExhibit({
  book,
  currency,
  inception,
  expected,
  premium,
  ...counts
}: PortfolioSummary): Exhibit {
  const count = (value: number) => formatCell(value, 'integer');
  const ofCosts = [
    ['Expected number of claims', expected.claimCount],
    ['Attritional claims', expected.attritional],
    ['Large claims', expected.large],
    ['Catastrophe and latent claims', expected.catastrophe + expected.latent],
    ['Net premium', premium.net],
    ['Technical premium', premium.technical],
  ];
  return {
    title: `Priced at ${inception} on book ${book.name} ${book.version}, in ${currency}`,
    columns: [
      { label: 'Figure', format: 'text' },
      { label: 'Total', format: 'money' },
    ],
    rows: [
      ['Rows read', count(counts.rows)],
      ['Policies priced', count(counts.priced)],
      ['  of which refer', count(counts.referred)],
      ['Policies not priced', count(counts.failed)],
      ['Exposure', counts.exposure],
      ...(hasTechnical({ tariff: premium.tariff, technical: premium.technical }) ? ofCosts : []),
      ...('tariff' in premium ? [['Tariff premium', premium.tariff]] : []),
      ['Quoted premium', premium.quoted],
      ['Payable', premium.payable],
    ],
  };
}
