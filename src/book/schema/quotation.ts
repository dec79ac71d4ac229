import { Type, type Static } from '@sinclair/typebox';
import { Named, Strict, Text } from '../../core/schema/types.js';

const Clauses = (description: string) =>
  Type.Optional(Type.Array(Type.String({ minLength: 1, maxLength: 2000 }), { maxItems: 200, description }));

export const Insurer = Strict(
  {
    name: Text("The insurer's name."),
    address: Type.Optional(Text("The insurer's address.")),
    footer: Type.Optional(
      Text("Text for the foot of the quotation, such as the insurer's registration and regulator."),
    ),
  },
  { description: 'The insurer that issues the quotation.' },
);

export const QuotationWording = Strict(
  {
    insurer: Type.Optional(Insurer),
    product: Type.Optional(
      Text('The name of the product that the broker sees, such as "Motor fleet insurance".'),
    ),
    perils: Type.Optional(Named(Text(), { description: 'For each peril, the name that the broker sees.' })),
    wording: Clauses('Standard paragraphs that appear on every quotation.'),
    conditions: Clauses('Conditions that an underwriter can choose to add to a quotation.'),
    subjectivities: Clauses(
      'Subjectivities that an underwriter can choose to add: things that must be supplied or done before cover is bound.',
    ),
  },
  { description: 'What the printed quotation says besides the terms and the price.' },
);
export type QuotationWording = Static<typeof QuotationWording>;
