import type { JobRequest } from '../../store/records/job.js';

export type Kind = JobRequest['kind'];
export type Answers = Partial<
  Record<'file' | 'text' | 'previous' | 'holdout' | 'book' | 'from' | 'to' | 'inception', string>
>;

export const takesModel = (kind: Kind) => kind !== 'study' && kind !== 'impact';

export function requestOf(kind: Kind, uploads: string[], answers: Answers): JobRequest {
  const { file = '', text, previous, holdout, book = '', from = '', to = '', inception } = answers;
  switch (kind) {
    case 'fit':
      return { kind, uploads, model: file };
    case 'refresh':
      return { kind, uploads, model: file, previous };
    case 'backtest':
      return { kind, uploads, model: file, holdout };
    case 'impact':
      return { kind, uploads, portfolio: file, book, from, to, inception };
    case 'study':
      return file ? { kind, uploads, file } : { kind, uploads, text };
  }
}

/** The inverse of `requestOf`. */
export function answersOf({ kind, uploads, ...request }: JobRequest): Answers {
  const { model, portfolio, ...answers } = request as Answers & { model?: string; portfolio?: string };
  return { file: model ?? portfolio, ...answers };
}
