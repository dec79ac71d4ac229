import { InputError } from '../../core/errors.js';
import type { Grid } from '../rows.js';
import type { TablePart } from '../table.js';
import { firstChunk, gunzipped, wholeContent, type Content } from './content.js';
import { openCsv } from './csv.js';
import { isZip, mayBeWorkbook } from './signatures.js';

interface WantedColumns {
  names: string[];
  /** Picks others whose cells a check looks at. */
  isLookedAt?: (heading: string) => boolean;
}

/** Tells the format from the first bytes, whatever the file is called. Only text needs no library. */
export const openGrid = (packed: Content, source: TablePart, wanted: WantedColumns): Promise<Grid> =>
  openFormat(packed, source, wanted, false);

async function openFormat(
  packed: Content,
  source: TablePart,
  wanted: WantedColumns,
  isZipped: boolean,
): Promise<Grid> {
  const { names, isLookedAt } = wanted;
  const content =
    (await firstChunk(packed)).toString('latin1', 0, 2) === '\x1f\x8b' ? gunzipped(packed) : packed;
  const head = await firstChunk(content);
  if (mayBeWorkbook(head)) {
    const bytes = await wholeContent(content);
    const archive = isZip(head) ? (await import('./zipped-table.js')).zippedTable(bytes) : undefined;
    if (archive && isZipped) throw new InputError('This is a zip archive within another. Unzip it.');
    const grid = archive
      ? await openFormat(archive.content, source, wanted, true)
      : await openAnyWorkbook(bytes, source, names);
    for (const warning of archive?.warnings ?? []) grid.warnings.add(warning);
    return grid;
  }
  if (head.toString('latin1', 0, 5) === 'PAR1\x15') {
    const { openParquet } = await import('./parquet.js');
    return openParquet(await wholeContent(content), names, isLookedAt);
  }
  const grid = await openCsv(content, source.encoding, names);
  if (source.sheet !== undefined) grid.warnings.add('This is not a workbook, so `sheet` has no effect.');
  return grid;
}

async function openAnyWorkbook(bytes: Buffer, source: TablePart, names: string[]): Promise<Grid> {
  const { asXlsx } = await import('./workbooks/as-xlsx.js');
  const { openWorkbook } = await import('./workbooks/xlsx.js');
  const { xlsx, warnings, titles } = await asXlsx(bytes, source.encoding);
  const grid = await openWorkbook(xlsx, source.sheet, names);
  for (const warning of warnings) grid.warnings.add(warning);
  return { ...grid, titles };
}
