import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';
import { sharesOf } from './amounts.js';

export const FUNCTIONS = ['selling', 'underwriting', 'administration', 'claims'] as const;
export type ExpenseFunction = (typeof FUNCTIONS)[number];

/** Where a cost goes next. Weights have a positive sum. */
export type Route =
  | { to: 'classes' | 'departments'; weights: Map<string, number> }
  | { to: 'directCost' }
  | { to: 'elsewhere'; name: string };

export interface Department {
  /** One that leads to departments leads only to those whose own routes do not. */
  route: Route;
  functions: Map<ExpenseFunction, number>;
  /** The shares that no class bears, such as investment work or the life branch. */
  elsewhere: Map<string, number>;
  indirect: boolean;
}

/** An amount on its way from the ledger to a class. It keeps the ledger's department, type and branch. */
export interface Cost {
  amount: number;
  department?: string;
  type?: string;
  branch?: string;
  function?: ExpenseFunction;
  indirect: boolean;
}

/** With no route of its own, an entry takes its department's. */
export type LedgerEntry = Cost & { route?: Route };

export type ClassCost = Cost & { class: string; function: ExpenseFunction };

export interface Allocation {
  costs: ClassCost[];
  elsewhere: (Cost & { name: string })[];
  /** What was to follow direct cost, where there is none to follow. */
  stranded: Cost[];
}

const part = (cost: Cost, share: number): Cost => ({ ...cost, amount: cost.amount * share });

/**
 * Carries each ledger entry to the classes. A service department's cost takes on the functions of
 * those it serves, so that the claims function bears its full overheads.
 */
export function allocateLedger(
  ledger: readonly LedgerEntry[],
  departments: ReadonlyMap<string, Department>,
): Allocation {
  const allocation: Allocation = { costs: [], elsewhere: [], stranded: [] };
  const followers: Cost[] = [];

  function send(cost: Cost, route: Route, owner?: Department): void {
    if (route.to === 'elsewhere') allocation.elsewhere.push({ ...cost, name: route.name });
    else if (route.to === 'directCost') followers.push({ ...cost, indirect: true });
    else {
      for (const [name, share] of sharesOf(route.weights)) {
        if (route.to === 'departments') passThrough(part(cost, share), name);
        else charge(part(cost, share), name, owner);
      }
    }
  }

  function charge(cost: Cost, name: string, owner?: Department): void {
    const functions =
      owner && !cost.function ? owner.functions : new Map([[cost.function ?? 'administration', 1]]);
    for (const [purpose, share] of sharesOf(functions)) {
      allocation.costs.push({ ...part(cost, share), class: name, function: purpose });
    }
  }

  function passThrough(cost: Cost, name: string): void {
    const department = departments.get(name)!;
    for (const [outside, share] of department.elsewhere) {
      send(part(cost, share), { to: 'elsewhere', name: outside });
    }
    const kept = part(cost, 1 - sumOf(department.elsewhere.values(), (share) => share));
    send({ ...kept, indirect: cost.indirect || department.indirect }, department.route, department);
  }

  for (const { route, ...cost } of ledger) {
    if (route) send(cost, route, departments.get(cost.department ?? ''));
    else passThrough(cost, cost.department!);
  }

  const direct = directCells(allocation.costs);
  if (direct.length === 0) return { ...allocation, stranded: followers };
  for (const cost of followers) {
    for (const [cell, share] of direct) {
      const purpose = cost.function ?? cell.function;
      allocation.costs.push({ ...part(cost, share), class: cell.class, function: purpose });
    }
  }
  return allocation;
}

/** The share of direct cost in each pair of class and function. A net credit draws no overhead. */
function directCells(costs: readonly ClassCost[]): [ClassCost, number][] {
  const cells = groupBy(
    costs.filter((cost) => !cost.indirect),
    (cost) => `${cost.function} ${cost.class}`,
  );
  const amounts = [...cells.values()].map((cell) => [cell[0], sumOf(cell, (cost) => cost.amount)] as const);
  return sharesOf(amounts.filter(([, amount]) => amount > 0));
}

export const overheadOf = (costs: readonly ClassCost[], name: string): number =>
  sumOf(costs, (cost) => (cost.indirect && cost.class === name ? cost.amount : 0));

/** Marginal costing: moves a share of one class's overhead to others. Its direct cost stays. */
export function shiftOverhead(
  costs: readonly ClassCost[],
  from: string,
  share: number,
  to: ReadonlyMap<string, number>,
): ClassCost[] {
  const bearers: [string, number][] = [
    [from, 1 - share],
    ...sharesOf(to).map(([name, taken]): [string, number] => [name, share * taken]),
  ];
  return costs.flatMap((cost) =>
    cost.indirect && cost.class === from
      ? bearers.map(([name, borne]) => ({ ...cost, class: name, amount: cost.amount * borne }))
      : cost,
  );
}
