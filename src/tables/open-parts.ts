import { InputError } from '../core/errors.js';
import { labelKey, listed, quoted } from '../core/label.js';
import { isCurrencyHeading } from './columns/currency-check.js';
import { asFileFault } from './file-faults.js';
import type { Content } from './formats/content.js';
import { openGrid } from './formats/open.js';
import { Body } from './layout/body.js';
import { partsOf, refuseUnlikeColumns } from './parts.js';
import type { ColumnRequest, ReadOptions, TablePart, TableSource } from './table.js';

export interface OpenPart {
  part: TablePart;
  body: Body;
  isLast: boolean;
  /** Warnings about similar sheets that were not read. They are among the grid's warnings too. */
  sheetWarnings: string[];
}

export type Locate = (file: string) => { path: string; content: () => Promise<Content> };

/** Opens a table's sheets and files one at a time, since a sheet is held in memory. */
export async function* openParts(
  source: TableSource,
  columns: ColumnRequest[],
  locate: Locate,
  options: ReadOptions,
): AsyncIterable<OpenPart> {
  const parts = partsOf(source);
  const expectedColumns = [...(options.locateOnly ?? []), ...columns];
  const names = [...new Set(expectedColumns.map(({ name }) => name))];
  const opened: { path: string; sheet?: string; name: string; has: (column: string) => boolean }[] = [];
  for (const part of parts) {
    let body: Body;
    let sheetWarnings: string[] = [];
    try {
      const { path, content } = locate(part.file);
      const grid = await openGrid(await content(), part, {
        names: [...names, ...Object.keys(part.headings ?? {})],
        isLookedAt: (heading) => isCurrencyHeading(heading) || (options.glanceAt?.(heading) ?? false),
      });
      body = await Body.open(grid, expectedColumns, part, options);
      const { sheet } = grid;
      const name = sheet === undefined ? part.file : `the sheet ${quoted(sheet)} of ${part.file}`;
      const earlier = opened.filter((each) => each.path === path);
      if (earlier.some((each) => each.sheet === sheet)) {
        throw new InputError(`The table lists ${name} twice, so its rows would count twice. List it once.`);
      }
      const { header } = body;
      opened.push({ path, sheet, name, has: (column) => header.find(column).length > 0 });
      refuseUnlikeColumns([opened[0], opened.at(-1)!], columns);
      if (earlier.length === 0 && !(options.sheetsAreTables && part.sheet !== undefined)) {
        const named = parts.filter(({ file }) => file === part.file).map((each) => each.sheet ?? '');
        sheetWarnings = await likeSheetWarnings(body, [...named, ...(part.ignoreSheets ?? [])], options);
        for (const warning of sheetWarnings) grid.warnings.add(warning);
      }
    } catch (error) {
      throw inFile(error, part);
    }
    yield { part, body, sheetWarnings, isLast: part === parts.at(-1) };
  }
}

async function likeSheetWarnings({ grid }: Body, accountedFor: string[], { otherTable }: ReadOptions) {
  const known = new Set(accountedFor.map(labelKey));
  const unread = ((await grid.likeSheets?.(otherTable)) ?? []).filter((name) => !known.has(labelKey(name)));
  if (unread.length === 0) return [];
  const names = listed(unread.map(quoted));
  const finding =
    unread.length === 1
      ? `The sheet ${names} was not read, though it looks`
      : `The sheets ${names} were not read, though they look`;
  return [
    `${finding} like ${quoted(grid.sheet ?? '')}. Read every sheet that belongs to the table (a list under \`sheet\`); any others may go under \`ignoreSheets\`.`,
  ];
}

export function inFile(error: unknown, { file }: { file: string }): unknown {
  if (!(error instanceof InputError)) return asFileFault(error, file);
  return new InputError(error.faults.map((fault) => ({ file, ...fault })));
}
