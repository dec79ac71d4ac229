// Reads an insurer's listing of the claims on its bound policies.
import { Type, type Static } from '@sinclair/typebox';
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { labelKey } from '../core/label.js';
import { Strict, Text } from '../core/schema/types.js';
import { isPlaceholder } from '../intake/identifiers.js';
import { lossRunAmountRequests, readAmounts } from '../intake/loss-run-amounts.js';
import { isMarked } from '../intake/loss-run.js';
import { rowsWarning } from '../intake/row-warning.js';
import { LossRunFile } from '../pricing/schema/risk.js';
import type { Folder } from '../tables/folder.js';
import { readTable } from '../tables/read.js';
import { tableSourceKeys, type ColumnRequest } from '../tables/table.js';

const MAX_LISTED_ROWS = 1_000_000;

const { paid, outstanding, incurred, reverseSigns, perils } = LossRunFile.properties;

export const ListingFile = Strict({
  ...tableSourceKeys,
  policy: Type.Optional(Text("The column of the policy's reference. Default: Policy.")),
  claim: Type.Optional(Text('The column of the claim number. Default: Claim.')),
  date: Type.Optional(Text('The column of the date of loss. Default: Date.')),
  paid,
  outstanding,
  incurred,
  reverseSigns,
  peril: Type.Optional(Text('The column of the peril or cause. Default: Peril, if there is one.')),
  perils,
  item: Type.Optional(
    Text("The column of the vehicle's or location's reference. Default: Item, if there is one."),
  ),
  catastrophe: Type.Optional(
    Text(
      'The column that marks catastrophe claims, with yes or no or the name of an event. Default: Catastrophe, if there is one.',
    ),
  ),
});
export type ListingFile = Static<typeof ListingFile>;

export interface ListedRow {
  place: string;
  policy: string;
  claim: string;
  day: number;
  paid: number;
  outstanding: number;
  peril?: string;
  item?: string;
  isCatastrophe: boolean;
}

export async function readListing(
  given: ListingFile,
  folder: Folder,
  currency?: string,
): Promise<{ rows: ListedRow[]; warnings: string[] }> {
  const { policy = 'Policy', claim = 'Claim', date = 'Date' } = given;
  const source = {
    ...given,
    lossDate: date,
    incurred: given.incurred ?? (given.paid === undefined ? 'Incurred' : undefined),
  };
  const labelled = (name: string | undefined, usual: string): ColumnRequest => ({
    name: name ?? usual,
    type: 'label',
    allowBlank: true,
    optional: name === undefined,
  });
  const extras = [
    labelled(given.peril, 'Peril'),
    labelled(given.item, 'Item'),
    labelled(given.catastrophe, 'Catastrophe'),
  ];
  const requests: ColumnRequest[] = [
    { name: policy, type: 'label', allowBlank: true },
    { name: claim, type: 'label' },
    { name: date, type: 'date' },
    ...lossRunAmountRequests(source),
    ...extras,
  ];
  const table = await readTable(given, requests, folder, {
    currency,
    listsClaims: true,
    rowLimit: {
      rows: MAX_LISTED_ROWS,
      advice: `A listing can have up to ${counted(MAX_LISTED_ROWS, 'row')}. Split it, and load each part.`,
    },
  });
  const textOf = (name: string) => {
    const { codes, levels } = table.has(name) ? table.labels(name) : { codes: [], levels: [] };
    return (row: number): string | undefined => levels[codes[row]];
  };
  const [policies, numbers, causes, items, events] = [policy, claim, ...extras.map(({ name }) => name)].map(
    textOf,
  );
  const perilOf = new Map(Object.entries(given.perils ?? {}).map(([cause, name]) => [labelKey(cause), name]));
  const amounts = readAmounts(table, source);
  const rows = Array.from(table.dates(date), (day, row): ListedRow => {
    const [number, cause, event] = [numbers(row)!, causes(row), events(row)];
    if (isPlaceholder(number)) {
      throw new InputError({
        file: table.file,
        place: `${table.place(row)}, column ${claim}`,
        message: 'The claim has no number, so a later listing could not update it. Give it one.',
      });
    }
    return {
      place: table.place(row),
      policy: policies(row) ?? '',
      claim: number,
      day,
      ...amounts.of(row),
      peril: cause && (perilOf.get(labelKey(cause)) ?? cause),
      item: items(row),
      isCatastrophe: event !== undefined && isMarked(event),
    };
  });
  const seen = new Set<string>();
  const repeats = rows.map(({ place, ...row }) => seen.size === seen.add(JSON.stringify(row)).size);
  return {
    rows: rows.filter((_, at) => !repeats[at]),
    warnings: [
      ...table.warnings,
      ...amounts.warnings,
      ...rowsWarning(
        table,
        (row) => repeats[row],
        'a claim is listed again with the same figures. It counts once.',
      ),
    ],
  };
}
