import { toMajor, toMoney } from '../../actuarial/money.js';
import { hasTariff, type CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { mapValues } from '../../core/records.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { hasTechnical, type Quote } from '../schema/quote.js';
import type { RatedPolicy } from './rate.js';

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

/** The sums of some policies, as plain data. Money is in minor units. */
export type Sums = ReturnType<typeof emptySums>;

const emptySums = () => ({
  counts: { rows: 0, policies: 0, priced: 0, referred: 0, failed: 0, exposure: 0 },
  expected: { claimCount: 0, attritional: 0, large: 0, catastrophe: 0, latent: 0 },
  money: { net: 0, technical: 0, quoted: 0, tax: 0, fees: 0, tariff: 0 },
  /** Why the first few could not be priced. */
  reasons: [] as string[],
});

function addEach<Key extends string>(total: Record<Key, number>, part: Record<Key, number>): void {
  for (const key in total) total[key] += part[key];
}

/** Adds up a portfolio as its batches pass. */
export class PortfolioTotals {
  readonly sums = emptySums();

  constructor(
    private readonly compiled: CompiledBook,
    private readonly inception: string,
  ) {}

  add(policies: RatedPolicy[]): void {
    const { counts, expected, money, reasons } = this.sums;
    const { digits } = this.compiled;
    counts.policies += policies.length;
    for (const { quote, reason = '', exposure, rows } of policies) {
      counts.rows += rows;
      if (!quote) {
        if (counts.failed++ < REASONS_SHOWN) reasons.push(reason);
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

  /** Adds the sums of the policies that come next. */
  merge({ counts, expected, money, reasons }: Sums): void {
    const { sums } = this;
    addEach(sums.counts, counts);
    addEach(sums.expected, expected);
    addEach(sums.money, money);
    sums.reasons = [...sums.reasons, ...reasons].slice(0, REASONS_SHOWN);
  }

  refuseIfNonePriced(file: string): void {
    const { counts, reasons } = this.sums;
    if (counts.priced > 0) return;
    const problems =
      counts.rows === 0 ? ['It has no rows to price.'] : ['No policy could be priced.', ...reasons];
    throw new InputError(problems.map((message) => ({ file, message })));
  }

  summary(warnings: string[]): PortfolioSummary {
    const { counts, expected, money, reasons } = this.sums;
    const { book, digits } = this.compiled;
    const { net, technical, quoted, tax, fees, tariff } = money;
    const { failed } = counts;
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
      ...counts,
      expected,
      premium: mapValues(premium, (amount) => toMajor(amount, digits)),
      warnings: [...warnings, ...(failed > 0 ? [unpriced, ...reasons] : [])],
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
      ['  of which referred', count(counts.referred)],
      ['Policies not priced', count(counts.failed)],
      ['Exposure', counts.exposure],
      ...(hasTechnical({ tariff: premium.tariff, technical: premium.technical }) ? ofCosts : []),
      ...('tariff' in premium ? [['Tariff premium', premium.tariff]] : []),
      ['Quoted premium', premium.quoted],
      ['Payable', premium.payable],
    ],
  };
}
