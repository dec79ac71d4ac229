// Co-insurance. The risk is priced at 100%, and each amount is then multiplied by our share.
import {
  exact,
  minus,
  onLine,
  plus,
  roundedShare,
  skipLine,
  valueOf,
  type Figure,
} from '../../actuarial/formula.js';
import {
  premiumBeforeAdjustment,
  type ExpectedClaims,
  type Outcomes,
  type Premium,
} from '../schema/quote.js';
import { withCharges } from '../tariff/charges.js';
import type { Worksheet } from '../worksheet.js';

interface Figures {
  expected: ExpectedClaims;
  premium: Premium;
  outcomes: Outcomes | undefined;
}

/** A co-insurer pays part of every claim, so the number of claims is unchanged. */
export const shareOfClaims = (
  { claimCount, attritional, large, catastrophe, latent }: ExpectedClaims,
  share: number,
): ExpectedClaims => ({
  claimCount,
  attritional: attritional * share,
  large: large * share,
  catastrophe: catastrophe * share,
  latent: latent * share,
});

export function ourShare(
  { expected, premium: whole, outcomes }: Figures,
  share: number,
  digits: number,
  sheet?: Worksheet,
): Figures {
  const line = sheet?.line ?? skipLine;
  const rate = line('percent', 'share', 'Our share', share, 'The lines above are at 100%.');
  const part = (amount: number) => valueOf(roundedShare(amount, share, digits));
  const written = (key: 'net' | 'technical' | 'quoted', label: string): Figure =>
    whole[key] === 0
      ? 0
      : line(
          'money',
          `our.${key}`,
          `Our share of the ${label}`,
          roundedShare(sheet ? onLine(key, whole[key]) : whole[key], rate, digits),
        );
  const [net, technical, quoted] = [
    written('net', 'net premium'),
    written('technical', 'technical premium'),
    written('quoted', 'quoted premium'),
  ];
  const charges = whole.charges?.map((charge) => ({ ...charge, amount: part(charge.amount) }));
  const ownTax = part(whole.tax - withCharges(0, whole.charges ?? [], digits).tax);
  const added: Pick<Premium, 'tax' | 'fees' | 'charges'> = charges
    ? withCharges(ownTax, charges, digits)
    : { tax: ownTax };
  const extra = line(
    'money',
    'our.tax',
    `Our share of the tax${added.fees ? ' and fees' : ''}`,
    exact(added.tax + (added.fees ?? 0), digits),
  );
  const premium: Premium = {
    ...whole,
    net: valueOf(net),
    commission: valueOf(exact(minus(technical, net), digits)),
    technical: valueOf(technical),
    ...(whole.tariff !== undefined && { tariff: part(whole.tariff) }),
    ...(whole.capped !== undefined && { capped: part(whole.capped) }),
    quoted: valueOf(quoted),
    ...added,
    payable: valueOf(line('money', 'our.payable', 'Payable to us', exact(plus(quoted, extra), digits))),
    commissionDue: part(whole.commissionDue),
    marginalFloor: part(whole.marginalFloor),
    whole: {
      share,
      technical: whole.technical,
      beforeAdjustment: premiumBeforeAdjustment(whole),
      quoted: whole.quoted,
      payable: whole.payable,
    },
  };
  return {
    expected: shareOfClaims(expected, share),
    premium,
    outcomes: outcomes && {
      ...outcomes,
      breakEven: outcomes.breakEven * share,
      oneIn10: outcomes.oneIn10 * share,
      oneIn200: outcomes.oneIn200 * share,
    },
  };
}
