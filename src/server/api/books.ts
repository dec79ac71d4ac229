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
  "For one of the package's books, whether it was fitted on simulated data or is a textbook's manual.",
);

export const BookListing = Strict({
  name: Type.String(),
  description: OrNull(Type.String()),
  currency: Type.String(),
  inForce: OrNull(Type.String(), 'The version that prices an inception of today.'),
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
    description: 'The gates that its refresh failed, and likely mistakes in it.',
  }),
});
export type BookDetail = Static<typeof BookDetail>;

export const Proof = Strict({
  examples: Type.Array(Strict({ name: Type.String(), failures: Type.Array(Type.String()) })),
  obstacles: Type.Array(Type.String(), { description: 'Why it cannot be published, if it cannot.' }),
});
export type Proof = Static<typeof Proof>;

const reads = { method: 'GET', access: 'user' } as const;
const publishers = ['actuary', 'administrator'] as const;
const note = Type.Optional(Note);

export const bookOperations = {
  listBooks: {
    ...reads,
    path: '/v1/books',
    summary: 'Every book, with its versions and publications.',
    response: List(BookListing),
  },
  bookInForce: {
    ...reads,
    path: '/v1/books/:name',
    summary: 'The version that prices an inception date.',
    query: Strict({ inception: Type.Optional(IsoDate('Omitted: today.')) }),
    response: BookDetail,
  },
  getBook: {
    ...reads,
    path: '/v1/books/:name/versions/:version',
    summary: 'One version, whole.',
    response: BookDetail,
  },
  bookCoverTables: {
    ...reads,
    path: '/v1/books/:name/versions/:version/cover-tables',
    summary: "A version's large-claim loads, increased-limit factors and excess credits, by class.",
    response: Strict({
      exhibits: Type.Array(ExhibitTable),
    }),
  },
  bookProof: {
    ...reads,
    path: '/v1/books/:name/versions/:version/proof',
    summary: "Whether a version's examples pass.",
    response: Proof,
  },
  bookFile: {
    ...reads,
    path: '/v1/books/:name/versions/:version/file',
    summary: "One of a version's files: its manifest or a CSV table.",
    query: Strict({ name: Words(500) }),
    produces: 'application/octet-stream',
  },
  bookWorkbook: {
    ...reads,
    path: '/v1/books/:name/versions/:version/book.xlsx',
    summary: 'A version as a workbook, which can be edited and uploaded.',
    produces: WORKBOOK,
  },
  createBook: {
    method: 'POST',
    path: '/v1/books',
    summary: 'Add a draft version. One that is already stored stays as it is, but may be given examples.',
    access: ['actuary'],
    body: Strict({
      upload: Type.Optional(Words(100, "An upload that holds a book's folder, or its workbook.")),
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
    summary: "Approve another's draft.",
    access: ['actuary', 'approver'],
    body: Strict({ note }),
    example: { note: 'The impact is within plan.' },
    response: BookVersion,
  },
  publishBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/publish',
    summary: 'Put an approved version in force.',
    access: publishers,
    body: Strict({ effective: IsoDate('The first inception date that it prices.'), note }),
    example: { effective: '2027-01-01' },
    status: 201,
    response: Publication,
  },
  rollBackBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/roll-back',
    summary: "Withdraw a version's publications, so that what was in force before them is so again.",
    access: publishers,
    body: Strict({ note }),
    example: { note: 'The area relativities are wrong.' },
    response: BookVersion,
  },
  ...adjustmentOperations,
  exampleRisk: {
    ...reads,
    path: '/v1/books/:name/examples/:example',
    summary: 'An example risk for an example book, with its items and claims inline.',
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
