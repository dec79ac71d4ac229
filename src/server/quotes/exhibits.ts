import type { Exhibit } from '../../exhibits/exhibit.js';
import { quoteExhibits } from '../../pricing/quote-exhibits.js';
import { movementNotes, movementSteps, type Movement } from '../../pricing/schema/movement.js';
import type { RenewalSplit } from '../../pricing/schema/renewal-split.js';
import type { Priced } from '../../store/records/quote.js';

const columns: Exhibit['columns'] = [
  { label: 'Step', format: 'text' },
  { label: 'Amount', format: 'money' },
];

const renewalExhibit = ({ expiring, steps, renewal, notes }: RenewalSplit): Exhibit => ({
  title: 'Renewal',
  columns,
  rows: [['Expiring premium', expiring], ...steps.map(({ label, amount }) => [label, amount])],
  total: ['Renewal premium', renewal],
  notes,
});

const movementExhibit = (movement: Movement): Exhibit => ({
  title: `Movement from ${movement.effective}`,
  columns,
  rows: [
    ...movementSteps(movement),
    ['Retained to meet the minimum premium', movement.minimumRetained],
    ['Endorsement or cancellation fee', movement.movementCost],
    ['Premium', movement.premium],
    ['Tax', movement.tax],
    ...(movement.fees ? [['Fees', movement.fees]] : []),
  ],
  total: ['Payable', movement.payable],
  notes: [...movementNotes(movement), 'The other sheets show the price for the full term.'],
});

export const pricedExhibits = ({ quote, renewal, movement, reapplied = [] }: Priced): Exhibit[] => [
  ...(movement ? [movementExhibit(movement)] : []),
  ...quoteExhibits(quote),
  ...(renewal ? [renewalExhibit(renewal)] : []),
  ...reapplied.flatMap((terms, at) =>
    quoteExhibits(terms.quote).map((each) => ({
      ...each,
      title: `${movement!.later![at].reference} ${each.title}`,
    })),
  ),
];
