// Walks from an old tariff's premiums to a new one's, changing one table or step at a time.
import { isDeepStrictEqual } from 'node:util';
import { compileBook, hasTariff, type CompiledBook } from '../../book/compile/book.js';
import type { Tariff } from '../../book/tariff/schema.js';
import { InputError } from '../../core/errors.js';
import { named } from '../../core/records.js';
import { impactOf, withShares, type Repriced } from './impact.js';
import type { Cause } from './result.js';

/** Each takes a pass over the portfolio. */
const MOST_CAUSES = 15;

type Edit = [cause: string, apply: (tariff: Tariff) => Tariff];

/** The tables and steps that both tariffs have, and that differ. */
function editsBetween(old: Tariff, { tables = {}, steps = [] }: Tariff): Edit[] {
  const ofTables = Object.entries(tables).flatMap(([name, table]): Edit[] => {
    const before = named(old.tables, name);
    if (!before || isDeepStrictEqual([before.rows, before.match], [table.rows, table.match])) return [];
    return [
      [
        `Table: ${table.label ?? name}`,
        (tariff) => ({ ...tariff, tables: { ...tariff.tables, [name]: table } }),
      ],
    ];
  });
  const ofSteps = steps.flatMap((step): Edit[] => {
    const before = old.steps!.find(({ id }) => id === step.id);
    if (!before || isDeepStrictEqual({ ...before, label: '' }, { ...step, label: '' })) return [];
    return [
      [
        `Step: ${step.label ?? step.id}`,
        (tariff) => ({ ...tariff, steps: tariff.steps!.map((each) => (each.id === step.id ? step : each)) }),
      ],
    ];
  });
  return [...ofTables, ...ofSteps];
}

/** `totalOn` gives the policies' premium on a book, or undefined if it cannot price them all. */
export async function tariffCauses(
  books: Record<'old' | 'new', CompiledBook>,
  policies: Repriced[],
  totalOn: (book: CompiledBook) => Promise<number | undefined>,
): Promise<Cause[]> {
  const { oldPremium, newPremium } = impactOf(policies);
  const areTariffs = hasTariff(books.old) && hasTariff(books.new);
  const edits = areTariffs ? editsBetween(books.old.book.tariff!, books.new.book.tariff!) : [];
  const amounts: [string, number][] = [];
  let [{ book }, reached] = [books.old, oldPremium];
  for (const [cause, apply] of edits.slice(0, MOST_CAUSES)) {
    const edited = { ...book, tariff: apply(book.tariff!) };
    // An edit that makes no sense without the others is left to the last line.
    const total = await compileBook(edited).then(totalOn, (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (total === undefined) continue;
    amounts.push([cause, total - reached]);
    [book, reached] = [edited, total];
  }
  const rest = areTariffs
    ? 'Other changes to the tariff'
    : hasTariff(books.new)
      ? 'Tariff in place of the technical premium'
      : 'Technical premium in place of the tariff';
  const causes = [...amounts, [rest, newPremium - reached] as const].map(([cause, amount]) => ({
    cause,
    amount: Number(amount.toFixed(books.new.digits)),
  }));
  return withShares(causes, oldPremium);
}
