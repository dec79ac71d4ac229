// The book in force, made ready to be scored on a model's hold-out.
import { compileBook } from '../../book/compile/book.js';
import { hasClaimSizes, type RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { listed } from '../../core/label.js';
import type { Folder } from '../../tables/folder.js';
import { checkModel } from '../check-model.js';
import { missingColumns } from '../data/book-columns.js';
import { completeColumns } from '../data/factor-columns.js';
import { selectRows, type ModelData } from '../data/model-data.js';
import { fitBook } from '../fit/fit-book.js';
import { developmentOf, isNumeric, modelFactors } from '../model-parts.js';
import type { Model } from '../model.js';
import { recordedModel } from '../recorded-model.js';
import type { Holdout } from './holdouts.js';

/** A book, and the model's rows with that book's factors. */
export interface BookInForce {
  book: RateBook;
  data: ModelData;
}

const differs = (column: Float64Array | undefined, stated: number | undefined) =>
  column?.some((value) => !Number.isNaN(value) && value !== stated);

export async function whyNotScored(inForce: RateBook, data: ModelData): Promise<string | undefined> {
  const unscored = 'The book in force is not scored on the hold-out';
  const [theirs, ours] = [Object.keys(inForce.perils), [...data.claims.keys()]].map((names) =>
    names.toSorted(),
  );
  if (theirs.length === 0) return `${unscored}: it has a tariff and no cost model.`;
  if (theirs.length !== ours.length || theirs.some((name, at) => name !== ours[at]))
    return `${unscored}: its perils are ${listed(theirs)}, and the model's are ${listed(ours)}.`;
  const hasOtherTerms = ({ cover }: RateBook['perils'][string]) =>
    (cover?.excessFactor === undefined && differs(data.excess, cover?.excess ?? 0)) ||
    differs(data.limit, cover?.limit);
  if (Object.values(inForce.perils).some((peril) => !hasClaimSizes(peril) && hasOtherTerms(peril)))
    return `${unscored}: it has no claim sizes, so it cannot price each row's own excess and limit.`;
  const missing = await missingColumns(inForce, data);
  return missing.length > 0
    ? `${unscored}: it rates on ${listed(missing)}, which ${data.file} lacks.`
    : undefined;
}

const HAS_SEEN = 'The book in force may have been fitted on the hold-out';

/** A book that has seen the hold-out would win unfairly, so its own model is fitted again without it. */
export async function withoutHindsight(
  inForce: BookInForce,
  { isFitted }: Holdout,
  model: Model,
  folder: Folder,
): Promise<{ rival: BookInForce; warning: string }> {
  const unchanged = (why: string) => ({
    rival: inForce,
    warning: `${HAS_SEEN}, which makes its scores too favourable. ${why}`,
  });
  const recorded = recordedModel(inForce.book);
  if (!recorded) return unchanged('It records no model to refit.');
  try {
    const theirs = onDataOf(model, withItsBasis(recorded, inForce.book), inForce.data);
    checkModel(theirs);
    const tariffBook = inForce.book.tariff && (await compileBook(inForce.book));
    const earlier = { ...selectRows(inForce.data, isFitted), tariffBook };
    const factors = await completeColumns(theirs, earlier);
    const { book } = await fitBook(theirs, { ...earlier, factors }, folder, { skipSizeCheck: true });
    const edits = inForce.book.provenance?.editedFrom
      ? ' The edits made to that book since its fit are not scored.'
      : '';
    return {
      rival: { ...inForce, book },
      warning: `${HAS_SEEN}, so its recorded model, refitted without the hold-out, is scored in its place.${edits}`,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return unchanged(`Its recorded model cannot be refitted here: ${error.faults[0].message}`);
  }
}

/** A book with one load for all is refitted with one, even where its model left that to the default. */
function withItsBasis(recorded: Model, { perils }: RateBook): Model {
  const capped = Object.values(perils).filter(({ cap }) => cap !== undefined);
  const hasOneLoad =
    capped.length > 0 && capped.every(({ sizes, large }) => !sizes && large?.basis === 'empirical');
  return hasOneLoad ? { ...recorded, large: { basis: 'empirical', ...recorded.large } } : recorded;
}

/** The recorded method for today's data, whose claims are valued as the model says. */
function onDataOf(model: Model, recorded: Model, data: ModelData): Model {
  const valuedNow = (development: Model['development'], peril: string) => {
    const { asAt = 'ultimate', exposure } = developmentOf(model, peril);
    return development && { ...development, asAt, exposure };
  };
  const perils = Object.entries(recorded.perils ?? {}).map(
    ([name, peril]) =>
      [name, { ...peril, development: valuedNow(peril.development ?? recorded.development, name) }] as const,
  );
  // A factor that no price depends on may have lost its column.
  const factors = [...modelFactors(recorded)].filter(([name, factor]) => {
    const column = data.factors.get(name);
    return factor.expression ?? (column && column instanceof Float64Array === isNumeric(factor));
  });
  return {
    ...recorded,
    factors: Object.fromEntries(factors),
    development: valuedNow(recorded.development, [...data.claims.keys()][0]),
    perils: recorded.perils && Object.fromEntries(perils),
    pricing: undefined,
    referrals: undefined,
    tariff: undefined,
    lastBook: undefined,
  };
}
