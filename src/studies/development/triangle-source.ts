import { Type, type Static } from '@sinclair/typebox';
import { InputError } from '../../core/errors.js';
import { Named, NonNegative, OneOf, Strict, Text } from '../../core/schema/types.js';
import { ColumnName, studyTableKeys } from '../study-table.js';

const Amounts = (description: string) =>
  Type.Optional(Type.Union([Text(), Type.Literal(true)], { description }));

export const triangleKeys = {
  ...studyTableKeys,
  triangle: Type.Optional(
    Named(Type.Array(Type.Union([Type.Number(), Type.Null()]), { minItems: 1, maxItems: 600 }), {
      minProperties: 1,
      description: 'Or the triangle itself: for each origin, its figures from the first age on.',
    }),
  ),
  ages: Type.Optional(
    Type.Array(NonNegative(), { minItems: 1, description: 'The ages of `triangle`. Default: 1, 2, 3…' }),
  ),
  origin: ColumnName('the accident period. Default: origin, else the first of a wide triangle.'),
  age: ColumnName('the age, or the date or period of the valuation. Omitted: each age has its own column.'),
  cumulative: Amounts(
    'The column of figures to date. A triangle with a column for each age is so by default.',
  ),
  incremental: Amounts('Or the column of movements; `true` where each age has its own column.'),
  sumRows: Type.Optional(Type.Boolean({ description: 'Add up rows that share an origin and an age.' })),
  ageUnit: Type.Optional(
    OneOf(['years', 'quarters', 'months'], {
      description: 'Default: months for 12, 24… or 3, 6…, else as the origins.',
    }),
  ),
  originUnit: Type.Optional(
    OneOf(['years', 'quarters', 'months'], { description: 'Default: as their labels show, else years.' }),
  ),
};

export const TriangleSource = Strict(triangleKeys);
export type TriangleSource = Static<typeof TriangleSource>;

export interface Cell {
  origin: string;
  age: number;
  value: number;
  /** The origin's exposure or premium, where a column is named for it. Else NaN. */
  exposure: number;
  fault: (message: string) => InputError;
}

export interface Cells {
  cells: Cell[];
  /** The ages that the layout lists, with figures or without. */
  ages?: number[];
  /** Where the ages were worked out from dates. */
  ageUnit?: 'months';
  warnings: string[];
}
