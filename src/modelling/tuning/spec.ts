import { Type, type Static } from '@sinclair/typebox';
import { Credibility } from '../../book/schema/assumptions.js';

/** The `credibility` key of a model file, or of one of its perils. */
export const CredibilitySpec = Type.Union([Type.Literal('none'), Credibility], {
  description:
    "How much weight a risk's own claims experience gets. `none` gives it no weight. Constants " +
    'that you state are used as they are, and if you state no `k` it is chosen from the data. If ' +
    'the key is left out, the constants are chosen from the data when the model names ' +
    '`policies.account`; otherwise the book has none, and a risk with experience is referred.',
});
export type CredibilitySpec = Static<typeof CredibilitySpec>;
