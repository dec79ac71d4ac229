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
  asAt: Type.Optional(IsoDate('Use the listings up to this date. Omitted: all.')),
  from: Type.Optional(IsoDate('The first inception.')),
  to: Type.Optional(IsoDate('The last inception.')),
  targetAdequacy: Type.Optional(Type.Number({ minimum: 0, maximum: 3, description: 'Default: 1.' })),
  targetRateChange: Type.Optional(
    Type.Number({ minimum: -1, maximum: 1, description: '0.05 is 5%. Default: 0.' }),
  ),
});
export type MonitorQuery = Static<typeof MonitorQuery>;

// A listing is of the whole company's claims, so these also need a user who sees every team.
const LISTING_ROLES = ['actuary', 'approver'] as const;

export const monitorOperations = {
  monitor: {
    method: 'GET',
    path: '/v1/monitor',
    summary: 'Actual against expected claims on the bound policies, and where each book is drifting.',
    access: 'user',
    query: MonitorQuery,
    response: MonitorReport,
  },
  monitorWorkbook: {
    method: 'GET',
    path: '/v1/monitor/exhibits.xlsx',
    summary: 'The same as a workbook.',
    access: 'user',
    query: MonitorQuery,
    produces: WORKBOOK,
  },
  monitoredBooks: {
    method: 'GET',
    path: '/v1/monitor/books',
    summary: 'The books on which policies have been bound, with the perils that a listing may name.',
    access: LISTING_ROLES,
    response: List(Strict({ name: Type.String(), perils: Type.Array(Type.String()) })),
  },
  loadClaims: {
    method: 'POST',
    path: '/v1/monitor/listings',
    summary: 'Load an uploaded claims listing against the bound policies.',
    access: LISTING_ROLES,
    body: Strict({
      ...ListingFile.properties,
      asAt: IsoDate('The date of its figures.'),
      books: Type.Optional(
        Type.Array(Words(100), {
          maxItems: 100,
          description: 'Books that it covers, besides those on which it has a claim.',
        }),
      ),
      complete: Type.Optional(
        Type.Boolean({ description: 'Drop the claims of those books that it does not list.' }),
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
    summary: 'The claims listings, with the latest figures first.',
    access: 'user',
    response: List(ListingSummary),
  },
  getListing: {
    method: 'GET',
    path: '/v1/monitor/listings/:id',
    summary: 'A listing, with the claims in it that matched no policy.',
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
      "Make an upload of a book's bound policies, their claims and its model, for a refresh, a back-test or an impact.",
    access: ['actuary'],
    body: Strict({ book: Words(100), asAt: MonitorQuery.properties.asAt }),
    example: { book: 'fleet' },
    status: 201,
    response: Strict({ ...Upload.properties, warnings: Warnings }),
  },
} as const satisfies Operations;
