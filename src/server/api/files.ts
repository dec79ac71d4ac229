import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Strict } from '../../core/schema/types.js';
import { Claim } from '../../pricing/schema/experience.js';
import { Item } from '../../pricing/schema/item.js';
import { LossRunFile, ScheduleFile } from '../../pricing/schema/risk.js';
import { Words } from '../../store/records/fields.js';
import { Upload } from '../../store/records/upload.js';
import { TableSource } from '../../tables/table.js';
import { Page, pageKeys, Warnings, type Operations } from './operation.js';

export const TablePreview = Strict({
  sheets: Type.Array(Type.String(), { description: "A workbook's sheets. Empty for other files." }),
  sheet: Type.Optional(Type.String({ description: 'The sheet shown, or the first if there are several.' })),
  headers: Type.Array(Type.String()),
  otherHeaders: Type.Optional(
    Type.Array(Type.String(), { description: 'Headings that appear only in a later sheet or file.' }),
  ),
  rows: Type.Array(Type.Array(Type.String()), { description: 'The first rows, as text.' }),
  rowCount: Type.Integer(),
  values: Type.Array(Type.Array(Type.String()), { description: "Each column's distinct values, up to 200." }),
  warnings: Warnings,
});
export type TablePreview = Static<typeof TablePreview>;

const reads = { method: 'POST', access: 'user', ignoresKey: true } as const;

export const fileOperations = {
  upload: {
    method: 'POST',
    path: '/v1/uploads',
    summary: 'Upload one or more files. A file name may include folders, as in data/claims.csv.',
    access: ['underwriter', 'approver', 'actuary'],
    multipart: true,
    status: 201,
    response: Upload,
  },
  listUploads: {
    method: 'GET',
    path: '/v1/uploads',
    summary: 'List your uploads.',
    access: 'user',
    query: Strict(pageKeys),
    response: Page(Upload),
  },
  deleteUpload: {
    method: 'DELETE',
    path: '/v1/uploads/:id',
    summary: 'Delete one of your uploads. Quotes and books that were made from it are not affected.',
    access: 'user',
    status: 204,
  },
  previewTable: {
    ...reads,
    path: '/v1/tables/preview',
    summary: "Preview an uploaded table's sheets, headings and first rows.",
    body: TableSource,
    example: { file: 'UPLOAD-ID/vehicles.xlsx' },
    response: TablePreview,
  },
  readSchedule: {
    ...reads,
    path: '/v1/tables/schedule',
    summary: "Turn an uploaded schedule into a risk's items.",
    body: Strict({
      book: Type.Optional(Words(100)),
      inception: Type.Optional(IsoDate()),
      schedule: ScheduleFile,
    }),
    example: { schedule: { file: 'UPLOAD-ID/vehicles.xlsx', id: 'Registration' } },
    response: Strict({ items: Type.Array(Item), warnings: Warnings }),
  },
  readLossRun: {
    ...reads,
    path: '/v1/tables/loss-run',
    summary: "Turn an uploaded loss run into a risk's claims.",
    body: Strict({
      ...LossRunFile.properties,
      book: Type.Optional(Words(100)),
      inception: Type.Optional(IsoDate()),
    }),
    example: { file: 'UPLOAD-ID/claims.csv', lossDate: 'Date of loss', paid: 'Paid', outstanding: 'Reserve' },
    response: Strict({ claims: Type.Array(Claim), warnings: Warnings }),
  },
} as const satisfies Operations;
