// A book's model file, rewritten to fit on the bound business. It must be self-contained, so any assumption that
// came from a study or another file is copied from the book.
import { parse, stringify } from 'yaml';
import type { RateBook } from '../book/schema/rate-book.js';
import { GLM_KINDS } from '../book/schema/relativities.js';
import { mapValues, unlessEmpty } from '../core/records.js';
import { namesStudy } from '../modelling/loadings/model-pricing.js';
import type { Model, ModelPeril } from '../modelling/model.js';
import type { BoundTables } from './bound-tables.js';

type Tariffs = Pick<ModelPeril, 'frequency' | 'severity' | 'purePremium'>;

/** Bound policies hold only the factors that the book rates on. */
function onFactors<Part extends Tariffs>(part: Part, book: RateBook): Part {
  const isKnown = (term: string) => term.split(':').every((name) => Object.hasOwn(book.factors, name.trim()));
  const kept = <Tariff extends Tariffs['frequency']>(tariff: Tariff) =>
    tariff && {
      ...tariff,
      terms: Array.isArray(tariff.terms) ? tariff.terms.filter(isKnown) : tariff.terms,
      shape:
        tariff.shape && Object.fromEntries(Object.entries(tariff.shape).filter(([term]) => isKnown(term))),
    };
  return {
    ...part,
    frequency: kept(part.frequency),
    severity: kept(part.severity),
    purePremium: kept(part.purePremium),
  };
}

/** With fewer claims than this for each row, a refit of a table would be mostly noise. */
const CLAIMS_FOR_A_ROW = { frequency: 100, severity: 400, purePremium: 500 };

/** The fewest claims above the cap with which a peril's claim sizes are refitted. */
const LEAST_LARGE_CLAIMS = 50;

/** A peril's tables, with those that the claims cannot support fixed as the book has them. Their names are added to `held`. */
function tariffsOf(model: Model, book: RateBook, name: string, claimCount: number, held: string[]): Tariffs {
  const entries = GLM_KINDS.flatMap((kind) => {
    const [fitted, stated] = [book.perils[name][kind], model.perils?.[name]?.[kind] ?? model[kind]];
    if (!fitted || !Array.isArray(stated?.terms)) return [];
    const shape = { ...stated.shape };
    for (const { factors, rows } of fitted.tables) {
      const term = factors.join(':');
      const isCurve = factors.some((factor) => book.factors[factor].kind === 'curve');
      const canBeFixed = isCurve
        ? factors.length === 1
        : factors.every((factor) => model.factors?.[factor]?.bands !== 'auto');
      if (claimCount >= CLAIMS_FOR_A_ROW[kind] * rows.length || !canBeFixed || !stated.terms.includes(term))
        continue;
      shape[term] = {
        fixed: isCurve
          ? rows[0].value
          : Object.fromEntries(rows.map(({ levels, value }) => [levels.join(':'), value])),
      };
      held.push(`${name} ${kind === 'purePremium' ? 'pure premium' : kind} by ${factors.join(' and ')}`);
    }
    return [[kind, { ...stated, shape }] as const];
  });
  return Object.fromEntries(entries);
}

function perilModel(model: Model, book: RateBook, name: string, tariffs: Tariffs, asAt: string): ModelPeril {
  const peril = book.perils[name];
  const { claimCount, claimAmount, ...own } = model.perils?.[name] ?? {};
  const { curve = model.curve } = own;
  const large = { ...model.large, ...own.large };
  const { counts, amounts, attritional } = peril.development ?? {};
  return {
    ...onFactors({ ...own, ...tariffs }, book),
    development: peril.development && { asAt, counts, amounts, attritional },
    trend: peril.trend,
    curve: namesStudy(curve) ? (peril.curve ?? 'fit') : curve,
    large: unlessEmpty(
      mapValues<unknown, unknown>(large, (value, key) =>
        namesStudy(value) ? peril.large?.[key as 'loadTable'] : value,
      ),
    ),
    credibility: peril.credibility,
  };
}

/** Undefined for a book that was not fitted. */
export function boundModel(
  book: RateBook,
  { columns, has, claimCounts, largeCounts, hasAnyInForce }: BoundTables,
  asAt: string,
): { text: string; held: string[] } | undefined {
  const text = book.provenance?.model;
  if (typeof text !== 'string') return undefined;
  const fitted = parse(text) as Model;
  const { development, trend, curve, large, lastBook, refresh, ...model } = onFactors(fitted, book);
  const { quotes, ...gates } = refresh?.gates ?? {};
  const keepSizes = Object.keys(book.perils).filter(
    (name) => book.perils[name].cap !== undefined && (largeCounts.get(name) ?? 0) < LEAST_LARGE_CLAIMS,
  );
  const held = keepSizes.map((name) => `${name} claim sizes`);
  const bound: Model = {
    ...model,
    policies: {
      file: 'policies.csv',
      exposure: columns.Exposure,
      account: columns.Account,
      period: columns.Year,
      start: columns.From,
      end: columns.To,
      premium: columns.Premium,
      excess: has.excess ? columns.Excess : undefined,
      limit: has.limit ? columns.Limit : undefined,
    },
    claims: {
      file: 'claims.csv',
      join: { [columns.Row]: 'Row' },
      amount: 'Incurred',
      peril: 'Peril',
      date: 'Date',
      open: has.openClaims ? 'Open' : undefined,
      catastrophe: 'Catastrophe',
    },
    factors: Object.fromEntries(
      Object.entries(model.factors ?? {}).filter(([name]) => Object.hasOwn(book.factors, name)),
    ),
    perils: mapValues(book.perils, (_, name) =>
      perilModel(fitted, book, name, tariffsOf(fitted, book, name, claimCounts.get(name) ?? 0, held), asAt),
    ),
    credibility: book.credibility,
    pricing: book.pricing,
    costDate: book.costDate,
    lastBook: { maxMove: lastBook?.maxMove, keepSizes },
    refresh: { gates, portfolio: hasAnyInForce ? { file: 'in-force.csv' } : undefined },
  };
  const heading = `# The model of version ${book.version}, on the bound business as at ${asAt}.`;
  return { text: `${heading}\n${stringify(bound, { aliasDuplicateObjects: false })}`, held };
}
