import { Type, type Static } from '@sinclair/typebox';
import type { Fault } from '../../core/errors.js';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { ExhibitTable, Instant, OrNull, Words } from './fields.js';

export const Uploads = Type.Array(Words(100), {
  maxItems: 20,
  description:
    'The ids of uploads, which are merged into one folder. If two files have the same name, the later is used.',
});
export const FileName = (what: string) => Words(500, `${what}, by its name in the uploads.`);
const model = { uploads: Uploads, model: FileName('The model file') };

export const JobRequest = Type.Union([
  Strict({ kind: Type.Literal('fit'), ...model }, { description: 'Fits a draft book.' }),
  Strict(
    {
      kind: Type.Literal('refresh'),
      ...model,
      previous: Type.Optional(
        Words(100, 'The version to compare with. The default is the latest published version.'),
      ),
    },
    {
      description: 'Fits a draft book, back-tests it, and measures its impact against the previous version.',
    },
  ),
  Strict({
    kind: Type.Literal('backtest'),
    ...model,
    holdout: Type.Optional(Words(100, 'The period to leave out of the fit and test on.')),
  }),
  Strict({
    kind: Type.Literal('impact'),
    uploads: Uploads,
    portfolio: FileName('The policy file'),
    book: Words(100),
    from: Words(100, 'The old version.'),
    to: Words(100, 'The new version.'),
    inception: Type.Optional(IsoDate('The default is today.')),
  }),
  Strict({
    kind: Type.Literal('study'),
    uploads: Type.Optional(Uploads),
    file: Type.Optional(FileName('The study file')),
    text: Type.Optional(
      Type.String({ description: "Instead of `file`, the study file's text, as YAML or JSON." }),
    ),
  }),
]);
export type JobRequest = Static<typeof JobRequest>;

export const Faults = Type.Array(
  Type.Unsafe<Fault>(
    Strict({
      message: Type.String(),
      path: Type.Optional(Type.String({ description: 'The field, such as items[2].exposure.' })),
      file: Type.Optional(Type.String()),
      place: Type.Optional(Type.String()),
    }),
  ),
);

export const JobResult = Strict({
  exhibits: Type.Array(ExhibitTable),
  figures: Type.Unknown({ description: 'What the command of the same name prints with --json.' }),
  warnings: Type.Array(Type.String()),
  reports: Type.Array(Strict({ name: Type.String(), title: Type.String() })),
  book: Type.Optional(Strict({ name: Type.String(), version: Type.String() }, { description: 'The draft.' })),
  foundModel: Type.Optional(
    Type.String({
      description:
        'If the fit chose bands or terms automatically, a model file with those choices written out.',
    }),
  ),
});
export type JobResult = Static<typeof JobResult>;

export const JobSummary = Strict({
  id: Type.String(),
  request: JobRequest,
  status: OneOf(['queued', 'running', 'succeeded', 'failed', 'cancelled']),
  progress: Strict({ step: Type.String(), done: Type.Number({ description: 'From 0 to 1.' }) }),
  errors: Faults,
  createdBy: Type.String(),
  createdAt: Instant(),
  finishedAt: OrNull(Instant()),
});
export type JobSummary = Static<typeof JobSummary>;

export const Job = Strict({ ...JobSummary.properties, result: OrNull(JobResult) });
export type Job = Static<typeof Job>;
