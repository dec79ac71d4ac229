import { compileBook } from '../../book/compile/book.js';
import { hasCostModel, type RateBook } from '../../book/schema/rate-book.js';
import { sealBook } from '../../book/seal.js';
import { InputError } from '../../core/errors.js';
import { counted, formatCell } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { mapValues } from '../../core/records.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { priceWithoutWorksheet } from '../../pricing/price.js';
import { ANY_DAY } from '../any-day.js';
import { accountsOf } from '../backtest/account-years.js';
import { timelineOf } from '../backtest/periods.js';
import { missingColumns, withFactorsOf } from '../data/book-columns.js';
import { itemReader } from '../data/items.js';
import { total, type ModelData } from '../data/model-data.js';
import type { FitTask } from '../fit/fit-peril.js';
import type { FitResult } from '../fit/fit-result.js';
import { toTablePrecision } from '../fit/term-table.js';
import { costModelOf } from '../tariff-book/cost-model.js';

const PATH = 'lastBook.change';

/** Scales the claims cost, so that the latest period's renewal premium is the last book's plus `change`. */
export async function rebalance(
  fit: FitResult,
  { model, data, folder, last: whole }: Required<Omit<FitTask, 'progress' | 'isFound'>>,
  change: number,
): Promise<FitResult> {
  if (!hasCostModel(whole)) {
    const message =
      'The last book has a tariff and no cost model, so it has no technical premium to change from. Remove this key.';
    throw new InputError({ path: PATH, message });
  }
  const last = costModelOf(whole);
  const missing = await missingColumns(last, data);
  if (missing.length > 0) {
    const message = `The last book rates on ${listed(missing)}, which ${data.file} lacks, so the change cannot be measured. Keep those columns in the file, or remove this key.`;
    throw new InputError({ path: PATH, message });
  }
  const inception = model.lastBook?.inception ?? fit.book.costDate ?? last.costDate ?? ANY_DAY;
  const { periods } = timelineOf(data);
  const policies = Array.from(accountsOf(data, periods), ({ years }) => years.at(-1)!)
    .filter(({ position }) => position >= periods.length - 1)
    .map(({ rows }) => rows);
  const premiumsOn = (book: RateBook, rows = data) => technicalPremiums(book, rows, policies, inception);

  const before = await premiumsOn(last, await withFactorsOf(last, model, data, folder));
  const after = await premiumsOn(fit.book);
  const reason = before.reason ?? after.reason;
  const common = (premiums: Float64Array) =>
    premiums.filter((_, at) => !Number.isNaN(before.premiums[at] + after.premiums[at]));
  const [current, indicated] = [before, after].map(({ premiums }) => total(common(premiums)));
  if (!(current > 0)) {
    const message = `No policy of the latest period has a premium on both books, so the change cannot be measured. ${reason ?? ''}`;
    throw new InputError({ path: PATH, message });
  }
  // Premium is linear in claims cost, so two points give the scale.
  const slope = total(common((await premiumsOn(scaled(fit.book, 2))).premiums)) - indicated;
  const scale = toTablePrecision(1 + (current * (1 + change) - indicated) / slope);
  if (!(scale > 0)) {
    const message = `A change of ${formatCell(change, 'percent')} leaves nothing for claims after the other costs. Raise it.`;
    throw new InputError({ path: PATH, message });
  }

  const indicatedChange = indicated / current - 1;
  const provenance = { ...fit.book.provenance, rebalanced: { indicatedChange, change, scale } };
  const exhibit: Exhibit = {
    title: 'Rebalancing',
    columns: [
      { label: '', format: 'text' },
      { label: 'Technical premium', format: 'money' },
      { label: 'Change', format: 'percent' },
      { label: 'Multiplier on claims cost', format: 'factor' },
    ],
    rows: [
      [`Last book, ${last.version}`, current, null, null],
      ['Indicated', indicated, indicatedChange, 1],
      ['Selected', current * (1 + change), change, scale],
    ],
  };
  const skipped = policies.length - common(before.premiums).length;
  const warnings = [
    ...(Math.abs(scale - 1) > 0.01
      ? [
          `To meet \`${PATH}\`, the book expects ${formatCell(scale, 'percent')} of the claims cost that the data indicate.`,
        ]
      : []),
    ...(skipped > 0
      ? [
          `The change leaves out ${counted(skipped, 'policy', 'policies')} that a book cannot price. ${reason}`,
        ]
      : []),
  ];
  return {
    ...fit,
    book: sealBook({ ...scaled(fit.book, scale), provenance }),
    exhibits: [...fit.exhibits, exhibit],
    warnings: [...fit.warnings, ...warnings],
  };
}

/** A book at the level that its data indicated, before any target change. */
export function asIndicated(book: RateBook): RateBook {
  const { scale } = (book.provenance?.rebalanced ?? {}) as { scale?: unknown };
  return typeof scale === 'number' && scale > 0 ? scaled(book, 1 / scale) : book;
}

const scaled = (book: RateBook, scale: number): RateBook => ({
  ...book,
  perils: mapValues(book.perils, (peril) => ({
    ...peril,
    balance: toTablePrecision((peril.balance ?? 1) * scale),
  })),
});

/** NaN for a policy that the book cannot price, with the first such reason. */
async function technicalPremiums(book: RateBook, data: ModelData, policies: number[][], inception: string) {
  // Neither of these moves a technical premium, and a dated tax may not reach back to the cost date.
  const compiled = await compileBook({
    ...costModelOf(book),
    pricing: { ...book.pricing, tax: undefined, charges: undefined },
    referrals: [],
  });
  const itemAt = itemReader(data, book);
  let reason: string | undefined;
  const premiums = Float64Array.from(policies, (rows) => {
    try {
      return priceWithoutWorksheet(compiled, { inception, business: 'renewal', items: rows.map(itemAt) })
        .premium.technical;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reason ??= error.faults[0].message;
      return NaN;
    }
  });
  return { premiums, reason };
}
