import { parentPort, workerData } from 'node:worker_threads';
import { compileBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { chunkRater, type Task } from './chunk.js';
import type { WorkerSetup } from './threads.js';

const { book, options } = workerData as WorkerSetup;
const rate = chunkRater(await compileBook(book), options);
parentPort!.on('message', (task: Task) => {
  try {
    const chunk = rate(task);
    parentPort!.postMessage(chunk, [chunk.csv.buffer]);
  } catch (error) {
    // An error loses its class between threads.
    if (!(error instanceof InputError)) throw error;
    parentPort!.postMessage({ faults: error.faults });
  }
});
