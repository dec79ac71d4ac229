import { Type } from '@sinclair/typebox';
import { Strict } from '../../core/schema/types.js';
import { Job, JobRequest, JobSummary } from '../../store/records/job.js';
import { REVIEWING_ROLES } from '../../store/records/user.js';
import { modelOperations } from './models.js';
import { List, Page, pageKeys, WORKBOOK, type Operations } from './operation.js';

const reads = { method: 'GET', access: REVIEWING_ROLES } as const;

export const jobOperations = {
  createJob: {
    method: 'POST',
    path: '/v1/jobs',
    summary: 'Queue a fit, refresh, back-test, impact analysis or study.',
    access: ['actuary'],
    body: JobRequest,
    example: { kind: 'refresh', uploads: ['UPLOAD-ID'], model: 'fleet/model.yaml' },
    status: 202,
    location: '/v1/jobs',
    response: Job,
  },
  listJobs: {
    ...reads,
    path: '/v1/jobs',
    summary: 'List the jobs.',
    query: Strict(pageKeys),
    response: Page(JobSummary),
  },
  getJob: {
    ...reads,
    path: '/v1/jobs/:id',
    summary: "Get a job's progress, and its result once it has finished.",
    response: Job,
  },
  cancelJob: {
    method: 'POST',
    path: '/v1/jobs/:id/cancel',
    summary: 'Stop a job that has not finished.',
    access: ['actuary'],
    response: Job,
  },
  jobReport: {
    ...reads,
    path: '/v1/jobs/:id/reports/:name',
    summary: "Get one of a job's reports, as a self-contained HTML page.",
    produces: 'text/html',
  },
  jobWorkbook: {
    ...reads,
    path: '/v1/jobs/:id/exhibits.xlsx',
    summary: "Download a job's exhibits as a workbook.",
    produces: WORKBOOK,
  },
  jobModel: {
    ...reads,
    path: '/v1/jobs/:id/model',
    summary: "Download a job's model file, unless its upload has been deleted.",
    produces: 'application/yaml',
  },
  ...modelOperations,
  listStudies: {
    method: 'GET',
    path: '/v1/studies',
    summary: 'List the study methods, each with the JSON Schema of its file.',
    access: 'user',
    response: List(Strict({ method: Type.String(), summary: Type.String(), schema: Type.Unknown() })),
  },
} as const satisfies Operations;
