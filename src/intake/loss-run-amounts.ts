import { InputError } from '../core/errors.js';
import { listed, quoted } from '../core/label.js';
import type { LossRunFile } from '../pricing/schema/risk.js';
import type { ColumnRequest, Table } from '../tables/table.js';
import { addedUp, amountRequests, mostlyNegative, refuseNegativeCosts } from './claim-amounts.js';
import { rowsWarning } from './row-warning.js';

const columnsOf = ({ paid = [], outstanding = [], incurred = [] }: LossRunFile) =>
  [paid, outstanding, incurred].map((names) => [names].flat());

export function lossRunAmountRequests(source: LossRunFile): ColumnRequest[] {
  if (source.paid === undefined && source.incurred === undefined) {
    throw new InputError(`Name the column of ${quoted(source.file)} that holds \`paid\` or \`incurred\`.`);
  }
  const [paid, outstanding, incurred] = columnsOf(source);
  // Incurred is no addition to the others, and may be the same column as one of them.
  const parts = [...paid, ...outstanding];
  return amountRequests([...parts, ...incurred.filter((name) => !parts.includes(name))], source.reverseSigns);
}

/** Any two of paid, outstanding and incurred give the third. Incurred alone counts as paid. */
export function readAmounts(table: Table, source: LossRunFile) {
  const { reverseSigns } = source;
  const names = columnsOf(source);
  const [paid, outstanding, incurred] = names.map((columns) => addedUp(table, columns, reverseSigns));
  function of(row: number) {
    const unexplained = incurred[row] - (paid[row] || 0) - (outstanding[row] || 0) || 0;
    if (Number.isNaN(paid[row]) && (source.paid === undefined || !Number.isNaN(outstanding[row]))) {
      return { paid: unexplained, outstanding: outstanding[row] || 0 };
    }
    return {
      paid: paid[row] || 0,
      outstanding: Number.isNaN(outstanding[row]) ? unexplained : outstanding[row],
    };
  }
  const costs = paid.map((_, row) => {
    const parts = of(row);
    return parts.paid + parts.outstanding;
  });
  refuseNegativeCosts(table, names.flat(), costs, reverseSigns);
  refuseNegativeCosts(table, names[0], paid, reverseSigns);
  const warnings = [
    ...rowsWarning(
      table,
      (row) => [paid, outstanding, incurred].every((column) => Number.isNaN(column[row])),
      'there is no amount. Such a claim counts as nil.',
    ),
    ...rowsWarning(
      table,
      (row) => Math.abs(paid[row] + outstanding[row] - incurred[row]) > 1,
      'incurred is not paid plus outstanding. Paid and outstanding are used.',
    ),
  ];
  // The few claims that are open may all be awaiting a recovery.
  if (reverseSigns !== false && mostlyNegative(outstanding)) {
    warnings.push(
      `${table.file}: ${listed(names[1].map(quoted))} is mostly negative, which lowers the cost of the claims. If costs have a minus sign in that column, as in a ledger, list the column in \`reverseSigns\`.`,
    );
  }
  if (source.outstanding === undefined && source.incurred === undefined) {
    warnings.push(
      `${table.file}: only payments are read, so open claims are understated. Name \`outstanding\` or \`incurred\`.`,
    );
  }
  return { of, warnings };
}
