import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../core/errors.js';
import { toWorkbook } from '../../exhibits/workbook.js';
import { readVersion } from '../../store/books/versions.js';
import { cancelJob, listJobs, queueJob, readJob, readReport } from '../../store/jobs.js';
import type { JobRequest } from '../../store/records/job.js';
import { found } from '../../store/refusal.js';
import { uploadedBytes } from '../../store/uploads.js';
import type { Handlers } from '../context.js';
import { confinedFolder } from '../files/confined-folder.js';
import { saveAs } from '../files/download.js';
import { mergeUploads, requireReadableAtOnce, uploadsFor, type Uploads } from '../files/find-uploads.js';
import { modelHandlers } from './models.js';

// A report contains text from users, so it may not run scripts or fetch anything.
const REPORT_POLICY =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";

/** Refuses a job whose files or versions are missing, before it is queued. */
async function checkJob(uploads: Uploads, request: JobRequest): Promise<void> {
  const folder = confinedFolder({
    root: '',
    names: [...(await mergeUploads(uploads, request.uploads ?? [])).keys()],
  });
  if (request.kind === 'study') {
    if ((request.file === undefined) === (request.text === undefined)) {
      throw new InputError('Give the study as either `file` or `text`.');
    }
    if (request.file !== undefined) folder.path(request.file);
  } else if (request.kind === 'impact') {
    folder.path(request.portfolio);
    for (const version of [request.from, request.to])
      await readVersion(uploads.db, { name: request.book, version });
  } else folder.path(request.model);
}

export const jobHandlers = {
  ...modelHandlers,

  async createJob(call) {
    await checkJob(uploadsFor(call), call.body);
    const job = await call.commit((db) => queueJob(db, call.caller.name, call.body));
    call.service.wakeJobs();
    return job;
  },

  listJobs: ({ service, query }) => listJobs(service.db, query),

  getJob: ({ service, params }) => readJob(service.db, params.id),

  cancelJob: ({ commit, caller, params }) => commit((db) => cancelJob(db, caller.name, params.id)),

  jobReport({ service, params, reply }) {
    reply.header('content-security-policy', REPORT_POLICY);
    return readReport(service.db, params.id, params.name);
  },

  async jobWorkbook({ service, params, reply }) {
    const { request, result } = await readJob(service.db, params.id);
    const exhibits = found(
      result?.exhibits.length ? result.exhibits : undefined,
      `exhibit of job ${params.id}`,
    );
    saveAs(reply, `${request.kind}.xlsx`);
    return toWorkbook(exhibits);
  },

  async jobModel(call) {
    const { service, params, reply } = call;
    const { request } = await readJob(service.db, params.id);
    const name = found(
      'model' in request ? posix.normalize(request.model) : undefined,
      `model file of job ${params.id}`,
    );
    const sources = await mergeUploads(uploadsFor(call), request.uploads ?? []);
    const { upload, file } = found(sources.get(name), `file "${name}"`);
    requireReadableAtOnce([file]);
    saveAs(reply, posix.basename(name));
    return buffer(uploadedBytes(service.db, upload, file));
  },

  async listStudies() {
    const { studies } = await import('../../modelling/studies/catalogue.js');
    return { items: studies.map(({ method, summary, schema }) => ({ method, summary, schema })) };
  },
} satisfies Partial<Handlers>;
