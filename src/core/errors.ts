/** One problem with the input, as an `InputError` lists it. */
export interface Fault {
  /** What is wrong, with the value, and how to fix it. */
  message: string;
  file?: string;
  /** Where in the file: "line 7", or "sheet Fleet, row 3, column Cost". */
  place?: string;
  /** The key in a document or request, such as "items[2].exposure". */
  path?: string;
}

export function describeFault({ file, place, path, message }: Fault): string {
  const where = [file, place, path].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

/**
 * The error that is thrown when a risk, book, model or file is not valid. Its `faults` list each problem
 * with a `message` and, where they are known, the `file`, the `place` in it and the `path` of the key. The
 * command line reports it with exit status 2, and the service with a 4xx status.
 *
 * @example
 * import { InputError, loadBook, price } from 'ratebook';
 *
 * const book = await loadBook('rating-tables/fleet');
 * try {
 *   price(book, { inception: '2027-01-01', items: [], deductible: 500 });
 * } catch (error) {
 *   if (!(error instanceof InputError)) throw error;
 *   for (const { path, message } of error.faults) console.log(path, message);
 * }
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: Fault[];

  constructor(faults: string | Fault | Fault[]) {
    const list = typeof faults === 'string' ? [{ message: faults }] : [faults].flat();
    super(list.map(describeFault).join('\n'));
    this.faults = list;
  }
}

/** Runs `work`, and names `file` in those of its faults that name none. */
export async function withFileContext<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => ({ ...fault, file: fault.file ?? file })));
  }
}
