import { InputError } from '../../core/errors.js';
import type { Grid } from '../rows.js';
import type { TablePart } from '../table.js';
import { firstChunk, gunzipped, wholeContent, type Content } from './content.js';
import { openCsv } from './csv.js';

/** Tells the format from the first bytes, whatever the file is called. Only text needs no library. */
export async function openGrid(packed: Content, source: TablePart, names: string[]): Promise<Grid> {
  const signatureOf = async (content: Content) => (await firstChunk(content)).toString('latin1', 0, 5);
  const content = (await signatureOf(packed)).startsWith('\x1f\x8b') ? gunzipped(packed) : packed;
  const signature = await signatureOf(content);
  if (signature.startsWith('\xd0\xcf\x11\xe0')) {
    throw new InputError(
      'This is an old .xls workbook, or one with a password. Save it as a plain xlsx file.',
    );
  }
  if (signature.startsWith('PK\x03\x04')) {
    const { openWorkbook } = await import('./xlsx.js');
    return openWorkbook(await wholeContent(content), source.sheet, names);
  }
  if (signature === 'PAR1\x15') {
    const { openParquet } = await import('./parquet.js');
    return openParquet(await wholeContent(content));
  }
  const grid = await openCsv(content, source.encoding, names);
  if (source.sheet !== undefined) grid.warnings.add('This is not a workbook, so `sheet` has no effect.');
  return grid;
}
