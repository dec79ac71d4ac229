import type { JobRequest } from '../../store/records/job.js';

export const JOB_KINDS: Record<JobRequest['kind'], { name: string; says: string }> = {
  refresh: {
    name: 'Refresh',
    says: 'Fits a draft book on new data, back-tests it, and measures its impact against the last.',
  },
  fit: { name: 'Fit', says: 'Fits a draft book from a model file and its data.' },
  backtest: { name: 'Back-test', says: 'Scores the method on a period that it never saw.' },
  impact: { name: 'Impact', says: 'Prices a policy file on two versions of a book, and compares them.' },
  study: {
    name: 'Study',
    says: 'Runs one actuarial study: development, trend, large claims, expenses and the rest.',
  },
};

export function jobSubject(request: JobRequest): string {
  if (request.kind === 'impact') return `${request.book}, ${request.from} to ${request.to}`;
  if (request.kind !== 'study') return request.model;
  return request.file ?? /method"?\s*:\s*"?([\w-]+)/.exec(request.text ?? '')?.[1] ?? 'typed in';
}

export const isUnfinished = ({ status }: { status: string }): boolean =>
  status === 'queued' || status === 'running';
