// Credibility is earned by expected claims. Where the data have amounts and no counts, a Tweedie model still
// implies a number of claims: mean ^ (2 − power) ÷ (dispersion × (2 − power)).
import type { RateBook } from '../../book/schema/rate-book.js';
import type { Relativities } from '../../book/schema/relativities.js';
import { mapValues, named } from '../../core/records.js';
import type { FitResult } from '../fit/fit-result.js';
import { toTablePrecision } from '../fit/term-table.js';
import { hasNoCounts } from '../model-parts.js';
import type { Model } from '../model.js';

/** A unit's claims are `scale` × its pure premium ^ `exponent`. */
export interface ImpliedClaims {
  scale: number;
  exponent: number;
}

/** By peril, for those whose burning cost is to be given a Bühlmann-Straub weight. */
export function impliedClaims(model: Model, { details, perils }: FitResult): Map<string, ImpliedClaims> {
  return new Map(
    [...details].flatMap(([name, { purePremium, frequency }]) => {
      const spec = named(model.perils, name)?.credibility ?? model.credibility;
      const isWanted =
        spec === undefined
          ? model.policies.account !== undefined
          : spec !== 'none' && spec.method === 'buhlmann-straub';
      const dispersion = perils[name].purePremium?.dispersion;
      if (!isWanted || frequency || !purePremium || !dispersion || !hasNoCounts(model, name)) return [];
      const exponent = 2 - purePremium.power;
      return [[name, { exponent, scale: 1 / (dispersion * exponent) }] as const];
    }),
  );
}

export function withImpliedFrequency(book: RateBook, implied: Map<string, ImpliedClaims>): RateBook {
  const frequencyOf = ({ base, tables }: Relativities, { scale, exponent }: ImpliedClaims): Relativities => ({
    base: toTablePrecision(scale * base ** exponent),
    tables: tables.map(({ factors, rows }) => {
      const isCurve = factors.some((name) => book.factors[name].kind === 'curve');
      return {
        factors,
        rows: rows.map(({ levels, value }) => ({
          levels,
          value: toTablePrecision(isCurve ? value * exponent : value ** exponent),
        })),
      };
    }),
  });
  const perils = mapValues(book.perils, (peril, name) =>
    implied.has(name) ? { ...peril, frequency: frequencyOf(peril.purePremium!, implied.get(name)!) } : peril,
  );
  return { ...book, perils };
}
