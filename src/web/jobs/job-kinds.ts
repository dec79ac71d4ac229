import type { JobRequest } from '../../store/records/job.js';

export const JOB_KINDS: Record<JobRequest['kind'], { name: string; description: string }> = {
  refresh: {
    name: 'Refresh',
    description:
      'Fits a draft book on new data, back-tests it, and compares its premiums with the previous version.',
  },
  fit: { name: 'Fit', description: 'Fits a draft book from a model file and its data.' },
  backtest: {
    name: 'Back-test',
    description: 'Fits the model without one period, and tests how well it predicts that period.',
  },
  impact: {
    name: 'Impact',
    description: 'Prices a policy file on two versions of a book, and compares them.',
  },
  study: {
    name: 'Study',
    description: 'Runs one actuarial study, such as development, trend, large claims or expenses.',
  },
};

export function jobSubject(request: JobRequest): string {
  if (request.kind === 'impact') return `${request.book}, ${request.from} to ${request.to}`;
  if (request.kind !== 'study') return request.model;
  return request.file ?? /method"?\s*:\s*"?([\w-]+)/.exec(request.text ?? '')?.[1] ?? 'typed in';
}

export const isUnfinished = ({ status }: { status: string }): boolean =>
  status === 'queued' || status === 'running';
