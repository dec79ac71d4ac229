// How a book reads a broker's files: the market's words for its factors, levels and perils.
import { Type, type Static } from '@sinclair/typebox';
import { Named, OneOf, Strict, Text } from '../../core/schema/types.js';
import { Tariff } from '../tariff/schema.js';

const Words = (description: string) => Type.Optional(Type.Array(Text(), { maxItems: 1000, description }));

const IntakeFactor = Strict({
  headings: Words('What brokers call it, besides its name and label.'),
  synonyms: Type.Optional(
    Named(Type.Array(Text()), {
      description:
        'For a level, the words that mean it. A word under several levels narrows the choice to those.',
    }),
  ),
  lookUps: Words('Tables of the book that give its level from other columns. A cell may give "A or B".'),
  parts: Words('The headings of columns that add up to it, such as buildings and contents.'),
});

const IntakeColumn = Strict({
  headings: Words('What brokers call it, besides its name.'),
  unit: Type.Optional(OneOf(['kg'], { description: 'A weight, which may be written in tonnes or pounds.' })),
});

export const BookIntake = Strict({
  factors: Type.Optional(Named(IntakeFactor)),
  columns: Type.Optional(
    Named(IntakeColumn, { description: 'Those that are not rated, and that look-ups have as keys.' }),
  ),
  perils: Type.Optional(
    Named(Type.Array(Text()), {
      description: 'For a peril, the headings and causes that mean it. One under several perils spans them.',
    }),
  ),
  askAbout: Words('Words that mark a row of a schedule as perhaps not for this book, such as a trailer.'),
  excessOn: Words('The perils that an excess applies to where the broker names none. Omitted: all.'),
});
export type BookIntake = Static<typeof BookIntake>;

/** A model file gives the look-ups in place, and its book keeps them with any other tables. */
export const IntakeWithTables = Strict({ ...BookIntake.properties, tables: Tariff.properties.tables });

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
