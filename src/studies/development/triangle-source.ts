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
      description:
        'The triangle itself, written in place of `file`: for each origin, its figures from the first ' +
        'age on, such as `{ 2024: [100, 150], 2025: [120] }`.',
    }),
  ),
  ages: Type.Optional(
    Type.Array(NonNegative(), {
      minItems: 1,
      description: 'The ages of the figures in `triangle`, youngest first. Default: 1, 2, 3 and so on.',
    }),
  ),
  origin: ColumnName(
    'The column that holds the origin (accident) period. Default: `origin`, or the first column ' +
      'if each age has a column of its own.',
  ),
  age: ColumnName(
    "The column that holds each figure's age, or the date or period at which it was valued. Leave " +
      'it out if each age has a column of its own, with a heading such as `12`, `Dev 1` or ' +
      '`2025-12-31`.',
  ),
  cumulative: Amounts(
    'The column of cumulative figures. If each age has a column of its own, the figures are taken ' +
      'as cumulative by default, and `true` confirms that.',
  ),
  incremental: Amounts(
    'The column of incremental figures (the movement at each age), in place of `cumulative`. Give ' +
      '`true` if each age has a column of its own.',
  ),
  sumRows: Type.Optional(
    Type.Boolean({
      description:
        'If true, rows with the same origin and age are added together. By default a repeat is an error.',
    }),
  ),
  ageUnit: Type.Optional(
    OneOf(['years', 'quarters', 'months'], {
      description:
        'The unit of the ages. Default: months if they go up in threes or twelves, and otherwise the ' +
        'unit of the origins, unless only another unit makes the origins end on the same date.',
    }),
  ),
  originUnit: Type.Optional(
    OneOf(['years', 'quarters', 'months'], {
      description: 'The length of each origin period. Default: what the labels show, or otherwise years.',
    }),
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
