import type { Charge } from '../schema/charges.js';
import { checkAscending, within, type Report } from './report.js';

export function checkCharge({ rate, amount, base }: Charge, report: Report): void {
  if ((rate === undefined) === (amount === undefined)) report([], 'Give one of `rate` and `amount`.');
  else if (amount !== undefined && base !== undefined)
    report(['base'], '`base` applies only to a charge with a `rate`. Remove it.');
  if (Array.isArray(rate))
    checkAscending(
      rate.map(({ from }) => from),
      'dates',
      within(report, 'rate'),
    );
}
