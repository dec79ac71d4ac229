import { useMemo } from 'react';
import type { RateBook } from '../../book/schema/rate-book.js';
import type { Fault } from '../../core/errors.js';
import type { Risk } from '../../pricing/schema/risk.js';
import type { Assessment, StoredQuote } from '../../server/api/quote-shapes.js';
import { call } from '../api/client.js';
import { useLoad, type Loader } from '../api/use-load.js';
import { draftReader } from '../draft/convert.js';
import { isBlank, type DraftGroup } from '../draft/draft.js';

export const TYPING_PAUSE_MS = 250;

export interface Pricing {
  /** The price of what is on the screen, and of nothing else. */
  current?: Assessment;
  /** The last price, while a newer is on its way. Whatever shows it must mark it as out of date. */
  outdated?: Assessment;
  /** There is nothing to price yet. */
  isEmpty: boolean;
  faults: Fault[];
  risk?: Risk;
  effective?: string;
  /** Prices another risk in this quote's place. */
  assess: (risk: Risk) => Loader<Assessment>;
  retry: () => void;
}

/** A stored quote shows its stored price until it is changed; after which the draft is priced as the user types. */
export function usePricing(
  draft: DraftGroup,
  book: RateBook,
  isDirty: boolean,
  stored?: StoredQuote,
): Pricing {
  const reader = useMemo(() => draftReader(book.factors), [book]);
  const read = useMemo(() => reader(draft), [reader, draft]);
  const { effective } = read;
  const risk = book.name === draft.book ? read.risk : undefined;
  const id = stored?.id;
  const assess = useMemo(
    () => (asked: Risk) => (signal: AbortSignal) =>
      id === undefined
        ? call('POST /v1/assess', { body: asked, signal })
        : call('POST /v1/quotes/:id/assess', { params: { id }, body: { risk: asked, effective }, signal }),
    [id, effective],
  );
  const asStored = isDirty ? undefined : stored;
  const load = useMemo(() => (risk && !asStored ? assess(risk) : undefined), [risk, asStored, assess]);
  const priced = useLoad(load, TYPING_PAUSE_MS);

  const isEmpty = isBlank(draft.items);
  const faults = useMemo(() => {
    if (asStored) return [];
    return (
      priced.faults?.map(read.locate) ?? read.faults.filter(({ path }) => !(isEmpty && path === 'items'))
    );
  }, [asStored, priced.faults, read, isEmpty]);
  const current = asStored ?? priced.value;
  const outdated = load && !current && faults.length === 0 ? (priced.latest ?? stored) : undefined;
  return { current, outdated, isEmpty, faults, risk, effective, assess, retry: priced.reload };
}
