// How a book reads a broker's files: the market's words for its factors, levels and perils.
import { Type, type Static } from '@sinclair/typebox';
import { Described, Named, OneOf, Strict, Text } from '../../core/schema/types.js';
import { Tariff } from '../tariff/schema.js';

const Words = (description: string) => Type.Optional(Type.Array(Text(), { maxItems: 1000, description }));

const IntakeFactor = Strict({
  headings: Words('Headings that brokers use for the factor, besides its name and label.'),
  synonyms: Type.Optional(
    Named(Type.Array(Text()), {
      description:
        'For each level, other words that mean it, as in `{ Comprehensive: [Comp] }`. A word that is listed under several levels narrows the choice to those.',
    }),
  ),
  lookUps: Words(
    "The names of the rate book's tables that give the factor's level from other columns. A cell such as `Car or Van` narrows the choice to those levels.",
  ),
  parts: Words(
    'For a numeric factor, the headings of columns that add up to it, such as buildings, contents and stock.',
  ),
});

const IntakeColumn = Strict({
  headings: Words('Headings that brokers use for the column, besides its name.'),
  unit: Type.Optional(
    OneOf(['kg'], {
      description: 'Marks the column as a weight, so that tonnes and pounds are converted to kilograms.',
    }),
  ),
});

const INTAKE = {
  description:
    "The words that brokers use for this rate book's factors, levels and perils, so that their files can be read.",
};

export const BookIntake = Strict(
  {
    factors: Type.Optional(Named(IntakeFactor, { description: 'How to recognise each rating factor.' })),
    columns: Type.Optional(
      Named(IntakeColumn, {
        description: 'Columns that are not rating factors, but that a look-up table uses as keys.',
      }),
    ),
    perils: Type.Optional(
      Named(Type.Array(Text()), {
        description:
          'For each peril, the headings and causes that mean it, as in `{ damage: [AD, F&T] }`. A word that is listed under several perils covers them all, and they are then blended together.',
      }),
    ),
    askAbout: Words(
      'Words that suggest that a row of a schedule does not belong on this rate book, such as "Trailer". Intake asks about any row that has one.',
    ),
    excessOn: Words(
      'The perils that an excess applies to when the broker does not say. Default: every peril.',
    ),
  },
  INTAKE,
);
export type BookIntake = Static<typeof BookIntake>;

/** A model file gives the look-ups in place, and its book keeps them with any other tables. */
export const IntakeWithTables = Strict(
  {
    ...BookIntake.properties,
    tables: Described(
      Tariff.properties.tables,
      'The look-up tables that `lookUps` names. The fitted rate book keeps them under `tariff.tables`.',
    ),
  },
  INTAKE,
);

export function withIntake<Book extends { tariff?: Tariff }>(
  book: Book,
  given: Static<typeof IntakeWithTables> | undefined,
): Book & { intake?: BookIntake } {
  if (!given) return book;
  const { tables, ...intake } = given;
  const tariff = tables ? { ...book.tariff, tables: { ...book.tariff?.tables, ...tables } } : book.tariff;
  return { ...book, tariff, intake };
}

export const intakeLookUps = (intake: BookIntake | undefined): string[] =>
  Object.values(intake?.factors ?? {}).flatMap(({ lookUps = [] }) => lookUps);

/** The levels that a look-up's cell allows. A level's own name may have "or" in it. */
export const levelsInCell = (cell: string, isLevel: (text: string) => boolean): string[] =>
  isLevel(cell) ? [cell] : cell.split(' or ');
