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
    summary:
      "Turn a broker's uploaded files into a risk, with questions about anything that is unclear. Nothing is stored.",
    access: 'user',
    ignoresKey: true,
    body: Strict({
      files: Type.Optional(SubmissionContent.properties.files),
      submission: Type.Optional(
        Words(100, 'Instead of `files`, the id of a submission whose files and broker to use.'),
      ),
      book: Type.Optional(Words(100, 'By default, the book that clearly fits the files best.')),
      broker: Type.Optional(
        Words(
          500,
          'The broker whose remembered answers to use. The default is the broker named in the files.',
        ),
      ),
      answers: Type.Optional(Answers),
    }),
    example: { files: ['UPLOAD-ID/presentation.xlsx'], answers: { 'factor:Use': 'Own goods' } },
    response: Intake,
  },
  createSubmission: {
    method: 'POST',
    path: '/v1/submissions',
    summary: "Store a broker's submission. It may be incomplete.",
    access: QUOTING_ROLES,
    query: Strict({ team: Type.Optional(Words(100, 'One of your teams. The default is your first team.')) }),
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
      search: Type.Optional(Words(200, "Part of a client's or broker's name, or a reference.")),
      owner: Type.Optional(Words(100)),
      sort: Type.Optional(SubmissionOrder),
      order: Type.Optional(
        OneOf(['asc', 'desc'], { description: 'The direction of `sort`. The default is asc.' }),
      ),
      ...pageKeys,
    }),
    response: Page(SubmissionSummary),
  },
  getSubmission: {
    ...reads,
    path: '/v1/submissions/:id',
    summary: 'Get a submission, with its quotes.',
    response: Submission,
  },
  editSubmission: {
    method: 'PUT',
    path: '/v1/submissions/:id',
    summary:
      "Replace a submission's content. Answers about the broker's headings and wording are remembered for that broker's next submission.",
    access: QUOTING_ROLES,
    body: Strict({
      revision: Type.Integer({
        minimum: 1,
        description: 'The revision that you last read. If it is no longer the latest, the response is 409.',
      }),
      owner: Type.Optional(
        Words(100, 'A new owner for the submission. Its quotes must be assigned separately.'),
      ),
      team: Type.Optional(Words(100, "One of the owner's teams.")),
      ...SubmissionContent.properties,
    }),
    large: true,
    example: { revision: 1, ...example },
    response: Submission,
  },
  submissionFile: {
    ...reads,
    path: '/v1/submissions/:id/file',
    summary: "Download one of a submission's files.",
    query: Strict({ name: Words(600, "The file's name, without the upload id.") }),
    produces: 'application/octet-stream',
  },
  work: {
    ...reads,
    path: '/v1/work',
    summary: 'List the work that is waiting for you. Each list has up to 100 items, most urgent first.',
    response: Strict({
      due: Type.Array(SubmissionSummary, {
        description: 'Your submissions that have a line of business still to offer, in order of deadline.',
      }),
      sentBack: Quotes('Your quotes that an approver has sent back.'),
      approved: Quotes('Your quotes that are approved but not yet offered.'),
      renewing: Quotes('Your policies that expire in the next 90 days or expired in the last 30.'),
      referred: Quotes('For an approver, the quotes to approve.'),
      draftBooks: Type.Array(BookVersion, {
        description: 'For an approver or an actuary, the draft books that others have created.',
      }),
    }),
  },
} as const satisfies Operations;
