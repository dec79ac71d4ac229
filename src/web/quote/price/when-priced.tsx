import type { ReactNode } from 'react';
import type { Assessment } from '../../../server/api/quote-shapes.js';
import { Empty } from '../../controls/notices.js';
import type { Pricing } from '../use-pricing.js';

export function NoPrice({ pricing: { isEmpty, faults } }: { pricing: Pricing }) {
  if (faults.length > 0) return <Empty title="No price">Fix the errors to see the price.</Empty>;
  if (isEmpty)
    return <Empty title="Nothing to price yet">Add a row to the schedule, or load an example.</Empty>;
  return <Empty title="Pricing…" />;
}

/** Shows the current price, and never an earlier one. */
export function WhenPriced({
  pricing,
  children,
}: {
  pricing: Pricing;
  children: (quote: Assessment) => ReactNode;
}) {
  return pricing.current ? children(pricing.current) : <NoPrice pricing={pricing} />;
}
