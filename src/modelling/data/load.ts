import { isoDate } from '../../core/calendar.js';
import { InputError, type Fault } from '../../core/errors.js';
import { columnKey } from '../../core/label.js';
import { mostlyNegative } from '../../intake/claim-amounts.js';
import { fileHash } from '../../studies/file-hash.js';
import { documentWarnings } from '../../tables/document.js';
import type { Folder } from '../../tables/folder.js';
import { filesOf } from '../../tables/parts.js';
import type { ColumnRequest, Table } from '../../tables/table.js';
import { checkModel } from '../check-model.js';
import { isInTerms, isReadOutsideTerms, withFactorsIn } from '../factor-uses.js';
import { modelFactors, partOfCost } from '../model-parts.js';
import type { Model } from '../model.js';
import { checkSharedFactors, checkSharedLevels, rederivedWarnings } from '../tariff-book/agreement.js';
import { derivedForTariff, readTariffBook } from '../tariff-book/read.js';
import { allotClaims, dropUnexposed } from './allot-claims.js';
import { claimColumnRequests, claimTotalsIn, readClaimColumns } from './claim-columns.js';
import { claimColumns, EXCLUDED_ROWS, joinClaimsFile, readClaimsFile } from './claims-file.js';
import { completeColumns, factorRequests, givenColumns, refuseBlanks } from './factor-columns.js';
import { joinColumns } from './join.js';
import { rowsWhere, selectClaims, selectRows, type ModelData } from './model-data.js';
import { checkNamedLevels, levelWarnings } from './named-levels.js';
import { withoutNilUnderExcess } from './nil-claims.js';
import { coordinateRequests, readPlaces } from './places.js';
import { columnOfFault, faultsOf, refuse } from './reading/bad-cells.js';
import { prepareTable } from './reading/prepare.js';
import { Reconciler, totalOfFilled } from './reconciliation.js';
import { checkReferralForms } from './referral-forms.js';
import { refuseRows } from './row-faults.js';
import { columnIfNamed } from './sources.js';
import { dataWarnings } from './warnings.js';

/**
 * Reads a model's files, joins claims to policies, and accounts for all that is left out. A factor that
 * nothing uses, and that is not `needed`, has no column in the result if it has blank or unreadable cells.
 */
export async function loadModelData(given: Model, folder: Folder, needed: string[] = []): Promise<ModelData> {
  checkModel(given);
  await checkReferralForms(given);
  const tariffBook = await readTariffBook(given, folder);
  if (tariffBook) checkSharedFactors(given, tariffBook);
  const spare = unusedFactors(given).filter((name) => !needed.includes(name));
  // These are read only so that the book learns the types of their inputs.
  const forTariff = derivedForTariff(given, tariffBook).map((name): ColumnRequest => ({
    name,
    type: 'label',
    allowBlank: true,
  }));
  const wanted = [...policyRequests(given), ...forTariff];
  const policies = await prepareTable(given.policies, 'policies', wanted, folder, {
    currency: given.currency,
    otherTable: given.claims && claimColumns(given.claims).map(({ name }) => name),
    spare,
  });
  const { table, excluded, unreadable } = policies;
  const { columns, faults } = policyColumns(given, table);
  const { exposure } = columns;
  for (const [name, column] of columns.factors) {
    const matters = (row: number) =>
      exposure[row] !== 0 &&
      !table.badRows.get(row)?.some((fault) => columnOfFault(fault) === columnKey(name));
    const blanks = faultsOf(() => refuseBlanks(name, given.factors![name], column, table, matters));
    if (!spare.includes(name)) faults.push(...blanks);
    else if (blanks.length > 0 && !unreadable.has(name)) unreadable.set(name, blanks[0]);
  }
  const claimsFile =
    given.claims &&
    (await readClaimsFile(given, given.claims, table, folder).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError([...policies.faults, ...faults, ...error.faults])
        : error;
    }));
  refuse([...policies.faults, ...faults, ...(claimsFile?.faults ?? [])]);

  const model = withFactorsIn(given, (name) => !unreadable.has(name));
  const reconciler = new Reconciler(exposure);
  reconciler.warnings.push(...documentWarnings(given), ...table.warnings);
  for (const [name, { place }] of unreadable) {
    reconciler.warnings.push(
      `${name} is left out of the book: no term uses it, and ${table.file} has cells that are blank or unreadable, first at ${place}.`,
    );
  }
  if (excluded) {
    const { exposure: column } = model.policies;
    reconciler.excludeAtSource(EXCLUDED_ROWS, {
      rows: excluded.rowCount,
      exposure: column === undefined ? excluded.rowCount : totalOfFilled(excluded.numbers(column)),
      ...claimTotalsIn(model, excluded),
    });
  }
  if (columns.premium && mostlyNegative(columns.premium)) {
    reconciler.warnings.push(
      `${table.file}: ${model.policies.premium} is mostly negative, so loss ratios mean nothing. Write what was charged without a minus sign.`,
    );
  }

  const groups = model.claims
    ? joinClaimsFile(model, model.claims, claimsFile!, policies, reconciler)
    : readClaimColumns(model, table, reconciler);
  for (const { claims } of groups) {
    const unexposed = selectClaims(claims, (claim) => exposure[claims.rows[claim]] === 0);
    dropUnexposed(model, unexposed, table, model.policies.exposure ?? '', reconciler);
  }

  const read: ModelData = {
    ...columns,
    claims: new Map(groups.map(({ perils, claims }) => [perils[0], claims])),
    places: new Map(),
    tariffBook,
    types: policies.types,
    listed: model.claims ? model.claims.amount !== undefined : partOfCost(model) === 'sizes',
    reconciliation: reconciler.close({ ...columns, claims: new Map() }),
    hashes: await hashesOf(model, folder),
    warnings: reconciler.warnings,
  };
  const data = exposure.includes(0) ? selectRows(read, (row) => exposure[row] > 0) : read;
  if (data.rowCount === 0)
    throw new InputError({
      file: table.file,
      message: 'No row has any exposure, so there is nothing to fit.',
    });
  reconciler.leaveOutRows('rows with no exposure', table.rowCount - data.rowCount);

  data.factors = await completeColumns(model, data);
  const rows = rowsWhere(table.rowCount, (row) => exposure[row] > 0);
  data.places = await readPlaces(model, table, data, rows, folder);
  checkNamedLevels(model, data);
  if (tariffBook) {
    checkSharedLevels(model, data, tariffBook);
    reconciler.warnings.push(...rederivedWarnings(model, data, tariffBook));
  }
  reconciler.warnings.push(...levelWarnings(model, data));
  const exposed = groups.map(({ perils }) => ({ perils, claims: data.claims.get(perils[0])! }));
  data.claims = allotClaims(model, data, exposed, reconciler);
  data.claims = withoutNilUnderExcess(model, data, reconciler);
  reconciler.warnings.push(...dataWarnings(model, data));
  return { ...data, reconciliation: reconciler.close(data) };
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
    ...coordinateRequests(model),
  ];
}

/** The factors that no price depends on, and whose columns serve no other purpose. */
function unusedFactors(model: Model): string[] {
  const idle = [...modelFactors(model).keys()].filter(
    (name) => !isInTerms(model, name) && !isReadOutsideTerms(model, name),
  );
  const others = policyRequests(withFactorsIn(model, (name) => !idle.includes(name)));
  return idle.filter((name) => !others.some((request) => columnKey(request.name) === columnKey(name)));
}

function policyColumns(model: Model, table: Table) {
  const { policies } = model;
  const { file, rowCount } = table;
  const faults: Fault[] = [];
  const check = (...rule: Parameters<typeof refuseRows>) =>
    faults.push(...faultsOf(() => refuseRows(...rule)));
  const exposure = policies.exposure ? table.numbers(policies.exposure) : new Float64Array(rowCount).fill(1);
  check(
    table,
    policies.exposure ?? '',
    (row) => exposure[row] < 0,
    (row) =>
      `Exposure cannot be ${exposure[row]}. If the row is a cancellation, subtract it from the row that it cancels.`,
  );
  const [start, end] = [policies.start, policies.end].map((name) => (name ? table.dates(name) : undefined));
  if (start && end) {
    check(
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
    check(
      table,
      policies.excess!,
      (row) => excess[row] < 0,
      (row) => `An excess cannot be ${excess[row]}. Give 0 or more.`,
    );
  }
  if (limit) {
    check(
      table,
      policies.limit!,
      (row) => limit[row] <= 0 && exposure[row] > 0,
      (row) => `A limit cannot be ${limit[row]}. Where there was none, leave it blank.`,
    );
  }
  const [account, period] = [policies.account, policies.period].map((name) =>
    name ? table.labels(name) : undefined,
  );
  const columns = {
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
  return { columns, faults };
}

async function hashesOf(model: Model, folder: Folder): Promise<Record<string, string>> {
  const { policies, claims } = model;
  const maps = [...modelFactors(model).values()].flatMap(({ coordinates }) => coordinates?.file ?? []);
  const hashOf = async (file: string) => [file, await fileHash(folder.path(file))] as const;
  return Object.fromEntries(
    await Promise.all([...(claims ? [policies, claims] : [policies]).flatMap(filesOf), ...maps].map(hashOf)),
  );
}
