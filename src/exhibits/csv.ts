import { toCsv } from '../tables/write-csv.js';
import { rowsWithTotal, type Exhibit } from './exhibit.js';

/** An exhibit's headings and unrounded figures. */
export const exhibitCsv = (exhibit: Exhibit): string =>
  toCsv([exhibit.columns.map(({ label }) => label), ...rowsWithTotal(exhibit)]);
