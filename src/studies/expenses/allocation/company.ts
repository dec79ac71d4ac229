// An allocation study's tables, read and with their names matched.
import type { Static } from '@sinclair/typebox';
import { InputError } from '../../../core/errors.js';
import { quoted } from '../../../core/label.js';
import { errorAt, type ErrorFactory } from '../../error-at.js';
import { readNamedRows, readRows, refuseRepeats, type Placed, type ReadContext } from '../expense-tables.js';
import { Names } from '../names.js';
import { costTime } from '../timesheets.js';
import {
  ClassRow,
  DriverRow,
  LedgerRow,
  TimeRow,
  VolumeRow,
  type AllocationSpec,
  type DepartmentSpec,
} from './spec.js';

/** A measure of the work that a department does for a class or a group. */
export interface Work {
  department: string;
  class: string;
  measure: number;
  fault: ErrorFactory;
}

export type ClassFacts = Static<typeof ClassRow> & { name: string };

export interface Company {
  classes: ClassFacts[];
  classNames: Names;
  departments: Placed<DepartmentSpec & { name: string }>[];
  ledger: Placed<Static<typeof LedgerRow>>[];
  types: Names;
  time: Work[];
  functional: Work[];
  drivers: Placed<Static<typeof DriverRow>>[];
}

export async function readCompany(spec: AllocationSpec, context: ReadContext): Promise<Company> {
  const declared = await readNamedRows(spec.classes, ClassRow, ['classes', 'class'], context);
  const entries = await readRows(spec.ledger, LedgerRow, 'ledger', context);
  // With none declared, each department of the ledger takes the study's basis.
  const specs = spec.departments
    ? Object.entries(spec.departments)
    : new Names(
        '',
        '',
        entries.flatMap(({ department }) => department ?? []),
      ).all.map((name): [string, DepartmentSpec] => [name, {}]);
  const departments = specs.map(([name, own]) => ({ ...own, name, fault: errorAt(`departments.${name}`) }));
  refuseRepeats(departments, ({ name }) => name, 'department');
  const departmentNames = new Names(
    'department',
    'departments',
    specs.map(([name]) => name),
  );
  const matched = <Row extends { department?: string; fault: ErrorFactory }>(row: Row): Row =>
    row.department === undefined
      ? row
      : { ...row, department: departmentNames.get(row.department, row.fault) };

  const timesheets = costTime(await readRows(spec.timesheets, TimeRow, 'timesheets', context));
  const volumes = await readRows(spec.volumes, VolumeRow, 'volumes', context);
  const stated = statedWork(departments);
  const time = oneSource(
    stated.time,
    timesheets.map((row) => matched({ ...row, measure: row.cost })),
  );
  const functional = oneSource(
    stated.functional,
    volumes.map((row) => matched({ ...row, measure: row.volume * row.weight })),
  );

  const mentioned = [...time, ...functional, ...entries].flatMap((row) => row.class ?? []);
  const classNames = new Names(
    'class',
    'classes',
    spec.classes ? declared.map(({ name }) => name) : mentioned,
  );
  const [types, branches] = [new Names('cost type', 'cost types'), new Names('branch', 'branches')];
  const ledger = [...entries, ...departmentTotals(departments, entries.length > 0)].map((row) => ({
    ...matched(row),
    type: row.type && types.add(row.type),
    branch: row.branch && branches.add(row.branch),
  }));
  const drivers = [
    ...(await readRows(spec.drivers, DriverRow, 'drivers', context)).map(matched),
    ...statedDrivers(departments, 'department'),
    ...statedDrivers(declared, 'class'),
  ];
  const classes = spec.classes ? declared : classNames.all.map((name) => ({ name }));
  return { classes, classNames, departments, ledger, types, time, functional, drivers };
}

function departmentTotals(departments: Company['departments'], hasLedger: boolean): Company['ledger'] {
  if (!hasLedger && departments.length === 0) {
    throw new InputError('There are no costs to allocate. Give a `ledger`, or `departments` with totals.');
  }
  return departments.flatMap(({ name, total, fault }) => {
    if (hasLedger === (total === undefined)) {
      return total === undefined ? [] : { amount: total, department: name, fault };
    }
    throw fault(
      hasLedger
        ? 'The ledger gives every cost, so `total` would count this one twice. Remove it.'
        : 'The department has no cost. Give its `total`, or give the study a `ledger`.',
    );
  });
}

function statedWork(departments: Company['departments']): Pick<Company, 'time' | 'functional'> {
  const work: Pick<Company, 'time' | 'functional'> = { time: [], functional: [] };
  for (const { name: department, classes = {} } of departments) {
    for (const [name, { time, volumes = {}, weights = {} }] of Object.entries(classes)) {
      const row = { department, class: name, fault: errorAt(`departments.${department}.classes.${name}`) };
      if (time !== undefined) work.time.push({ ...row, measure: time });
      for (const [activity, volume] of Object.entries(volumes)) {
        if (!Object.hasOwn(weights, activity)) {
          throw row.fault(`${quoted(activity)} has a volume and no weight. Add it to \`weights\`.`);
        }
        work.functional.push({ ...row, measure: volume * weights[activity] });
      }
    }
  }
  return work;
}

function oneSource(stated: Work[], tabled: Work[]): Work[] {
  const both = stated.find(({ department }) => tabled.some((row) => row.department === department));
  if (!both) return [...stated, ...tabled];
  throw both.fault("This department's work is measured both here and in a table. Keep one of the two.");
}

const statedDrivers = (
  owners: Placed<{ name: string; drivers?: Record<string, number> }>[],
  kind: 'department' | 'class',
): Company['drivers'] =>
  owners.flatMap(({ name, drivers = {}, fault }) =>
    Object.entries(drivers).map(([driver, value]) => ({ driver, [kind]: name, value, fault })),
  );
