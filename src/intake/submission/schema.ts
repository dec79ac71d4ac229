// What intake makes of a broker's files.
import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Named, OneOf, Strict } from '../../core/schema/types.js';
import { RiskInput } from '../../pricing/schema/risk.js';

export const Answers = Named(Type.String({ maxLength: 500 }), {
  maxProperties: 5000,
  description: 'By the `id` of a question, of a part of one, or of a column.',
});
export type Answers = Static<typeof Answers>;

const Choice = Strict({ value: Type.String(), label: Type.String() });
export type Choice = Static<typeof Choice>;

export const Question = Strict({
  id: Type.String(),
  text: Type.String(),
  source: Type.Optional(Type.String({ description: 'Where in the files it arises.' })),
  choices: Type.Optional(Type.Array(Choice)),
  input: Type.Optional(
    OneOf(['number', 'percent', 'date', 'text'], { description: 'What may be typed, besides any choices.' }),
  ),
  suggestion: Type.Optional(
    Type.String({ description: 'A likely answer. It is not used until it is given.' }),
  ),
  parts: Type.Optional(
    Type.Array(Strict({ id: Type.String(), label: Type.String() }), {
      description: 'These may be answered one by one. An answer to the question serves the others.',
    }),
  ),
  problem: Type.Optional(Type.String({ description: 'Why the answer that was given cannot be used.' })),
  isRemembered: Type.Optional(Type.Boolean({ description: 'It was settled for this broker before.' })),
  answer: Type.Optional(Type.String()),
});
export type Question = Static<typeof Question>;

export const Finding = Strict({ label: Type.String(), value: Type.String(), source: Type.String() });
export type Finding = Static<typeof Finding>;

export const TABLE_KINDS = ['schedule', 'experience', 'loss run'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

export const FoundTable = Strict({
  id: Type.String({ description: 'Answer it with "leave out" to do without the table.' }),
  kind: OneOf(TABLE_KINDS),
  source: Type.String(),
  rowCount: Type.Integer(),
  columns: Type.Array(Strict({ id: Type.String(), heading: Type.String(), meaning: Type.String() })),
  meanings: Type.Array(Choice, { description: 'What a column can be told to mean.' }),
});
export type FoundTable = Static<typeof FoundTable>;

/** What the cover sheet says that is no part of the price. */
export const Particulars = Strict({
  address: Type.Optional(Type.String()),
  business: Type.Optional(Type.String()),
  holdingInsurer: Type.Optional(Type.String()),
  deadline: Type.Optional(IsoDate()),
  expiringPremium: Type.Optional(Type.Number()),
  targetPremium: Type.Optional(Type.Number()),
});
export type Particulars = Static<typeof Particulars>;

export const Intake = Strict({
  risk: RiskInput,
  totals: Strict(
    { claimCount: Type.Number(), incurred: Type.Number() },
    { description: "Of the experience taken in, to check against the broker's." },
  ),
  questions: Type.Array(Question, { description: 'One for each thing that a person must settle.' }),
  settled: Type.Array(Question, { description: 'Those that have been answered.' }),
  particulars: Particulars,
  findings: Type.Array(Finding, { description: 'Each value, and where it came from.' }),
  itemSources: Type.Array(Named(Type.String()), {
    description: 'For each item, its `row`, and how each factor got its value.',
  }),
  tables: Type.Array(FoundTable),
  warnings: Type.Array(Type.String()),
});
export type Intake = Static<typeof Intake>;

/** What a broker's words mean holds for their next submission too. Other answers are about one risk. */
export const isAboutWords = (id: string): boolean => /^(column|pick|word|head):/.test(id);
