import { groupBy } from '../../core/group-by.js';
import { labelKey, quoted } from '../../core/label.js';
import { NonNegative, Text } from '../../core/schema/types.js';
import { sumOf } from '../../core/sum-of.js';
import type { Placed } from './expense-tables.js';
import { money } from './wording.js';

export const timesheetKeys = {
  person: Text('A member of staff, or a team whose time is recorded together.'),
  salary: NonNegative("The person's whole salary for the year. Give the same figure on each of their rows."),
  time: NonNegative(
    "The time spent, in hours, days or as a share. The person's salary is split between their " +
      'rows in proportion to it.',
  ),
};

/** Each row with the part of its person's salary that its time stands for. */
export function costTime<Row extends { person: string; salary: number; time: number }>(
  rows: Placed<Row>[],
): (Placed<Row> & { cost: number })[] {
  return [...groupBy(rows, (row) => labelKey(row.person)).values()].flatMap((sheet) => {
    const [{ person, salary, fault }] = sheet;
    const differing = sheet.find((row) => row.salary !== salary);
    if (differing) {
      throw differing.fault(
        `${quoted(person)} has a salary of ${money(differing.salary)} here and ${money(salary)} above. Give the whole salary on every row.`,
      );
    }
    const time = sumOf(sheet, (row) => row.time);
    if (time === 0)
      throw fault(
        `${quoted(person)} has no time recorded, so their salary cannot be shared out. Fill in \`time\`.`,
      );
    return sheet.map((row) => ({ ...row, cost: (salary * row.time) / time }));
  });
}
