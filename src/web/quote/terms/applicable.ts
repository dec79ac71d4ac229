// Which terms a book can price. One that it cannot is shown only while the risk holds it.
import type { RateBook } from '../../../book/schema/rate-book.js';
import { isInterruption } from '../../../book/schema/stated-curves.js';

export const hasCostModel = (book: RateBook): boolean => Object.keys(book.perils).length > 0;

export const hasValues = (book: RateBook): boolean =>
  Object.values(book.perils).some(({ maximumLoss, exposure }) => (maximumLoss ?? exposure) !== undefined);

export const hasInterruption = (book: RateBook): boolean =>
  Object.values(book.perils).some(({ curve }) => isInterruption(curve));
