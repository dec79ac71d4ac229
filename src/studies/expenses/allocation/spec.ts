import { Type, type Static } from '@sinclair/typebox';
import { FUNCTIONS } from '../../../actuarial/expenses/allocation.js';
import { Named, NonNegative, OneOf, Share, Strict, Text } from '../../../core/schema/types.js';
import { NamedTableOf, TableOf } from '../expense-tables.js';
import { timesheetKeys } from '../timesheets.js';

const Basis = OneOf(['premium', 'time', 'functional']);
const Drivers = Named(NonNegative(), { description: 'Its measure of each driver, such as headcount.' });
const Driver = Text(
  'premium, policies, directCost, a driver of the departments or classes, or a cost type of the ledger.',
);

export const ClassRow = Strict({
  premium: Type.Optional(NonNegative('Written, before commission.')),
  policies: Type.Optional(NonNegative('Written in the year.')),
  group: Type.Optional(Text('Costs may be given to a group, whose classes share them by premium.')),
  drivers: Type.Optional(Drivers),
});

export const LedgerRow = Strict({
  amount: Type.Number({ description: 'A credit is negative.' }),
  department: Type.Optional(Text()),
  type: Type.Optional(Text('Such as salaries or rent.')),
  branch: Type.Optional(Text()),
  class: Type.Optional(Text('For a cost that belongs to one class.')),
  function: Type.Optional(OneOf(FUNCTIONS, { description: "In place of the department's." })),
});

export const TimeRow = Strict({ department: Text(), class: Text(), ...timesheetKeys });

export const VolumeRow = Strict({
  department: Text(),
  class: Text(),
  activity: Text('Such as proposals or renewals.'),
  volume: NonNegative(),
  weight: NonNegative(),
});

export const DriverRow = Strict({
  driver: Text(),
  department: Type.Optional(Text()),
  class: Type.Optional(Text()),
  value: NonNegative(),
});

const DepartmentSpec = Strict({
  total: Type.Optional(NonNegative('Its cost, where there is no ledger.')),
  function: Type.Optional(
    Type.Union([OneOf(FUNCTIONS), Type.Partial(Strict(sharesByFunction()))], {
      description: 'One, or shares of several. Default: the one it is named after, else administration.',
    }),
  ),
  basis: Type.Optional(Basis),
  driver: Type.Optional(Driver),
  indirect: Type.Optional(Type.Boolean({ description: 'Default: true for a department with a driver.' })),
  elsewhere: Type.Optional(
    Named(Share(), { description: 'Shares that no class bears, such as investment.' }),
  ),
  drivers: Type.Optional(Drivers),
  classes: Type.Optional(
    Named(
      Strict({
        time: Type.Optional(NonNegative("A supervisor's estimate, in place of timesheets.")),
        volumes: Type.Optional(Named(NonNegative())),
        weights: Type.Optional(Named(NonNegative())),
      }),
    ),
  ),
});
export type DepartmentSpec = Static<typeof DepartmentSpec>;

function sharesByFunction() {
  return { selling: Share(), underwriting: Share(), administration: Share(), claims: Share() };
}

export const AllocationSpec = Strict({
  method: Type.Literal('class-allocation'),
  currency: Type.Optional(Type.String({ pattern: '^[A-Z]{3}$', description: 'Such as GBP.' })),
  basis: Type.Optional(Basis),
  classes: Type.Optional(NamedTableOf(ClassRow, 'The classes of business. In a file, named in `class`.')),
  ledger: Type.Optional(TableOf(LedgerRow, "A year's management expenses.")),
  departments: Type.Optional(Named(DepartmentSpec, { minProperties: 1 })),
  costTypes: Type.Optional(
    Named(
      Strict({
        driver: Type.Optional(Driver),
        indirect: Type.Optional(Type.Boolean()),
        elsewhere: Type.Optional(Type.Boolean({ description: 'No class bears it, as with commission.' })),
      }),
      { description: 'The types in the ledger that do not simply follow their department.' },
    ),
  ),
  timesheets: Type.Optional(TableOf(TimeRow, 'For the time basis.')),
  volumes: Type.Optional(TableOf(VolumeRow, 'For the functional basis.')),
  drivers: Type.Optional(TableOf(DriverRow, 'Measures of departments or of classes.')),
  branches: Type.Optional(
    Named(Strict({ premium: NonNegative() }), {
      description: "The profit centres. They share the rest of the ledger's cost by premium.",
    }),
  ),
  shifts: Type.Optional(
    Type.Array(
      Strict({
        from: Text(),
        to: Type.Optional(Text('Default: all the other classes, by their direct cost.')),
        amount: Type.Optional(NonNegative()),
        share: Type.Optional(NonNegative('Or a share of its overhead.')),
      }),
      { description: 'Marginal costing: overhead moved off a class, in this order.' },
    ),
  ),
});
export type AllocationSpec = Static<typeof AllocationSpec>;
