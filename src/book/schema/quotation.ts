import { Type, type Static } from '@sinclair/typebox';
import { Named, Strict, Text } from '../../core/schema/types.js';

const Clauses = (description: string) =>
  Type.Optional(Type.Array(Type.String({ minLength: 1, maxLength: 2000 }), { maxItems: 200, description }));

export const Insurer = Strict({
  name: Text(),
  address: Type.Optional(Text()),
  footer: Type.Optional(Text('Such as its registration and regulator.')),
});

/** What a book's quotations say besides the terms and the price. */
export const QuotationWording = Strict({
  insurer: Type.Optional(Insurer),
  product: Type.Optional(Text('Its name for the broker, such as "Motor fleet insurance".')),
  perils: Type.Optional(Named(Text(), { description: 'For a peril, its name for the broker.' })),
  wording: Clauses('The paragraphs that every quotation carries.'),
  conditions: Clauses('Those that an underwriter can pick from.'),
  subjectivities: Clauses('The same, of what must be supplied or done before cover is bound.'),
});
export type QuotationWording = Static<typeof QuotationWording>;
