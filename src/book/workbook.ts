import type { RateBook } from './rate-book.js';
import { importWorkbook } from './workbook-import.js';

export { bookToWorkbook } from './workbook-export.js';
export { importWorkbook };

export const bookFromWorkbook = async (bytes: Uint8Array, file: string): Promise<RateBook> =>
  (await importWorkbook(bytes, file)).book;
