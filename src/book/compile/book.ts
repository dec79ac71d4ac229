import { minorDigits } from '../../actuarial/money.js';
import { severityCurve, type SeverityCurve } from '../../statistics/severity-curve.js';
import { faultList, within } from '../check/report.js';
import type { Expression } from '../expression/load.js';
import { levelKey, levelsOf } from '../schema/levels.js';
import {
  RATE_KINDS,
  type EventDamage,
  type ExposureBase,
  type ExposureRate,
  type Pricing,
  type RateKind,
} from '../schema/pricing.js';
import type { Peril, RateBook } from '../schema/rate-book.js';
import { GLM_KINDS } from '../schema/relativities.js';
import { isInterruption, isStated } from '../schema/stated-curves.js';
import { compileBookSteps, type CompiledSteps } from '../tariff/compile.js';
import { TariffTables } from '../tariff/tables/tables.js';
import { DerivedColumns } from './derived-columns.js';
import { checkedExpression, compileFactors, type CompiledFactor, type CompiledFactors } from './factors.js';
import { compileRules, type CompiledRule } from './referral-rules.js';
import { compileRelativities, type CompiledRelativities } from './relativities.js';
import { CompiledSizes } from './sizes.js';
import { StatedSizes } from './stated-sizes.js';

export interface CompiledBase {
  factor: CompiledFactor;
  per: number;
}

export interface CompiledPeril {
  name: string;
  /** Its name in worksheet formulas. */
  id: string;
  /** Added to a label where the book has several perils: " (injury)". */
  suffix: string;
  definition: Peril;
  appliesTo: { factor: CompiledFactor; isCovered: boolean[] }[];
  exposureBase: CompiledBase | undefined;
  frequency: CompiledRelativities | undefined;
  severity: CompiledRelativities | undefined;
  purePremium: CompiledRelativities | undefined;
  balance: number;
  /** One curve for every item, or sizes for each. */
  curve: SeverityCurve | undefined;
  sizes: CompiledSizes | StatedSizes | undefined;
  /** Its losses are outages, which an indemnity period and a waiting time cut. */
  isInterruption: boolean;
  maximumLoss: CompiledFactor | undefined;
  /** The one curve's mean capped claim, where items have severities of their own to compare with it. */
  curveSeverity: number | undefined;
  /** The largest claim that the book's rates allow for. */
  largestClaim: number;
}

export interface CompiledRate {
  kind: RateKind;
  label: string;
  peril: string | undefined;
  base: CompiledBase | undefined;
  by: CompiledFactor | undefined;
  /** By level of `by`, or one rate. */
  rates: number[];
  /** What the rate's events do to an item that they reach, by the same levels. */
  damage: { of: CompiledFactor | undefined; events: EventDamage[][] } | undefined;
}

/** A book as look-up arrays. Compile it once, and price any number of risks from it. */
export interface CompiledBook {
  book: RateBook;
  /** Of the currency's minor unit. */
  digits: number;
  pricing: Pricing;
  factors: CompiledFactors;
  /** The factors that can move a cost, and whether by their own value or only by their level. */
  rated: { factor: CompiledFactor; byValue: boolean }[];
  perils: CompiledPeril[];
  rates: CompiledRate[];
  rules: CompiledRule[];
  /** Its tariff and its charges, if it has either. */
  steps: CompiledSteps | undefined;
  tables: TariffTables;
  shortRate: Expression | undefined;
  /** Of a policy file. */
  derived: DerivedColumns;
}

/** Whether its premium is a tariff's. */
export const hasTariff = ({ book }: Pick<CompiledBook, 'book'>): boolean => book.tariff?.steps !== undefined;

/** The factors that can move a premium, through its cost or through its steps. */
export const pricedFactors = ({ rated, steps }: CompiledBook): CompiledFactor[] => [
  ...new Set([...rated.map(({ factor }) => factor), ...(steps?.factors ?? [])]),
];

const SHORT_RATE_NAMES = ['daysInForce', 'elapsed'];

/**
 * Prepares a rate book for pricing, by turning its tables into look-up arrays. Compile a book once, and then
 * price any number of risks from it. For a book in a folder, `loadBook` reads and compiles it in one step.
 *
 * @example
 * import { compileBook, readBook } from 'ratebook';
 *
 * const compiled = await compileBook(await readBook('rating-tables/fleet'));
 * console.log(compiled.book.version);
 */
export async function compileBook(book: RateBook): Promise<CompiledBook> {
  const { report, refuseAny } = faultList();
  const inTables = within(report, 'tariff', 'tables');
  const tables = new TariffTables(book.tariff?.tables ?? {}, inTables);
  const options = { tables, isExact: hasTariff({ book }), isStored: true };
  const factors = await compileFactors(book.factors, options);
  const steps = await compileBookSteps(book, factors, tables, report);
  refuseAny();
  const pricing = book.pricing ?? {};
  const perils = compilePerils(book, factors);
  const rates = RATE_KINDS.flatMap((kind) =>
    (pricing[kind] ?? []).map((rate) => compileRate(kind, rate, factors)),
  );
  const rules = await compileRules(book.referrals ?? [], factors, steps?.tariff ?? [], options);
  const rule = pricing.cancellation?.shortRate;
  const shortRate =
    rule === undefined
      ? undefined
      : await checkedExpression(rule, SHORT_RATE_NAMES, 'pricing.cancellation.shortRate', {
          tables,
          isExact: true,
        });
  tables.checkRowsCanMatch(book.factors, inTables);
  refuseAny();
  const rated = ratedFactors(factors, perils, rates, pricing);
  return {
    book,
    derived: await DerivedColumns.of(book.layout ?? {}, 'layout'),
    digits: minorDigits(book.currency),
    pricing,
    factors,
    rated,
    perils,
    rates,
    rules,
    steps,
    tables,
    shortRate,
  };
}

const compileBase = (base: ExposureBase | undefined, { byName }: CompiledFactors) =>
  base && { factor: byName.get(base.factor)!, per: base.per ?? 1 };

function compilePerils(book: RateBook, factors: CompiledFactors): CompiledPeril[] {
  const perils = Object.entries(book.perils);
  const ids = perils.map(([name]) => name.replace(/\W+/g, '_'));
  return perils.map(([name, definition], at) => {
    const { appliesTo = {}, cover, large } = definition;
    const [frequency, severity, purePremium] = GLM_KINDS.map(
      (kind) => definition[kind] && compileRelativities(definition[kind], book.factors, factors),
    );
    const stated = isStated(definition.curve)
      ? new StatedSizes(definition.curve, cover?.excess ?? 0, factors)
      : undefined;
    const curve = stated ? undefined : definition.curve && severityCurve(definition.curve);
    const isUnbounded = curve?.limitedMean(Infinity) === Infinity;
    const largestClaim = cover?.limit ?? (isUnbounded ? large!.maximum! : Infinity);
    const isPlain = /^(?!peril\d|pooled$)[a-z]/i.test(ids[at]) && ids.indexOf(ids[at]) === at;
    return {
      name,
      id: isPlain ? ids[at] : `peril${at + 1}`,
      suffix: perils.length > 1 ? ` (${name})` : '',
      definition,
      appliesTo: Object.entries(appliesTo).map(([factorName, covered]) => {
        const factor = factors.byName.get(factorName)!;
        const keys = covered.map(levelKey);
        return {
          factor,
          isCovered: levelsOf(factor.definition)!.map((level) => keys.includes(levelKey(level))),
        };
      }),
      exposureBase: compileBase(definition.exposure, factors),
      frequency,
      severity,
      purePremium,
      balance: definition.balance ?? 1,
      curve,
      sizes:
        stated ??
        (definition.sizes && new CompiledSizes(definition.sizes, cover?.excess ?? 0, book.factors, factors)),
      isInterruption: isInterruption(definition.curve),
      maximumLoss:
        definition.maximumLoss === undefined ? undefined : factors.byName.get(definition.maximumLoss),
      curveSeverity: severity?.tables.length
        ? curve?.limitedMean(Math.min(definition.cap ?? Infinity, largestClaim))
        : undefined,
      largestClaim,
    };
  });
}

function compileRate(kind: RateKind, rate: ExposureRate, factors: CompiledFactors): CompiledRate {
  const by = rate.by === undefined ? undefined : factors.byName.get(rate.by);
  const own = new Map(Object.entries(rate.rates ?? {}).map(([level, value]) => [levelKey(level), value]));
  const levels = (by && levelsOf(by.definition)) ?? [''];
  return {
    kind,
    label: rate.name === undefined ? `${kind} rate` : `${rate.name} (${kind})`,
    peril: rate.peril,
    base: compileBase(rate.on, factors),
    by,
    rates: levels.map((level) => own.get(levelKey(level)) ?? rate.perExposure ?? 0),
    damage: rate.damage && {
      of: rate.damage.of === undefined ? undefined : factors.byName.get(rate.damage.of),
      events: levels.map((level) =>
        rate.damage!.events.filter(
          ({ segment }) => segment === undefined || levelKey(segment) === levelKey(level),
        ),
      ),
    },
  };
}

function ratedFactors(
  { all, byName }: CompiledFactors,
  perils: CompiledPeril[],
  rates: CompiledRate[],
  { profitByClass }: Pricing,
) {
  const tariffs = perils.flatMap((peril) => [...GLM_KINDS.map((kind) => peril[kind]), peril.sizes?.implied]);
  const tables = tariffs.flatMap((tariff) => tariff?.tables ?? []);
  const bases = [...perils.map((peril) => peril.exposureBase), ...rates.map((rate) => rate.base)];
  const byValue = new Set([
    ...tables.flatMap((table) => table.curves),
    ...bases.map((base) => base?.factor),
    ...perils.flatMap(({ sizes, maximumLoss }) => [maximumLoss, ...(sizes?.byValue ?? [])]),
    ...rates.map(({ damage }) => damage?.of),
  ]);
  const byLevel = new Set([
    ...tables.flatMap((table) => table.axes.map(({ index }) => all[index])),
    ...perils.flatMap((peril) => peril.appliesTo.map(({ factor }) => factor)),
    ...perils.flatMap(({ sizes }) => sizes?.byLevel ?? []),
    ...rates.map((rate) => rate.by),
    profitByClass && byName.get(profitByClass.by),
  ]);
  return all
    .filter((factor) => byValue.has(factor) || byLevel.has(factor))
    .map((factor) => ({ factor, byValue: byValue.has(factor) }));
}
