// Detects damage to a stored quote without pricing it again, whichever release wrote it.
import { minorDigits, toMoney } from '../../actuarial/money.js';
import { sumOf } from '../../core/sum-of.js';
import { unitsOf } from '../../pricing/policy/terms-in-force.js';
import type { Premium, WorksheetLine } from '../../pricing/schema/quote.js';
import { columnDigits } from '../../store/quotes/column-digits.js';
import { passesChecksum } from '../../store/quotes/priced-document.js';
import type { Priced } from '../../store/records/quote.js';

type Sum = [what: string, total: number, parts: number[]];

function sumsOfPremium(path: string, premium: Premium, worksheet: WorksheetLine[]): Sum[] {
  const stated = (['net', 'technical', 'quoted', 'commissionDue', 'tax', 'payable'] as const).flatMap(
    (key): Sum[] => {
      const line = worksheet.find(({ id }) => id === key);
      return line ? [[`${path}.${key} is not the amount on its worksheet`, premium[key], [line.value]]] : [];
    },
  );
  return [
    [
      `${path}.technical is not the net premium and commission`,
      premium.technical,
      [premium.net, premium.commission],
    ],
    [`${path}.payable is not the quoted premium and tax`, premium.payable, [premium.quoted, premium.tax]],
    ...stated,
  ];
}

/** A pricing with no checksum states most amounts twice, and no engine would make the two disagree. */
function contradictions({ risk, quote, movement, renewal }: Priced): string[] {
  const amounts = (steps: { amount: number }[]) => steps.map(({ amount }) => amount);
  const sums: Sum[] = [
    ...sumsOfPremium('premium', quote.premium, quote.worksheet),
    ...(quote.options ?? []).flatMap(({ premium, worksheet }, at) =>
      sumsOfPremium(`options[${at}].premium`, premium, worksheet),
    ),
    ['premium.payable is not the sum of its breakdown', quote.premium.payable, amounts(quote.breakdown)],
  ];
  if (movement) {
    const { proRata, minimumRetained, movementCost, premium, tax, payable } = movement;
    sums.push(
      ['movement.premium is not the sum of its parts', premium, [proRata, minimumRetained, movementCost]],
      ['movement.payable is not its premium and tax', payable, [premium, tax]],
    );
  }
  if (renewal) {
    sums.push([
      'The renewal premium is not the sum of its steps',
      renewal.renewal,
      [renewal.expiring, ...amounts(renewal.steps)],
    ]);
  }
  const minor = (amount: number) =>
    toMoney(amount, Math.max(minorDigits(quote.currency), columnDigits(quote.currency)));
  const found = sums
    .filter(([, total, parts]) => minor(total) !== sumOf(parts, minor))
    .map(([what]) => `${what}.`);
  const units = unitsOf(risk.items);
  if (Math.abs(units - quote.exposure) > 1e-9 * units || risk.inception !== quote.inception) {
    found.push('The risk does not have the exposure and inception that were quoted.');
  }
  return found;
}

export function signsOfDamage(priced: Priced): string[] {
  if (!passesChecksum(priced)) return ['The stored pricing does not match its checksum.'];
  return priced.checksum === undefined ? contradictions(priced) : [];
}
