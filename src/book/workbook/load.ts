import type { RateBook } from '../schema/rate-book.js';
import { importWorkbook } from './import.js';

export { bookToWorkbook } from './export.js';
export { importWorkbook };

export const bookFromWorkbook = async (bytes: Uint8Array, file: string): Promise<RateBook> =>
  (await importWorkbook(bytes, file)).book;
