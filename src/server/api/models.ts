import { Type } from '@sinclair/typebox';
import { BookContent } from '../../book/schema/rate-book.js';
import { Strict } from '../../core/schema/types.js';
import type { TableOutline } from '../../modelling/explore/columns.js';
import type { DataSummary } from '../../modelling/explore/one-ways.js';
import { Words } from '../../store/records/fields.js';
import { Faults, FileName, Uploads } from '../../store/records/job.js';
import { TableSource } from '../../tables/table.js';
import { Warnings, type Operations } from './operation.js';

const reads = { method: 'POST', access: ['actuary'], ignoresKey: true } as const;

const text = Type.String({ description: 'The model file, as YAML or JSON.' });
const file = Type.Optional(
  Words(500, "The model file's name. Paths in the file are relative to it. The default is model.yaml."),
);
const uploads = ['UPLOAD-ID'];
const example =
  'name: vans\ncurrency: GBP\npolicies: { file: policies.csv, claimAmount: Cost }\npurePremium: {}';

export const modelOperations = {
  draftModel: {
    ...reads,
    path: '/v1/models/draft',
    summary: 'Draft a model file from the headings and values of uploaded tables.',
    body: Strict({
      uploads: Uploads,
      name: BookContent.properties.name,
      currency: BookContent.properties.currency,
      policies: FileName('The policy file'),
      claims: Type.Optional(FileName('The claims file')),
    }),
    example: { uploads, name: 'vans', currency: 'GBP', policies: 'policies.csv', claims: 'claims.csv' },
    response: Strict({ text, warnings: Warnings }),
  },
  modelColumns: {
    ...reads,
    path: '/v1/models/columns',
    summary: "Describe an uploaded table's columns: their types, blanks and sample values.",
    body: Strict({ uploads: Uploads, file, table: TableSource }),
    example: { uploads, table: { file: 'policies.csv' } },
    response: Type.Unsafe<TableOutline>(Type.Object({})),
  },
  checkModel: {
    ...reads,
    path: '/v1/models/check',
    summary: 'Check a model file for errors, without reading its data.',
    body: Strict({ text, file }),
    example: { text: example },
    response: Strict({ errors: Faults }),
  },
  modelData: {
    ...reads,
    path: '/v1/models/data',
    summary:
      "Reconcile a model's data and summarise them by each factor, or list the errors that prevent this.",
    body: Strict({ uploads: Uploads, text, file }),
    example: { uploads, text: example },
    response: Strict({ summary: Type.Optional(Type.Unsafe<DataSummary>(Type.Object({}))), errors: Faults }),
  },
  modelSchema: {
    method: 'GET',
    path: '/v1/models/schema',
    summary: 'Get the JSON Schema of a model file.',
    access: 'user',
    response: Type.Object({}),
  },
} as const satisfies Operations;
