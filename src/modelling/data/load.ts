import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { negativeAsRule } from '../../intake/claim-amounts.js';
import { documentWarnings } from '../../tables/document.js';
import type { Folder } from '../../tables/folder.js';
import { filesOf } from '../../tables/parts.js';
import { readTable } from '../../tables/read.js';
import type { ColumnRequest, Table } from '../../tables/table.js';
import { checkModel } from '../check-model.js';
import type { Model } from '../model.js';
import { allotClaims, dropUnexposed } from './allot-claims.js';
import { claimColumnRequests, readClaimColumns } from './claim-columns.js';
import { claimColumns, readClaimsFile } from './claims-file.js';
import { completeColumns, factorRequests, givenColumns } from './factor-columns.js';
import { joinColumns } from './join.js';
import { selectClaims, selectRows, type ModelData } from './model-data.js';
import { checkNamedLevels, levelWarnings } from './named-levels.js';
import { withoutNilUnderExcess } from './nil-claims.js';
import { Ledger } from './reconciliation.js';
import { refuseRows } from './row-faults.js';
import { columnIfNamed } from './sources.js';
import { dataWarnings } from './warnings.js';

/** Reads a model's files, joins claims to policies, and accounts for all that is left out. */
export async function loadModelData(model: Model, folder: Folder): Promise<ModelData> {
  checkModel(model);
  const table = await readTable(model.policies, policyRequests(model), folder, {
    currency: model.currency,
    otherTable: model.claims && claimColumns(model.claims).map(({ name }) => name),
  });
  const columns = policyColumns(model, table);
  const { exposure } = columns;
  const ledger = new Ledger(exposure);
  ledger.warnings.push(...documentWarnings(model), ...table.warnings);
  if (columns.premium && negativeAsRule(columns.premium)) {
    ledger.warnings.push(
      `${table.file}: ${model.policies.premium} is mostly negative, so loss ratios mean nothing. Write what was charged without a minus sign.`,
    );
  }

  const groups = model.claims
    ? await readClaimsFile(model, model.claims, table, folder, ledger)
    : readClaimColumns(model, table, ledger);
  for (const { claims } of groups) {
    const unexposed = selectClaims(claims, (claim) => exposure[claims.rows[claim]] === 0);
    dropUnexposed(model, unexposed, table, model.policies.exposure ?? '', ledger);
  }

  const read: ModelData = {
    ...columns,
    claims: new Map(groups.map(({ perils, claims }) => [perils[0], claims])),
    listed: model.claims !== undefined,
    reconciliation: ledger.close({ ...columns, claims: new Map() }),
    hashes: await hashesOf(model, folder),
    warnings: ledger.warnings,
  };
  const data = exposure.includes(0) ? selectRows(read, (row) => exposure[row] > 0) : read;
  if (data.rowCount === 0)
    throw new InputError({
      file: table.file,
      message: 'No row has any exposure, so there is nothing to fit.',
    });
  ledger.leaveOutRows('rows with no exposure', table.rowCount - data.rowCount);

  data.factors = await completeColumns(model, data);
  checkNamedLevels(model, data);
  ledger.warnings.push(...levelWarnings(model, data));
  const exposed = groups.map(({ perils }) => ({ perils, claims: data.claims.get(perils[0])! }));
  data.claims = allotClaims(model, data, exposed, ledger);
  data.claims = withoutNilUnderExcess(model, data, ledger);
  ledger.warnings.push(...dataWarnings(model, data));
  return { ...data, reconciliation: ledger.close(data) };
}

export function policyRequests(model: Model): ColumnRequest[] {
  const { exposure, account, period, premium, excess, limit, start, end } = model.policies;
  const keys = model.claims ? joinColumns(model.claims).map(([name]) => name) : [];
  return [
    ...columnIfNamed(exposure, 'number'),
    ...columnIfNamed(premium, 'number', { isMoney: true }),
    ...[account, period, ...keys].flatMap((name) => columnIfNamed(name, 'label')),
    ...[start, end].flatMap((name) => columnIfNamed(name, 'date')),
    ...columnIfNamed(excess, 'number', { isMoney: true, allowBlank: true }),
    ...columnIfNamed(limit, 'number', { isMoney: true, allowBlank: true, dashIsBlank: true }),
    ...claimColumnRequests(model),
    ...factorRequests(model),
  ];
}

function policyColumns(model: Model, table: Table) {
  const { policies } = model;
  const { file, rowCount } = table;
  const exposure = policies.exposure ? table.numbers(policies.exposure) : new Float64Array(rowCount).fill(1);
  refuseRows(
    table,
    policies.exposure ?? '',
    (row) => exposure[row] < 0,
    (row) => `Exposure cannot be ${exposure[row]}. Net a cancellation off the row that it cancels.`,
  );
  const [start, end] = [policies.start, policies.end].map((name) => (name ? table.dates(name) : undefined));
  if (start && end) {
    refuseRows(
      table,
      policies.end!,
      (row) => end[row] < start[row] && exposure[row] > 0,
      (row) => `Cover ends on ${isoDate(end[row])}, before its start on ${isoDate(start[row])}. Correct one.`,
    );
  }
  const [excess, limit] = [policies.excess, policies.limit].map((name) =>
    name ? table.numbers(name) : undefined,
  );
  if (excess) {
    refuseRows(
      table,
      policies.excess!,
      (row) => excess[row] < 0,
      (row) => `An excess cannot be ${excess[row]}. Give 0 or more.`,
    );
  }
  if (limit) {
    refuseRows(
      table,
      policies.limit!,
      (row) => limit[row] <= 0 && exposure[row] > 0,
      (row) => `A limit cannot be ${limit[row]}. Where there was none, leave it blank.`,
    );
  }
  const [account, period] = [policies.account, policies.period].map((name) =>
    name ? table.labels(name) : undefined,
  );
  return {
    file,
    headers: table.headers,
    rowCount,
    place: (row: number) => table.place(row),
    exposure,
    account,
    period,
    dateOrder: policies.dateOrder,
    premium: policies.premium ? table.numbers(policies.premium) : undefined,
    excess,
    limit,
    start,
    end,
    factors: givenColumns(model, table),
  };
}

async function hashesOf({ policies, claims }: Model, folder: Folder): Promise<Record<string, string>> {
  const hashOf = async (file: string) => {
    const hash = createHash('sha256');
    await pipeline(createReadStream(folder.path(file)), hash);
    return [file, hash.digest('hex')] as const;
  };
  return Object.fromEntries(
    await Promise.all((claims ? [policies, claims] : [policies]).flatMap(filesOf).map(hashOf)),
  );
}
