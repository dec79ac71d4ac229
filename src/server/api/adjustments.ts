import { Type, type Static } from '@sinclair/typebox';
import { Adjustment, Change, FigureGroup } from '../../book/adjust/schema.js';
import { IsoDate, Strict } from '../../core/schema/types.js';
import type { BoundImpact } from '../../modelling/comparison/bound-business.js';
import { BookVersion } from '../../store/records/book.js';
import { ExhibitTable, OrNull, Words } from '../../store/records/fields.js';
import { REVIEWING_ROLES } from '../../store/records/user.js';
import { List, Warnings, type Operations } from './operation.js';

export const Review = Strict({
  version: Type.String(),
  against: OrNull(
    Type.String(),
    'The version that it is compared with. Null if this is the first version of the book.',
  ),
  adjustments: Type.Array(Adjustment, { description: 'The manual adjustments made since that version.' }),
  differences: OrNull(ExhibitTable, 'What differs between the two versions.'),
  business: Strict({
    on: IsoDate(),
    inForce: Type.Integer({ description: 'The number of policies in force on that day.' }),
    sampled: Type.Integer({
      description: 'The number of policies priced. If it is below `inForce`, they are a random sample.',
    }),
    teams: OrNull(Type.Array(Type.String()), 'The teams whose policies are included, or null if all are.'),
  }),
  impact: OrNull(
    Type.Unsafe<BoundImpact>(Type.Object({})),
    'How quoted premiums differ between the versions: in total, by size of change and by factor, with the largest changes.',
  ),
  gates: Type.Array(Strict({ gate: Type.String(), passed: Type.Boolean(), finding: Type.String() })),
  notRun: Type.Array(Type.String(), { description: "The model's gates that were not run." }),
  warnings: Warnings,
});
export type Review = Static<typeof Review>;

const comparisonKeys = {
  against: Type.Optional(
    Words(100, 'The version to compare with. The default is the latest published version.'),
  ),
  on: Type.Optional(IsoDate('Compare the policies in force on this day. The default is today.')),
};

const changes = Type.Array(Change, { maxItems: 5000 });
const example = { changes: [{ figure: '/pricing/profit', value: 0.08 }] };

export const adjustmentOperations = {
  reviewBook: {
    method: 'GET',
    path: '/v1/books/:name/versions/:version/review',
    summary:
      'Review a version: how it differs from another, its impact on the policies in force, and whether it passes its gates.',
    access: REVIEWING_ROLES,
    query: Strict(comparisonKeys),
    response: Review,
  },
  bookFigures: {
    method: 'GET',
    path: '/v1/books/:name/versions/:version/figures',
    summary:
      'List the figures of a version that can be adjusted, with their fitted values and confidence intervals.',
    access: REVIEWING_ROLES,
    response: List(FigureGroup),
  },
  previewAdjustment: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/preview',
    summary: 'Preview the effect of changing some figures in a version. Nothing is stored.',
    access: ['actuary'],
    ignoresKey: true,
    body: Strict({ changes, ...comparisonKeys }),
    example,
    response: Review,
  },
  adjustBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/adjust',
    summary: 'Create a draft by changing some figures in a version.',
    access: ['actuary'],
    body: Strict({
      changes,
      reason: Type.String({
        pattern: '\\S',
        maxLength: 2000,
        description: "Why the figures were changed. It is recorded in the book and as the draft's note.",
      }),
    }),
    example: { ...example, reason: 'The plan for next year.' },
    status: 201,
    response: BookVersion,
  },
} as const satisfies Operations;
