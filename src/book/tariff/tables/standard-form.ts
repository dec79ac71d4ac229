import { tidyLabel } from '../../../core/label.js';
import { matchOf, type TariffTable } from '../schema.js';
import { amountIn } from './keys.js';

function valueOf(cell: TariffTable['rows'][number][number]) {
  const text = tidyLabel(String(cell ?? ''));
  const amount = typeof cell === 'number' ? cell : amountIn(text);
  return Number.isNaN(amount) ? text || null : Number(amount.toPrecision(15));
}

/** Keys as text and figures as numbers, so that a table has one version however its cells were typed. */
export function inStandardForm({ match, ...table }: TariffTable): TariffTable {
  const { keys, rows } = table;
  const stated = Object.entries(match ?? {}).filter(
    ([key]) => !keys.includes(key) || matchOf({ match }, key) !== 'exact',
  );
  return {
    ...table,
    ...(stated.length > 0 && { match: Object.fromEntries(stated) }),
    value: table.value ?? (keys.some((key) => /^value$/i.test(key)) ? 'Table value' : 'Value'),
    rows: rows.map((row) =>
      row.map((cell, at) => (at < keys.length ? tidyLabel(String(cell ?? '')) : valueOf(cell))),
    ),
  };
}
