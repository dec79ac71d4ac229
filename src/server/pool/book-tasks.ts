// Work on a whole book.
import { adjustBook } from '../../book/adjust/apply.js';
import type { Adjustment, Change } from '../../book/adjust/schema.js';
import { compileBook, type CompiledBook } from '../../book/compile/book.js';
import type { Example } from '../../book/schema/examples.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import type { AssessmentAsk } from '../books/assess.js';
import { proofOf, withExamples } from '../books/proof.js';

export const BOOK_TASKS = {
  proof: (ask: { books: { own: CompiledBook }; examples?: Example[] }) =>
    Promise.resolve(proofOf(withExamples(ask.books.own, ask.examples))),

  assess: async (ask: AssessmentAsk) => (await import('../books/assess.js')).assess(ask),

  /** Compiling checks the new book, so that a version that cannot price is never stored. */
  async adjust(ask: {
    books?: undefined;
    book: RateBook;
    changes: Change[];
    record: Pick<Adjustment, 'by' | 'on' | 'reason'>;
  }) {
    return (await compileBook(adjustBook(ask.book, ask.changes, ask.record).book)).book;
  },
};
