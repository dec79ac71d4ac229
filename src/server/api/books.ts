import { Type, type Static } from '@sinclair/typebox';
import { BookContent, RateBook } from '../../book/schema/rate-book.js';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { Risk } from '../../pricing/schema/risk.js';
import { BookVersion, Publication } from '../../store/records/book.js';
import { ExhibitTable, OrNull, Words } from '../../store/records/fields.js';
import { StoredFile, Upload } from '../../store/records/upload.js';
import { adjustmentOperations } from './adjustments.js';
import { List, Note, WORKBOOK, type Operations } from './operation.js';

const ExampleKind = OrNull(
  OneOf(['simulated', 'textbook']),
  'For an example book, whether it was fitted on simulated data or taken from a textbook. Otherwise null.',
);

export const BookListing = Strict({
  name: Type.String(),
  description: OrNull(Type.String()),
  currency: Type.String(),
  inForce: OrNull(Type.String(), 'The version that prices a policy starting today.'),
  versions: Type.Array(BookVersion, { description: 'Newest first.' }),
  publications: Type.Array(Publication, { description: 'Newest first.' }),
  example: ExampleKind,
  examples: Type.Array(Type.String(), { description: 'The names of its example risks.' }),
  exampleModel: OrNull(Type.String(), 'The model file of an example book.'),
});
export type BookListing = Static<typeof BookListing>;

export const BookDetail = Strict({
  ...BookVersion.properties,
  example: ExampleKind,
  content: RateBook,
  files: Type.Array(StoredFile),
  warnings: Type.Array(Type.String(), {
    description: 'Any gates that the version failed when it was refreshed, and any likely mistakes in it.',
  }),
});
export type BookDetail = Static<typeof BookDetail>;

export const Proof = Strict({
  examples: Type.Array(Strict({ name: Type.String(), failures: Type.Array(Type.String()) })),
  obstacles: Type.Array(Type.String(), {
    description: 'The reasons why the version cannot be published. Empty if it can.',
  }),
});
export type Proof = Static<typeof Proof>;

const reads = { method: 'GET', access: 'user' } as const;
const publishers = ['actuary', 'administrator'] as const;
const note = Type.Optional(Note);

export const bookOperations = {
  listBooks: {
    ...reads,
    path: '/v1/books',
    summary: 'List the books, with their versions and publications.',
    response: List(BookListing),
  },
  bookInForce: {
    ...reads,
    path: '/v1/books/:name',
    summary: 'Get the version of a book that is in force for an inception date.',
    query: Strict({ inception: Type.Optional(IsoDate('The default is today.')) }),
    response: BookDetail,
  },
  getBook: {
    ...reads,
    path: '/v1/books/:name/versions/:version',
    summary: 'Get one version of a book, with its full content.',
    response: BookDetail,
  },
  bookCoverTables: {
    ...reads,
    path: '/v1/books/:name/versions/:version/cover-tables',
    summary: "Get a version's large-claim loads, increased-limit factors and excess credits, by class.",
    response: Strict({
      exhibits: Type.Array(ExhibitTable),
    }),
  },
  bookProof: {
    ...reads,
    path: '/v1/books/:name/versions/:version/proof',
    summary: 'Check that a version gives the premiums that its examples expect.',
    response: Proof,
  },
  bookFile: {
    ...reads,
    path: '/v1/books/:name/versions/:version/file',
    summary: "Download one of a version's files: its manifest or a CSV table.",
    query: Strict({ name: Words(500) }),
    produces: 'application/octet-stream',
  },
  bookWorkbook: {
    ...reads,
    path: '/v1/books/:name/versions/:version/book.xlsx',
    summary: 'Download a version as a workbook, which you can edit and upload again.',
    produces: WORKBOOK,
  },
  createBook: {
    method: 'POST',
    path: '/v1/books',
    summary: 'Add a draft version. If that version is already stored, only its examples can change.',
    access: ['actuary'],
    body: Strict({
      upload: Type.Optional(Words(100, "The id of an upload that holds a book's folder, or its workbook.")),
      content: Type.Optional(BookContent),
      note,
    }),
    large: true,
    example: {
      content: {
        name: 'flat',
        currency: 'GBP',
        factors: {},
        perils: { all: { purePremium: { base: 400, tables: [] } } },
      },
    },
    status: 201,
    response: BookVersion,
  },
  approveBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/approve',
    summary: 'Approve a draft that someone else created.',
    access: ['actuary', 'approver'],
    body: Strict({ note }),
    example: { note: 'The impact is within plan.' },
    response: BookVersion,
  },
  publishBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/publish',
    summary: 'Publish an approved version, so that it prices quotes from a date.',
    access: publishers,
    body: Strict({ effective: IsoDate('The first inception date that it prices.'), note }),
    example: { effective: '2027-01-01' },
    status: 201,
    response: Publication,
  },
  rollBackBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/roll-back',
    summary: 'Roll back a published version, so that the previous version is in force again.',
    access: publishers,
    body: Strict({ note }),
    example: { note: 'The area relativities are wrong.' },
    response: BookVersion,
  },
  ...adjustmentOperations,
  exampleRisk: {
    ...reads,
    path: '/v1/books/:name/examples/:example',
    summary: "Get one of an example book's risks, with its items and claims included.",
    response: Risk,
  },
  uploadExampleModel: {
    method: 'POST',
    path: '/v1/books/:name/example-model',
    summary: "Copy an example book's model, studies and data into an upload, for a job to use.",
    access: ['actuary'],
    status: 201,
    response: Upload,
  },
} as const satisfies Operations;
