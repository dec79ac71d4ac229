// A change is stored as the whole risk that it left. To apply it again on other terms, take what it
// altered, and alter that.
import { groupBy } from '../../core/group-by.js';
import { labelKey, quoted } from '../../core/label.js';
import { named } from '../../core/records.js';
import { isGiven } from '../exposure/items.js';
import type { Item } from '../schema/item.js';
import type { Risk } from '../schema/risk.js';
import { unitsOf } from './terms-in-force.js';

/** One thing in three risks: before the later change, after it, and as it now is before it. */
type Versions<T> = [base: T, later: T, now: T];
type Group = Record<string, unknown>;

const isGroup = (value: unknown): value is Group =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const textOf = (value: unknown) =>
  JSON.stringify(value, (_key, inner: unknown) =>
    isGroup(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  );

const isSame = (a: unknown, b: unknown) => a === b || textOf(a) === textOf(b);

/** Where both altered the same thing, the later wins and `clashes` names it. */
function merged([base, later, now]: Versions<unknown>, name: string, clashes: string[]): unknown {
  if (isSame(base, later)) return now;
  if (isSame(base, now) || isSame(later, now)) return later;
  const earlier = base ?? {};
  // A plan's keys have no meaning under another kind of plan.
  if (!isGroup(earlier) || !isGroup(later) || !isGroup(now) || later.plan !== now.plan) {
    clashes.push(name);
    return later;
  }
  const entries = Object.keys({ ...earlier, ...now, ...later }).map((key) => {
    const versions = [earlier, later, now].map((each) => named(each, key)) as Versions<unknown>;
    return [key, merged(versions, name ? `${name}.${key}` : key, clashes)] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Like rows with no id of their own are a count, so what each change added or removed is added up. */
function mergedCount([base, later, now]: Versions<Item[]>, clashes: string[]): Item[] {
  if (isSame(base, later)) return now;
  if (isSame(base, now)) return later;
  const [{ factors }] = [...now, ...later, ...base];
  const exposure = Number((unitsOf(now) + unitsOf(later) - unitsOf(base)).toPrecision(12));
  // Rows that have gone may only have been given other factors.
  if (exposure < 0 || (base.length > 0 && (now.length === 0 || later.length === 0)))
    clashes.push(`the items with ${textOf(factors ?? {})}`);
  return exposure > 0 && later.length + now.length > 0 ? [{ ...(later.at(0) ?? now[0]), exposure }] : [];
}

/** All that makes an item what it is, however its factors were typed. */
function asRated({ id, exposure, factors = {}, ...rest }: Item) {
  const given = Object.entries(factors).filter(([, value]) => isGiven(value));
  return [rest, Object.fromEntries(given.map(([name, value]) => [labelKey(name), labelKey(String(value))]))];
}

function mergedItems(lists: Versions<Item[]>, clashes: string[]): Item[] {
  const idOf = ({ id }: Item) => (id === undefined ? '' : String(id));
  const repeated = new Set(
    lists.flatMap((items) =>
      [...groupBy(items, idOf)].flatMap(([id, rows]) => (rows.length > 1 ? [id] : [])),
    ),
  );
  const isNamed = (item: Item) => idOf(item) !== '' && !repeated.has(idOf(item));
  const keyOf = (item: Item) => textOf([idOf(item), isNamed(item) || asRated(item)]);
  const [base, later, now] = lists.map((items) => groupBy(items, keyOf));
  return [...new Set([...now.keys(), ...later.keys(), ...base.keys()])].flatMap((key) => {
    const rows = [base, later, now].map((groups) => groups.get(key) ?? []) as Versions<Item[]>;
    const [any] = rows.flat();
    if (!isNamed(any)) return mergedCount(rows, clashes);
    const versions = rows.map(([item]) => item && { exposure: 1, ...item }) as Versions<Item | undefined>;
    return (merged(versions, `item ${quoted(idOf(any))}`, clashes) as Item | undefined) ?? [];
  });
}

/** What the change from `base` to `later` makes of `now`, and where the two cannot both be kept. */
export function mergeChange(base: Risk, later: Risk, now: Risk): { risk: Risk; clashes: string[] } {
  const clashes: string[] = [];
  const versions = [base, later, now];
  const terms = merged(versions.map(({ items, ...rest }) => rest) as Versions<unknown>, '', clashes) as Risk;
  const items = mergedItems(versions.map((risk) => risk.items) as Versions<Item[]>, clashes);
  return { risk: { ...terms, items }, clashes };
}
