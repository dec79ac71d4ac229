import { Type } from '@sinclair/typebox';
import { OneOf, Strict } from '../../core/schema/types.js';
import { Answers, Intake } from '../../intake/submission/schema.js';
import { BookVersion } from '../../store/records/book.js';
import { Words } from '../../store/records/fields.js';
import { QuoteSummary } from '../../store/records/quote.js';
import {
  Submission,
  SubmissionContent,
  SubmissionOrder,
  SubmissionSummary,
} from '../../store/records/submission.js';
import { QUOTING_ROLES } from '../../store/records/user.js';
import { Page, pageKeys, type Operations } from './operation.js';

const example = {
  client: 'Example Haulage',
  broker: 'Example Brokers',
  deadline: '2026-12-22',
  lines: [{ book: 'fleet' }],
};
const reads = { method: 'GET', access: 'user' } as const;
const Quotes = (description: string) => Type.Array(QuoteSummary, { description });

export const submissionOperations = {
  intake: {
    method: 'POST',
    path: '/v1/intake',
    summary: "Turn a broker's uploaded files into a risk, with what a person must settle. Nothing is stored.",
    access: 'user',
    ignoresKey: true,
    body: Strict({
      files: Type.Optional(SubmissionContent.properties.files),
      submission: Type.Optional(Words(100, 'Or a submission, for its files and its broker.')),
      book: Type.Optional(Words(100, 'Omitted: the one that the files are plainly for.')),
      broker: Type.Optional(
        Words(500, 'Whose remembered answers to use. Omitted: the one that the files name.'),
      ),
      answers: Type.Optional(Answers),
    }),
    example: { files: ['UPLOAD-ID/presentation.xlsx'], answers: { 'factor:Use': 'Own goods' } },
    response: Intake,
  },
  createSubmission: {
    method: 'POST',
    path: '/v1/submissions',
    summary: "Store a broker's submission, however incomplete.",
    access: QUOTING_ROLES,
    query: Strict({ team: Type.Optional(Words(100, "One of the caller's teams. Omitted: their first.")) }),
    body: SubmissionContent,
    large: true,
    example,
    location: '/v1/submissions',
    status: 201,
    response: Submission,
  },
  listSubmissions: {
    ...reads,
    path: '/v1/submissions',
    summary: 'Search the submissions.',
    query: Strict({
      search: Type.Optional(Words(200, 'Part of a client or a broker, or a reference.')),
      owner: Type.Optional(Words(100)),
      sort: Type.Optional(SubmissionOrder),
      order: Type.Optional(OneOf(['asc', 'desc'], { description: 'With `sort`. Default: asc.' })),
      ...pageKeys,
    }),
    response: Page(SubmissionSummary),
  },
  getSubmission: {
    ...reads,
    path: '/v1/submissions/:id',
    summary: 'A submission, with its quotes.',
    response: Submission,
  },
  editSubmission: {
    method: 'PUT',
    path: '/v1/submissions/:id',
    summary:
      "Replace a submission's content. Answers about the broker's words are remembered for that broker.",
    access: QUOTING_ROLES,
    body: Strict({
      revision: Type.Integer({ minimum: 1, description: 'The one you last saw. Any other gives 409.' }),
      owner: Type.Optional(Words(100, 'To hand it on. Its quotes are assigned one by one.')),
      team: Type.Optional(Words(100, 'With `owner`, one of their teams.')),
      ...SubmissionContent.properties,
    }),
    large: true,
    example: { revision: 1, ...example },
    response: Submission,
  },
  submissionFile: {
    ...reads,
    path: '/v1/submissions/:id/file',
    summary: "One of a submission's files.",
    query: Strict({ name: Words(600, 'Without its upload.') }),
    produces: 'application/octet-stream',
  },
  work: {
    ...reads,
    path: '/v1/work',
    summary: 'What is waiting for the caller. Each list has the 100 most urgent.',
    response: Strict({
      due: Type.Array(SubmissionSummary, {
        description: 'Their submissions with a line still to offer, by deadline.',
      }),
      sentBack: Quotes('Their quotes that an approver has returned.'),
      approved: Quotes('Their quotes that are approved, and not yet offered.'),
      renewing: Quotes('Their policies that expire within 90 days, or have in the last 30.'),
      referred: Quotes('For an approver, the quotes to approve.'),
      draftBooks: Type.Array(BookVersion, {
        description: "For an approver or an actuary, others' drafts to approve.",
      }),
    }),
  },
} as const satisfies Operations;
