/** One thing wrong with what a user gave. */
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

/** The input is at fault: exit status 2 on the command line, a 4xx problem over HTTP. */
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
