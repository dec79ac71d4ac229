import { branchesOf, childOf, likeliestBranch, type Keywords } from '../../core/schema/json-schema.js';
import type { Path } from '../../core/schema/origin.js';
import { isFraction } from '../../core/schema/types.js';
import { Pricing } from '../schema/pricing.js';
import { hasCostModel, type RateBook } from '../schema/rate-book.js';
import { pointerTo } from './pointer.js';
import type { Figure } from './schema.js';

/** Loadings that can be adjusted even where the book does not state them. */
const OF_COSTS = ['claimsHandling', 'perPolicy', 'expenses', 'profit'] as const;
const OF_ANY_BOOK = ['commission', 'minimumPremium'] as const;

/** Shares that their schemas do not mark as such, since they may be negative or near 1. */
const SHARES = ['profit', 'profitByClass', 'loading', 'percentile'];
/** A key whose values are under the user's own names. */
const NAMED = ['rates', 'shares'];

const inWords = (key: string) => key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** An entry of a list goes by its own name or date, if it has one. */
function entryName(entry: unknown, at: number): string {
  const { label, name, id, from } = Object(entry) as Partial<Record<string, string>>;
  return label ?? name ?? id ?? (from ? `from ${from}` : `no. ${at + 1}`);
}

function* numbersIn(value: unknown, schema: Keywords, path: Path, names: string[]): Generator<Figure> {
  const branch = likeliestBranch(branchesOf(schema), value ?? 0) ?? schema;
  if (typeof value === 'number' || value === null) {
    const label = names.join(', ');
    const isShare = isFraction(branch) || [path[1], path.at(-1)].some((key) => SHARES.includes(String(key)));
    yield {
      id: pointerTo(path),
      label: label[0].toUpperCase() + label.slice(1),
      value,
      format: isShare && path.at(-2) !== 'rates' ? 'percent' : 'number',
    };
  } else if (Array.isArray(value)) {
    for (const [at, entry] of value.entries())
      yield* numbersIn(entry, childOf(branch, at) ?? {}, [...path, at], [...names, entryName(entry, at)]);
  } else if (typeof value === 'object') {
    const isNamed = NAMED.includes(String(path.at(-1)));
    for (const [key, inner] of Object.entries(value)) {
      // Decimal places are a rule, and not a figure.
      if (key === 'round' && !isNamed) continue;
      yield* numbersIn(
        inner,
        childOf(branch, key) ?? {},
        [...path, key],
        [...names, isNamed ? key : inWords(key)],
      );
    }
  }
}

/** Every number under `pricing`, so that a new loading needs no code here. */
export function loadingFigures(book: RateBook): Figure[] {
  const { pricing = {} } = book;
  const usual = [...(hasCostModel(book) ? OF_COSTS : []), ...OF_ANY_BOOK].filter(
    (key) => key !== 'profit' || !pricing.capital,
  );
  const offered = { ...Object.fromEntries(usual.map((key) => [key, null])), ...pricing };
  return [...numbersIn(offered, Pricing, ['pricing'], [])];
}
