// A book's own model file, turned to the bound business. It must stand alone, so whatever the model took from a
// study or another file is stated as the book has it.
import { parse, stringify } from 'yaml';
import type { Peril, RateBook } from '../book/schema/rate-book.js';
import { mapValues } from '../core/records.js';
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

function perilModel(model: Model, book: RateBook, name: string, peril: Peril, asAt: string): ModelPeril {
  const { claimCount, claimAmount, ...own } = model.perils?.[name] ?? {};
  const { curve = model.curve } = own;
  const large = { ...model.large, ...own.large };
  const { counts, amounts, attritional } = peril.development ?? {};
  return {
    ...onFactors(own, book),
    development: peril.development && { asAt, counts, amounts, attritional },
    trend: peril.trend,
    curve: namesStudy(curve) ? (peril.curve ?? 'fit') : curve,
    large: mapValues<unknown, unknown>(large, (value, key) =>
      namesStudy(value) ? peril.large?.[key as 'loadTable'] : value,
    ),
    credibility: peril.credibility,
  };
}

/** Undefined for a book that was not fitted. */
export function boundModel(book: RateBook, { columns, has }: BoundTables, asAt: string): string | undefined {
  const text = book.provenance?.model;
  if (typeof text !== 'string') return undefined;
  const fitted = parse(text) as Model;
  const { development, trend, curve, large, lastBook, refresh, ...model } = onFactors(fitted, book);
  const { quotes, ...gates } = refresh?.gates ?? {};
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
    perils: mapValues(book.perils, (peril, name) => perilModel(fitted, book, name, peril, asAt)),
    credibility: book.credibility,
    pricing: book.pricing,
    lastBook: lastBook?.maxMove === undefined ? undefined : { maxMove: lastBook.maxMove },
    refresh: refresh && { gates },
  };
  return `# The model of version ${book.version}, on the bound business as at ${asAt}.\n${stringify(bound, { aliasDuplicateObjects: false })}`;
}
