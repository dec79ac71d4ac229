import { compileBook, type CompiledBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import type { TaskAnswer, TaskMessage } from './pool.js';
import { runTask } from './tasks.js';

const KEPT = 16;
const kept = new Map<string, CompiledBook>();

async function compiled(book: RateBook): Promise<CompiledBook> {
  const key = `${book.version} ${book.name}`;
  const found = kept.get(key) ?? (await compileBook(book));
  if (kept.set(key, found).size > KEPT) kept.delete([...kept.keys()][0]);
  return found;
}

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
