import { getPriority, setPriority } from 'node:os';
import { sep } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError, type Fault } from '../../core/errors.js';
import { perform } from './perform.js';
import type { Task, WorkerMessage } from './task.js';

const task = workerData as Task;
const post = (message: WorkerMessage) => parentPort!.postMessage(message);

// Quotes come first, but a busy machine must not starve a job.
// On systems other than Linux, this would lower the priority of the whole process.
if (process.platform === 'linux') setPriority(Math.min(19, getPriority() + 3));

/** An error names a file as it was uploaded, not by the path of its temporary copy. */
const asUploaded = (fault: Fault): Fault => ({
  ...fault,
  file: fault.file?.replace(task.copies.root + sep, ''),
});

try {
  post({ outcome: await perform(task, (step, done) => post({ progress: { step, done } })) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  post({ outcome: { errors: error.faults.map(asUploaded) } });
}
