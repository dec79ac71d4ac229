// The worksheet's lines from a peril's yearly cost at the book's rates to its expected claims for the term.
import type { Grade } from '../../book/schema/assumptions.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { Risk } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';
import { maximumOf } from './loads.js';
import type { PerilCost } from './peril-cost.js';
import { costOf, type SizePart } from './size-mix.js';
import type { SizeClass } from './totals.js';

const LOAD_SOURCES = {
  empirical: "The portfolio's own cost above the limit.",
  curve: 'From the severity curve.',
};

/** Beyond this many classes of items, the rest are shown as one. */
const MOST_CLASSES = 300;

export function className({ id, position, items }: Pick<SizeClass, 'id' | 'position' | 'items'>): string {
  const name = id === undefined ? `Item ${position}` : String(id);
  return items === 1 ? name : `${name} and ${items - 1} like it`;
}

interface ClassLines {
  id: string;
  label: string;
  /** Of the amount and of the factor whose product each line is. */
  parts: [string, string];
  amountAndProduct(classes: number[]): [number, number];
  noteOn?(part: SizePart): string | undefined;
}

/** A line for each class of a peril's items. Returns the formula for their sum. */
export function showClasses(sheet: Worksheet, { peril, sizes }: PerilCost, lines: ClassLines): string {
  const all = [...sizes.parts.keys()];
  const show = (position: number, name: string, classes: number[]) => {
    const [amount, product] = lines.amountAndProduct(classes);
    sheet.product(
      `${lines.id}.${position}`,
      `${name}: ${lines.label}${peril.suffix}`,
      'money',
      [
        { label: lines.parts[0], value: amount },
        { label: lines.parts[1], value: ratioOr(product, amount, 0) },
      ],
      classes.length === 1 ? lines.noteOn?.(sizes.parts[classes[0]]) : undefined,
    );
  };
  for (const at of all.slice(0, MOST_CLASSES)) {
    const source = sizes.parts[at].source!;
    show(source.position, className(source), [at]);
  }
  const rest = all.slice(MOST_CLASSES);
  if (rest.length > 0) show(0, `${sumOf(rest, (at) => sizes.parts[at].source!.items)} more items`, rest);
  return `sum(${lines.id}.*)`;
}

interface BookWorkings extends Required<Pick<Risk, 'exposurePotential' | 'runAway'>> {
  passing: number;
  aboveMaximum: number;
}

export function showBookCost(sheet: Worksheet, cost: PerilCost, workings: BookWorkings): void {
  const { id, suffix, definition, sizes } = cost.peril;
  const { trend, large } = definition;
  let count = `${id}.claims * term`;
  let capped = `${id}.cost * term`;
  for (const kind of ['frequency', 'severity'] as const) {
    if (trend?.[kind] === undefined) continue;
    const note = 'From the cost date to the mean accident date.';
    sheet.factor(`${id}.${kind}Trend`, `Trend in ${kind}${suffix}`, cost.trends[kind], undefined, note);
    if (kind === 'frequency') count += ` * ${id}.frequencyTrend`;
    capped += ` * ${id}.${kind}Trend`;
  }
  if (!isOne(workings.passing)) {
    const note =
      'Relative to the number at book rates. Losses grow with the trend while the excess stays fixed.';
    sheet.factor(
      `${id}.reaching`,
      `Factor for claims that exceed the book's excess${suffix}`,
      workings.passing,
      undefined,
      note,
    );
    count += ` * ${id}.reaching`;
  }
  if (cost.attritionalLimit < Infinity) {
    const note = large?.limitTable
      ? `For a risk of this size and ${workings.exposurePotential} exposure potential.`
      : undefined;
    const excess = (sizes && definition.cover?.excess) ?? 0;
    const limit = (cost.attritionalLimit + excess) * cost.trends.severity - excess;
    sheet.money(`${id}.limit`, `Attritional limit${suffix}`, limit, undefined, note);
  }
  let attritional = capped;
  if (!isOne(cost.limitFactor)) {
    const label = sizes
      ? "Attritional cost from the items' claim sizes, relative to cost at book rates"
      : "Cost under the attritional limit, relative to cost under the book's cap";
    const note =
      sizes &&
      'It allows for the attritional limit, any maximum loss, and terms that do not move with the trend.';
    sheet.factor(`${id}.limitFactor`, `${label}${suffix}`, cost.limitFactor, undefined, note);
    attritional += ` * ${id}.limitFactor`;
  }
  sheet.number(`${id}.count`, `Expected claims${suffix}`, cost.claimCount, count);
  sheet.money(`${id}.attritional`, `Attritional claims${suffix}`, cost.attritional, attritional);
  showLoad(sheet, cost, workings.runAway);
  sheet.money(`${id}.large`, `Large claims${suffix}`, cost.large, `${id}.attritional * ${id}.load`);
  if (cost.catastrophe === 0) return;
  sheet.percent(`${id}.catastropheLoad`, `Load for cost above the maximum${suffix}`, workings.aboveMaximum);
  sheet.money(
    `${id}.catastrophe`,
    `Claims above the maximum${suffix}`,
    cost.catastrophe,
    `${capped} * ${id}.catastropheLoad`,
  );
}

const isOne = (factor: number): boolean => Math.abs(factor - 1) < 1e-13;

function showLoad(sheet: Worksheet, cost: PerilCost, runAway: Grade): void {
  const { peril, load, attritionalLimit } = cost;
  const { id, suffix } = peril;
  const label = `Large-claim load${suffix}`;
  if (peril.sizes && load > 0 && cost.sizes.parts.length > 1) {
    const { standard } = cost.sizes;
    const money = cost.attritional / costOf(standard, -Infinity, attritionalLimit);
    const sum = showClasses(sheet, cost, {
      id: `${id}.large`,
      label: 'large claims',
      parts: ['Attritional claims', 'Large-claim load'],
      amountAndProduct(classes) {
        const own = classes.map((at) => standard[at]);
        return [
          money * costOf(own, -Infinity, attritionalLimit),
          money * costOf(own, attritionalLimit, maximumOf(peril)),
        ];
      },
    });
    return sheet.percent(`${id}.load`, label, load, `${sum} / ${id}.attritional`);
  }
  const basis = peril.definition.large?.basis ?? 'empirical';
  const source = peril.sizes
    ? "From the items' own claim sizes."
    : basis === 'table'
      ? `From the table, for ${runAway} run-away exposure.`
      : LOAD_SOURCES[basis];
  sheet.percent(`${id}.load`, label, load, undefined, load > 0 ? source : undefined);
}
