import type { RateBook } from '../book/schema/rate-book.js';
import { InputError } from '../core/errors.js';
import { parseDocument } from '../tables/document.js';
import { Model } from './model.js';

/** The model file that a book was fitted from, if its record holds one that can be read. */
export function recordedModel({ provenance }: RateBook): Model | undefined {
  if (typeof provenance?.model !== 'string') return undefined;
  try {
    return parseDocument(provenance.model, 'provenance.model', Model);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
