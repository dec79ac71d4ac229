import type { Pricing } from '../book/assumptions.js';
import { InputError } from '../errors.js';
import type { Risk } from './risk.js';

export function perPolicyCost({ perPolicy = 0 }: Pricing, business: Risk['business']): number {
  if (typeof perPolicy === 'number') return perPolicy;
  return business === 'renewal' ? perPolicy.renewal : perPolicy.newBusiness;
}

export function taxRate({ tax = 0 }: Pricing, date: string): number {
  if (typeof tax === 'number') return tax;
  const inForce = tax.findLast(({ from }) => from <= date);
  if (inForce) return inForce.rate;
  throw new InputError({
    path: 'inception',
    message: `The book has no tax rate for ${date}: its first is from ${tax[0].from}. Add an earlier one to the book.`,
  });
}
