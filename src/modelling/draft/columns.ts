// A file's columns, with what their headings and values suggest.
import { columnKey } from '../../core/label.js';
import type { Folder } from '../../tables/folder.js';
import { previewTable } from '../../tables/read.js';
import type { ColumnRequest, IndexedLabels } from '../../tables/table.js';
import { columnOfFault, readWithBadRows } from '../data/reading/bad-cells.js';
import { SAMPLE_ROWS, typeOfCells } from '../data/reading/cell-types.js';

export interface Column {
  name: string;
  type: ColumnRequest['type'];
  /** Its heading in lower-case words. */
  words: string;
  /** Numbers, days, or a code for each label. A blank is NaN. */
  values: Float64Array;
  distinct: number;
  /** As a join reads it. */
  labels: IndexedLabels;
}

export async function columnsOf(file: string, folder: Folder): Promise<Column[]> {
  const { headers, rows } = await previewTable({ file }, folder, SAMPLE_ROWS);
  const guesses = headers.flatMap((name, at): ColumnRequest[] => {
    const type = typeOfCells(rows.map((row) => row[at]));
    return name
      ? [{ name, type: type === 'text' ? 'label' : type, allowBlank: true, dashIsBlank: true }]
      : [];
  });
  const labels = guesses.map((guess) => ({ ...guess, type: 'label' as const }));
  const table = await readWithBadRows({ file, ignoreCurrency: true }, [...guesses, ...labels], folder, {});
  const faults = [...table.badRows.values()].flat().map(columnOfFault);
  return guesses.map(({ name, type: guess }) => {
    // A few cells that are not numbers are mistakes, for the fit to name. Many make it a column of labels.
    const isLabels = faults.filter((key) => key === columnKey(name)).length > table.rowCount / 20;
    const type = isLabels ? 'label' : guess;
    const values =
      type === 'label'
        ? Float64Array.from(table.labels(name).codes, (code) => (code < 0 ? NaN : code))
        : table[type === 'date' ? 'dates' : 'numbers'](name);
    const words = name
      .replace(/([a-z])([A-Z])|([A-Z]{2})([a-z]{3})/g, '$1$3 $2$4')
      .replace(/[_.\W]+/g, ' ')
      .toLowerCase();
    return { name, type, words, values, distinct: table.labels(name).levelCount, labels: table.labels(name) };
  });
}

export const HEADINGS = {
  exposure:
    /\b(expo\w*|earned years|(policy|vehicle|unit|car) ?years|duration|days|insured years)\b|^(years|insured)$/,
  count:
    /\b(claims? ?(count|nb|n|freq\w*)|(n|nb|no|num|number|count)( of)? ?(claims?|clm))\b|^(claims|freq\w*)$/,
  amount:
    /\b(incurred|(claims?|clm|loss) ?(amounts?|amt|costs?|cst|charges?|size)\d?|payments?|paid)\b|^(loss|losses|claim|cost|amount)$/,
  premium: /\b(premium|prem|charged|gwp)\b/,
  period: /^((policy|underwriting|uw|accident|calendar|exposure) )?(year|yr|period)$/,
  account:
    /\b(account|client|customer|insured|policy ?holder|fleet|policy|pol)( ?(id|no|num|number|ref|name|code))?$/,
  identifier: /\b(id|ref|reference|no|num|number)$|^id\b/,
  outcome: /\b(claims?|clm|loss|losses|incurred|paid|severity|premium)\b/,
  history: /\b(no ?claims?|prior|previous|past|last|free|history|bonus|ncd)\b/,
  start: /\b(start|begin|inception|effective|from)\b/,
  end: /\b(end|expiry|expiration|to|until)\b/,
  latitude: /\b(lat|latitude)\b/,
  longitude: /\b(lon|long|lng|longitude)\b/,
  place: /\b(post ?code|postal|zip|pc|commune|municipality|district|sector)\b/,
};
