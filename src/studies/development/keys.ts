import { Type, type Static } from '@sinclair/typebox';
import { DevelopmentPattern } from '../../book/schema/assumptions.js';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { FromStudy } from '../study.js';

const Pattern = (description: string) =>
  Type.Optional(Type.Union([DevelopmentPattern, FromStudy('development')], { description }));

/** How reported claims are taken to ultimate, in a model file or a trend study. */
export const Development = Strict({
  asAt: Type.Optional(
    Type.Union([IsoDate(), Type.Literal('ultimate')], {
      description:
        'The date at which the claims were valued. Give `ultimate` if they need no development; a ' +
        'model then only passes the patterns on to its book.',
    }),
  ),
  exposure: Type.Optional(
    OneOf(['written', 'earned'], {
      description:
        'It is needed if any cover runs past `asAt`. Give `written` if the exposure is for the whole ' +
        'term, or `earned` if it is only for the part that has run.',
    }),
  ),
  counts: Pattern(
    'The development pattern of claim counts, or `{ study: FILE }`. Each point is the share of a ' +
      "whole accident year's ultimate that is reported by so many months from the start of the " +
      'year, so at 6 months it is at most about 0.5. A pattern that starts above 1 or ends below ' +
      '0.9 gives a warning. Default: all claims have been reported.',
  ),
  amounts: Pattern(
    'The development pattern of incurred cost (paid plus outstanding), or `{ study: FILE }`. Each ' +
      "point is the share of a whole accident year's ultimate cost that is reported by so many " +
      'months from the start of the year. Default: cost develops as the counts do.',
  ),
});
export type Development = Static<typeof Development>;

/** A model may also say how its capped cost develops, for rating a risk's own experience. */
export const ModelDevelopment = Strict({
  ...Development.properties,
  attritional: Pattern(
    'The development pattern of the cost up to the cap, or `{ study: FILE }`. It is used to rate ' +
      "a risk's own experience, and does not develop the model's claims. Default: the fit measures " +
      'it when it develops a claims file, and otherwise the book uses `amounts`.',
  ),
});
export type ModelDevelopment = Static<typeof ModelDevelopment>;
