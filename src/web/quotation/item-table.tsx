// A schedule with each item's premium, for the screen and for the quotation.
import { minorDigits, toMajor, toMinor } from '../../actuarial/money.js';
import type { FactorValues } from '../../book/schema/examples.js';
import { named, withoutNames } from '../../core/records.js';
import { sumOf } from '../../core/sum-of.js';
import type { Item } from '../../pricing/schema/item.js';
import type { Risk } from '../../pricing/schema/risk.js';
import { Table, type TableColumn } from '../controls/table.js';
import { money, quantity } from '../text/format.js';
import { itemTermsInWords } from './terms-in-words.js';

export const valueInWords = (value: unknown): string =>
  typeof value === 'number' && value >= 1e4 ? quantity(value) : String((value as string | null) ?? '');

interface Props {
  items: Item[];
  shared?: FactorValues;
  premiums?: number[];
  premiumLabel: string;
  unit: string;
  currency: string;
  factorName: (name: string) => string;
  perilName?: (name: string) => string;
  mostDetails: number;
  isWhole?: boolean;
}

/** The details that say what an item is. The rest, such as a broker's notes, are not for a quotation. */
const DESCRIBES = /\b(make|model|manufacturer|description|address)\b/i;

export function ItemTable({
  items,
  shared,
  premiums,
  unit,
  currency,
  factorName,
  perilName,
  ...props
}: Props) {
  const keysOf = (key: 'factors' | 'details') => [
    ...new Set(items.flatMap((item) => Object.keys(item[key] ?? {}))),
  ];
  const valueOf = (item: Item, name: string) => {
    const own = named(item.factors, name) ?? '';
    return own === '' ? named(shared, name) : own;
  };
  const details = keysOf('details')
    .filter((name) => DESCRIBES.test(name))
    .slice(0, props.mostDetails);
  const digits = minorDigits(currency);
  const hasIds = items.some(({ id }) => id !== undefined);
  const column = (
    label: string,
    kind: TableColumn<number>['kind'],
    cell: (item: Item, at: number) => string,
    total = '',
  ): TableColumn<number> => ({
    label,
    kind,
    cell: (at) => (at < 0 ? total : cell(items[at], at)),
  });
  const ownTerms = (item: Item) => itemTermsInWords(item, currency, perilName);
  return (
    <Table<number>
      label="Schedule"
      rows={[...items.keys()]}
      totals={premiums && items.length > 1 ? [-1] : undefined}
      isWhole={props.isWhole}
      columns={[
        column(
          hasIds ? 'Reference' : 'Item',
          items.some(({ id = '' }) => String(id).length > 12) ? 'prose' : undefined,
          ({ id }, at) => String(id ?? (hasIds ? '' : at + 1)),
          'Total',
        ),
        details.length > 0 &&
          column('Description', 'prose', (item) =>
            details
              .map((name) => named(item.details, name))
              .filter(Boolean)
              .join(' '),
          ),
        items.some(({ exposure = 1 }) => exposure !== 1) &&
          column(unit, 'figure', ({ exposure = 1 }) => quantity(exposure, 4)),
        ...keysOf('factors').map((name) =>
          column(
            factorName(name),
            items.some((item) => typeof valueOf(item, name) === 'number')
              ? 'figure'
              : items.some((item) => valueInWords(valueOf(item, name)).length > 16)
                ? 'prose'
                : undefined,
            (item) => valueInWords(valueOf(item, name)),
          ),
        ),
        items.some(ownTerms) && column('Own terms', 'prose', ownTerms),
        premiums !== undefined &&
          column(
            props.premiumLabel,
            'figure',
            (_, at) => money(premiums[at], currency),
            money(
              toMajor(
                sumOf(premiums, (each) => toMinor(each, digits)),
                digits,
              ),
              currency,
            ),
          ),
      ]}
    />
  );
}

/** The factors as they are priced: an override stands in place of the shared value and of each item's. */
export function withOverrides<Q extends Pick<Risk, 'factors' | 'overrides' | 'items'>>(quotation: Q): Q {
  const { factors, overrides, items } = quotation;
  if (!overrides) return quotation;
  return {
    ...quotation,
    factors: { ...withoutNames(factors, overrides), ...overrides },
    items: items.map((item) => ({ ...item, factors: withoutNames(item.factors, overrides) })),
  };
}
