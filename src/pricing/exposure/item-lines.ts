// The worksheet's first section: from base rates to each peril's yearly cost.
import type { CompiledBase, CompiledPeril, CompiledRate } from '../../book/compile/book.js';
import type { FactorValue } from '../../book/compile/factor-reader.js';
import { relativityOf, rowLabel, type CompiledRelativities } from '../../book/compile/relativities.js';
import { levelsOf } from '../../book/schema/levels.js';
import type { Item } from '../schema/item.js';
import type { WorksheetLine } from '../schema/quote.js';
import type { Worksheet } from '../worksheet.js';
import type { Basis } from './basis.js';
import { applies, baseOf, isCharged, segmentOf } from './book-totals.js';
import type { ItemVisitor } from './items.js';
import { className } from './peril-lines.js';
import type { BookTotals } from './totals.js';

/** Beyond about this many lines, the remaining items are shown as one. */
const MOST_LINES = 6000;

/** Items that the book cannot tell apart. */
interface ItemClass {
  id: Item['id'];
  position: number;
  values: FactorValue[];
  items: number;
  exposure: number;
}

type Parts = NonNullable<WorksheetLine['parts']>;

export class ItemLines {
  private readonly classes = new Map<string, ItemClass>();
  private readonly mostClasses: number;
  private seen = 0;
  private unlisted = 0;

  constructor(
    private readonly basis: Basis,
    private readonly sheet: Worksheet,
  ) {
    this.mostClasses = Math.ceil(MOST_LINES / (2 * basis.perils.length + basis.rates.length));
  }

  readonly visit: ItemVisitor = (item, values) => {
    let key = '';
    for (const { factor, byValue } of this.basis.compiled.rated) {
      key += `${byValue ? values[factor.index].value : values[factor.index].code},`;
    }
    const exposure = item.exposure ?? 1;
    const known = this.classes.get(key);
    this.seen++;
    if (known) {
      known.items++;
      known.exposure += exposure;
    } else if (this.classes.size < this.mostClasses) {
      this.classes.set(key, { id: item.id, position: this.seen, values, items: 1, exposure });
    } else this.unlisted++;
  };

  write(totals: BookTotals): void {
    this.basis.perils.forEach(({ peril }, at) => this.writePeril(peril, totals.counts[at], totals.costs[at]));
    this.basis.rates.forEach((rate, at) => this.writeRate(rate, `rate${at + 1}`, totals.charges[at]));
  }

  private writePeril(peril: CompiledPeril, totalCount: number, totalCost: number): void {
    const { id, suffix, frequency, severity, purePremium, balance } = peril;
    const [counts, costs]: number[][] = [[], []];
    for (const itemClass of this.classes.values()) {
      const { values, position } = itemClass;
      if (!applies(peril, values, [])) continue;
      const name = className(itemClass);
      const units = this.unitParts(itemClass, peril.exposureBase);
      if (frequency) {
        const parts = [...units, ...relativityParts('Base frequency', frequency, values)];
        counts.push(
          this.sheet.product(`${id}.claims.${position}`, `${name}: claims a year${suffix}`, 'number', parts),
        );
      }
      const parts = purePremium
        ? [...units, ...relativityParts('Base pure premium', purePremium, values)]
        : [
            { label: 'Claims', value: counts[counts.length - 1] },
            ...relativityParts('Base severity', severity!, values),
          ];
      if (balance !== 1) parts.push({ label: 'Balancing factor', value: balance });
      costs.push(
        this.sheet.product(`${id}.cost.${position}`, `${name}: cost a year${suffix}`, 'money', parts),
      );
    }
    this.writeTotal(`${id}.claims`, `claims a year${suffix}`, 'number', counts, totalCount);
    this.writeTotal(`${id}.cost`, `attritional cost a year${suffix}`, 'money', costs, totalCost);
  }

  private writeRate(rate: CompiledRate, id: string, total: number): void {
    const levels = rate.by && levelsOf(rate.by.definition);
    const charges: number[] = [];
    for (const itemClass of this.classes.values()) {
      if (!isCharged(rate, this.basis, itemClass.values)) continue;
      const segment = segmentOf(rate, itemClass.values, []);
      const label = levels ? `Rate for ${rate.by?.label} ${levels[segment]}` : 'Rate';
      const parts = [...this.unitParts(itemClass, rate.base), { label, value: rate.rates[segment] }];
      charges.push(
        this.sheet.product(
          `${id}.${itemClass.position}`,
          `${className(itemClass)}: ${rate.label}`,
          'money',
          parts,
        ),
      );
    }
    this.writeTotal(id, rate.label, 'money', charges, total);
  }

  private writeTotal(
    id: string,
    label: string,
    format: 'number' | 'money',
    shown: number[],
    total: number,
  ): void {
    if (this.unlisted > 0) {
      const rest = shown.reduce((left, value) => left - value, total);
      const note = 'Too many to list. `ratebook rate` prices a schedule row by row.';
      this.sheet[format](`${id}.0`, `${this.unlisted} more items: ${label}`, rest, undefined, note);
    }
    this.sheet[format](id, `All items: ${label}`, total, `sum(${id}.*)`);
  }

  private unitParts({ exposure, values }: ItemClass, base: CompiledBase | undefined): Parts {
    const parts = [{ label: 'Exposure', value: exposure }];
    if (!base) return parts;
    const label = base.per === 1 ? base.factor.label : `${base.factor.label} ÷ ${base.per}`;
    return [...parts, { label, value: baseOf(base, values, []) }];
  }
}

const relativityParts = (
  label: string,
  { base, tables }: CompiledRelativities,
  item: FactorValue[],
): Parts => [
  { label, value: base },
  ...tables.map((table) => ({ label: rowLabel(table, item), value: relativityOf(table, item, []) })),
];
