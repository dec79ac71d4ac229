// How each department and each ledger entry reaches the classes.
import {
  FUNCTIONS,
  type Department,
  type ExpenseFunction,
  type LedgerEntry,
  type Route,
} from '../../../actuarial/expenses/allocation.js';
import { sharesOf, totalsBy } from '../../../actuarial/expenses/amounts.js';
import { groupBy } from '../../../core/group-by.js';
import { labelKey, quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt, type ErrorFactory } from '../../error-at.js';
import { Names } from '../names.js';
import { requireWhole } from '../shares.js';
import type { ClassFacts, Company, Work } from './company.js';
import type { AllocationSpec } from './spec.js';

type Weights = Map<string, number>;

function route(to: 'classes' | 'departments', weights: Weights, measure: string, fault: ErrorFactory): Route {
  const values = [...weights.values()];
  if (values.some((weight) => weight > 0) && values.every((weight) => weight >= 0)) return { to, weights };
  throw fault(`This cost cannot be shared out. Give ${measure} above zero for the ${to} that bear it.`);
}

function classMeasure(classes: ClassFacts[], key: 'premium' | 'policies', fault: ErrorFactory): Route {
  const lacking = classes.find((facts) => facts[key] === undefined);
  if (lacking) {
    throw fault(
      `This cost is shared by ${key}, and the class ${quoted(lacking.name)} has no \`${key}\`. Give it under \`classes\`.`,
    );
  }
  return route('classes', new Map(classes.map((facts) => [facts.name, facts[key]!])), key, fault);
}

/** A class takes the whole; a group's classes share by premium. */
function sharesOfClass(company: Company, name: string, fault: ErrorFactory): [string, number][] {
  const members = company.classes.filter(({ group }) => group && labelKey(group) === labelKey(name));
  if (members.length === 0 || company.classNames.find(name))
    return [[company.classNames.get(name, fault), 1]];
  const byPremium = classMeasure(members, 'premium', fault);
  return 'weights' in byPremium ? sharesOf(byPremium.weights) : [];
}

function weightsOfWork(company: Company, work: Omit<Work, 'department'>[]): Weights {
  const parts = work.flatMap((row) =>
    sharesOfClass(company, row.class, row.fault).map(([name, share]) => ({ name, of: share * row.measure })),
  );
  return totalsBy(
    parts,
    ({ name }) => name,
    ({ of }) => of,
  );
}

function driverRoute(company: Company, driver: string, fault: ErrorFactory): Route {
  const known = ['premium', 'policies', 'directCost', ...company.drivers.map((row) => row.driver)];
  const name = new Names('driver', 'drivers', [...known, ...company.types.all]).get(driver, fault);
  const rows = company.drivers.filter((row) => labelKey(row.driver) === labelKey(name));
  if (rows.length === 0) {
    if (name === 'premium' || name === 'policies') return classMeasure(company.classes, name, fault);
    if (name === 'directCost') return { to: 'directCost' };
    const booked = company.ledger.filter((entry) => entry.type === name && entry.department !== undefined);
    return route(
      'departments',
      totalsBy(
        booked,
        (entry) => entry.department!,
        (entry) => entry.amount,
      ),
      name,
      fault,
    );
  }
  const ofClasses = rows[0].class !== undefined;
  const odd = rows.find((row) => (row.class !== undefined) !== ofClasses || !row.department !== ofClasses);
  if (odd) {
    throw odd.fault(
      `${quoted(name)} must measure either departments or classes. Name one of them on each row.`,
    );
  }
  if (!ofClasses) {
    return route(
      'departments',
      totalsBy(
        rows,
        (row) => row.department!,
        (row) => row.value,
      ),
      name,
      fault,
    );
  }
  const work = rows.map((row) => ({ class: row.class!, measure: row.value, fault: row.fault }));
  return route('classes', weightsOfWork(company, work), name, fault);
}

function ownRoute(company: Company, department: Company['departments'][number], spec: AllocationSpec): Route {
  const { name, driver, fault } = department;
  if (driver !== undefined) {
    if (department.basis)
      throw fault('A department has either a `basis` or a `driver`, but not both. Remove one.');
    return driverRoute(company, driver, fault);
  }
  const basis = department.basis ?? spec.basis;
  if (!basis) throw fault('Give this department, or the study, a `basis`: premium, time or functional.');
  if (basis === 'premium') {
    const served = Object.keys(department.classes ?? {}).flatMap((own) => sharesOfClass(company, own, fault));
    const isServed = (facts: ClassFacts) => served.length === 0 || served.some(([own]) => own === facts.name);
    return classMeasure(company.classes.filter(isServed), 'premium', fault);
  }
  const work = company[basis].filter((row) => row.department === name);
  const measure = basis === 'time' ? '`time` or `timesheets`' : '`volumes` and `weights`';
  return route('classes', weightsOfWork(company, work), measure, fault);
}

function functionsOf({ name, function: stated, fault }: Company['departments'][number]) {
  if (typeof stated !== 'object') {
    const named = FUNCTIONS.find((purpose) => labelKey(name).split(' ').includes(purpose));
    return new Map([[stated ?? named ?? 'administration', 1]]);
  }
  requireWhole(Object.values(stated), 'shares of the functions', fault);
  return new Map(Object.entries(stated) as [ExpenseFunction, number][]);
}

export function routeDepartments(company: Company, spec: AllocationSpec): Map<string, Department> {
  const isOutside = ({ elsewhere = {} }: Company['departments'][number]) =>
    sumOf(Object.values(elsewhere), (share) => share) > 1 - 1e-9;
  const routes = new Map(
    company.departments.map((department): [string, Route] => [
      department.name,
      isOutside(department) ? { to: 'classes', weights: new Map() } : ownRoute(company, department, spec),
    ]),
  );
  return new Map(
    company.departments.map((department) => {
      const { name, driver, fault, elsewhere = {} } = department;
      if (isOutside(department)) requireWhole(Object.values(elsewhere), 'shares borne elsewhere', fault);
      let own = routes.get(name)!;
      if (own.to === 'departments') {
        // Service departments do not charge one another.
        const served = [...own.weights].filter(([other]) => routes.get(other)?.to !== 'departments');
        own = route('departments', new Map(served), driver!, fault);
      }
      const indirect = department.indirect ?? driver !== undefined;
      const outside = new Map(Object.entries(elsewhere));
      return [name, { route: own, functions: functionsOf(department), elsewhere: outside, indirect }];
    }),
  );
}

/** Entries that differ only in amount are added together first. */
export function routeLedger(company: Company, spec: AllocationSpec): LedgerEntry[] {
  const rules = new Map<string, { indirect?: boolean; route?: Route }>(
    Object.entries(spec.costTypes ?? {}).map(([key, { driver, elsewhere, indirect }]) => {
      const fault = errorAt(`costTypes.${key}`);
      const name = company.types.get(key, fault);
      if (elsewhere) return [name, { indirect, route: { to: 'elsewhere', name } }];
      return [
        name,
        { indirect, route: driver === undefined ? undefined : driverRoute(company, driver, fault) },
      ];
    }),
  );
  const alike = groupBy(company.ledger, (row) =>
    JSON.stringify([row.department, row.type, row.branch, row.class, row.function]),
  );
  return [...alike.values()].map((rows) => {
    const [{ fault, class: owner, ...entry }] = rows;
    const rule = rules.get(entry.type ?? '');
    const cost = { ...entry, amount: sumOf(rows, (row) => row.amount), indirect: rule?.indirect ?? false };
    if (owner !== undefined && rule?.route?.to !== 'elsewhere') {
      return { ...cost, route: { to: 'classes', weights: new Map(sharesOfClass(company, owner, fault)) } };
    }
    if (entry.department === undefined && !rule?.route) {
      throw fault(
        'This cost has no department or class. Name one, or give its type a driver in `costTypes`.',
      );
    }
    return { ...cost, route: rule?.route };
  });
}
