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
  against: OrNull(Type.String(), 'The version that it is compared with. Null for the first of a book.'),
  adjustments: Type.Array(Adjustment, { description: 'Those that were saved since that version.' }),
  differences: OrNull(ExhibitTable, 'What differs between the two versions.'),
  business: Strict({
    on: IsoDate(),
    inForce: Type.Integer({ description: 'Policies in force on that day.' }),
    sampled: Type.Integer({ description: 'If fewer, the impact is of a random sample of this many.' }),
    teams: OrNull(Type.Array(Type.String()), 'The teams that the caller is held to. Null: all business.'),
  }),
  impact: OrNull(
    Type.Unsafe<BoundImpact>(Type.Object({})),
    'Quoted premiums on each version: in all, by size of change, by factor, and the largest moves.',
  ),
  gates: Type.Array(Strict({ gate: Type.String(), passed: Type.Boolean(), finding: Type.String() })),
  notRun: Type.Array(Type.String(), { description: "The model's gates that were not measured." }),
  warnings: Warnings,
});
export type Review = Static<typeof Review>;

const comparisonKeys = {
  against: Type.Optional(Words(100, 'The version to compare with. Omitted: the latest published.')),
  on: Type.Optional(IsoDate('The day on which the policies are in force. Omitted: today.')),
};

const changes = Type.Array(Change, { maxItems: 5000 });
const example = { changes: [{ figure: '/pricing/profit', value: 0.08 }] };

export const adjustmentOperations = {
  reviewBook: {
    method: 'GET',
    path: '/v1/books/:name/versions/:version/review',
    summary: "A version's differences from another, its impact on the policies in force, and its gates.",
    access: REVIEWING_ROLES,
    query: Strict(comparisonKeys),
    response: Review,
  },
  bookFigures: {
    method: 'GET',
    path: '/v1/books/:name/versions/:version/figures',
    summary: 'The figures of a version that can be adjusted, with their fitted values and intervals.',
    access: REVIEWING_ROLES,
    response: List(FigureGroup),
  },
  previewAdjustment: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/preview',
    summary: 'The review that a version would have with some figures changed. Nothing is stored.',
    access: ['actuary'],
    ignoresKey: true,
    body: Strict({ changes, ...comparisonKeys }),
    example,
    response: Review,
  },
  adjustBook: {
    method: 'POST',
    path: '/v1/books/:name/versions/:version/adjust',
    summary: 'Make a draft from a version, with some figures changed.',
    access: ['actuary'],
    body: Strict({
      changes,
      reason: Type.String({
        pattern: '\\S',
        maxLength: 2000,
        description: "Kept in the book, and as the draft's note.",
      }),
    }),
    example: { ...example, reason: 'The plan for next year.' },
    status: 201,
    response: BookVersion,
  },
} as const satisfies Operations;
