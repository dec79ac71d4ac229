import { inNaturalOrder } from '../../../core/natural-order.js';
import { ratioOf } from '../../../core/ratio-of.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import { tabulate, type Column } from '../../../exhibits/tabulate.js';
import { ultimateRatios, type Check } from './checks.js';
import type { ReserveData } from './data.js';
import type { Reserve } from './method.js';

/** The reserve and its origins are the selected method's. */
export interface SideBySide extends Reserve {
  selected: string;
  methods: Record<string, Reserve>;
  /** What each method that did not run needs. */
  skipped: Record<string, string>;
  checks: Check[];
}

export function sideBySideExhibits(result: SideBySide, data: ReserveData): Exhibit[] {
  const methods = Object.entries(result.methods).map(([name, own]) => ({
    name,
    heading: name.replace('expense-', '').replace('bornhuetter-ferguson', 'B-F'),
    reserve: own.reserve,
    origins: new Map(Object.entries(own.origins ?? {})),
    ratios: ultimateRatios(data, own),
  }));
  const origins = [...new Set(methods.flatMap((method) => [...method.origins.keys()]))].sort(inNaturalOrder);
  return [
    tabulate(
      'Unallocated expense reserves',
      methods,
      [
        ['Method', 'text', ({ name }) => (name === result.selected ? `${name} (selected)` : name)],
        ['Reserve', 'money', (method) => method.reserve],
        ['Share of the selected reserve', 'percent', (method) => ratioOf(method.reserve, result.reserve)],
      ],
      Object.entries(result.skipped).map(([method, needs]) => `Not run: ${method} needs ${needs}.`),
    ),
    tabulate('Reserves by origin', origins, [
      ['Origin', 'text', (origin) => origin],
      ...methods.map((method): Column<string> => [
        method.heading,
        'integer',
        (origin) => method.origins.get(origin),
        method.reserve,
      ]),
    ]),
    tabulate(
      'Ultimate expense ÷ ultimate claims',
      methods.some(({ ratios }) => ratios.some((ratio) => ratio !== null)) ? [...data.origins.keys()] : [],
      [
        ['Origin', 'text', (at) => data.origins[at].origin],
        ...methods.map((method): Column<number> => [method.heading, 'percent', (at) => method.ratios[at]]),
      ],
    ),
    tabulate('Reasonableness checks', result.checks, [
      ['Check', 'text', (check) => check.name],
      ['Actual', 'number', (check) => (check.found > 100 ? Math.round(check.found) : check.found)],
      ['Expected', 'number', (check) => (check.expected > 100 ? Math.round(check.expected) : check.expected)],
      ['Difference', 'percent', (check) => check.difference],
      ['Verdict', 'text', (check) => (check.passes ? 'reasonable' : 'investigate')],
    ]),
  ];
}
