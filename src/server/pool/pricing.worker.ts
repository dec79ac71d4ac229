import { compileBook, type CompiledBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { promiseCache } from '../promise-cache.js';
import type { TaskAnswer, TaskMessage } from './pool.js';
import { runTask } from './tasks.js';

const cache = promiseCache<CompiledBook>(16);
const compiled = (book: RateBook) => cache(`${book.version} ${book.name}`, () => compileBook(book));

export default async function perform({ name, ask, books: given }: TaskMessage): Promise<TaskAnswer> {
  try {
    const books: Record<string, CompiledBook> = {};
    for (const [role, book] of Object.entries(given)) if (book) books[role] = await compiled(book);
    return { result: await runTask(name, { ...ask, books } as never) };
  } catch (error) {
    // An error loses its class on the way back.
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}
