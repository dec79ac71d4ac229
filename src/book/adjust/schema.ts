import { Type, type Static } from '@sinclair/typebox';
import { OneOf, Strict, Text } from '../../core/schema/types.js';

const Value = Type.Union([Type.Number(), Type.String()]);
const ValueOrNone = Type.Union([Type.Number(), Type.String(), Type.Null()]);

/** One value in a book that an adjustment may set. */
export const Figure = Strict({
  id: Text('Its place in the book, as a JSON Pointer.'),
  label: Type.String(),
  value: ValueOrNone,
  format: OneOf(['number', 'percent', 'text']),
  fitted: Type.Optional(Type.Number()),
  interval: Type.Optional(Type.Array(Type.Number(), { description: 'Of the fitted value, at 95%.' })),
  exposure: Type.Optional(Type.Number({ description: 'In the fitted data.' })),
  refer: Type.Optional(Type.String({ description: 'Why a quote that uses it refers.' })),
});
export type Figure = Static<typeof Figure>;

export const FigureGroup = Strict({
  kind: OneOf(['base', 'relativity', 'coefficient', 'table', 'step', 'loading', 'example']),
  title: Type.String(),
  figures: Type.Array(Figure),
});
export type FigureGroup = Static<typeof FigureGroup>;

export const Change = Strict({ figure: Text("A figure's `id`."), value: Value });
export type Change = Static<typeof Change>;

/** What a book records of each adjustment that led to it, under `provenance.adjustments`. */
export const Adjustment = Strict({
  from: Type.String({ description: 'The version that was adjusted.' }),
  by: Type.String(),
  on: Type.String(),
  reason: Type.String(),
  changes: Type.Array(Strict({ part: Type.String(), item: Type.String(), old: ValueOrNone, new: Value })),
});
export type Adjustment = Static<typeof Adjustment>;
