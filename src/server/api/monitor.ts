import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';
import { ListingFile } from '../../monitor/listing.js';
import { MonitorReport } from '../../monitor/result.js';
import { Words } from '../../store/records/fields.js';
import { Listing, ListingSummary } from '../../store/records/listing.js';
import { Upload } from '../../store/records/upload.js';
import { List, Warnings, WORKBOOK, type Operations } from './operation.js';

export const MonitorQuery = Strict({
  book: Type.Optional(Words(100)),
  asAt: Type.Optional(IsoDate('Use the listings up to this date. By default, all are used.')),
  from: Type.Optional(IsoDate('The earliest inception date to include.')),
  to: Type.Optional(IsoDate('The latest inception date to include.')),
  targetAdequacy: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 3,
      description: 'The target for quoted premium divided by technical premium. The default is 1.',
    }),
  ),
  targetRateChange: Type.Optional(
    Type.Number({
      minimum: -1,
      maximum: 1,
      description: 'The target rate change at renewal, where 0.05 is 5%. The default is 0.',
    }),
  ),
});
export type MonitorQuery = Static<typeof MonitorQuery>;

// A listing has the whole company's claims, so these also need a user who sees every team.
const LISTING_ROLES = ['actuary', 'approver'] as const;

export const monitorOperations = {
  monitor: {
    method: 'GET',
    path: '/v1/monitor',
    summary: 'Compare actual with expected claims on the bound policies, and show where they differ.',
    access: 'user',
    query: MonitorQuery,
    response: MonitorReport,
  },
  monitorWorkbook: {
    method: 'GET',
    path: '/v1/monitor/exhibits.xlsx',
    summary: 'Download the monitoring report as a workbook.',
    access: 'user',
    query: MonitorQuery,
    produces: WORKBOOK,
  },
  monitoredBooks: {
    method: 'GET',
    path: '/v1/monitor/books',
    summary: 'List the books that have bound policies, with the perils that a listing may name.',
    access: LISTING_ROLES,
    response: List(Strict({ name: Type.String(), perils: Type.Array(Type.String()) })),
  },
  loadClaims: {
    method: 'POST',
    path: '/v1/monitor/listings',
    summary: 'Load an uploaded claims listing, and match its claims to the bound policies.',
    access: LISTING_ROLES,
    body: Strict({
      ...ListingFile.properties,
      asAt: IsoDate('The date at which the claims were valued.'),
      books: Type.Optional(
        Type.Array(Words(100), {
          maxItems: 100,
          description: 'Other books that the listing covers, even though it has no claims on them.',
        }),
      ),
      complete: Type.Optional(
        Type.Boolean({
          description:
            'True if the listing has every claim on its books. Claims that appear only in earlier listings are then dropped.',
        }),
      ),
    }),
    example: { file: 'UPLOAD-ID/claims.csv', asAt: '2027-06-30' },
    status: 201,
    location: '/v1/monitor/listings',
    response: Listing,
  },
  listListings: {
    method: 'GET',
    path: '/v1/monitor/listings',
    summary: 'List the claims listings, most recently valued first.',
    access: 'user',
    response: List(ListingSummary),
  },
  getListing: {
    method: 'GET',
    path: '/v1/monitor/listings/:id',
    summary: 'Get a listing, with any claims that matched no policy.',
    access: LISTING_ROLES,
    response: Listing,
  },
  withdrawListing: {
    method: 'POST',
    path: '/v1/monitor/listings/:id/withdraw',
    summary: 'Stop using a listing that was wrong. It stays on record.',
    access: LISTING_ROLES,
    response: Listing,
  },
  boundData: {
    method: 'POST',
    path: '/v1/monitor/data',
    summary:
      "Save a book's bound policies, their claims and its model as an upload, for use in a refresh, back-test or impact job.",
    access: ['actuary'],
    body: Strict({ book: Words(100), asAt: MonitorQuery.properties.asAt }),
    example: { book: 'fleet' },
    status: 201,
    response: Strict({ ...Upload.properties, warnings: Warnings }),
  },
} as const satisfies Operations;
