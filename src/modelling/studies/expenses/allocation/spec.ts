import { Type, type Static } from '@sinclair/typebox';
import { FUNCTIONS } from '../../../../actuarial/expenses/allocation.js';
import { Named, NonNegative, OneOf, Share, Strict, Text } from '../../../../schema.js';
import { NamedTableOf, TableOf } from '../expense-tables.js';
import { timesheetKeys } from '../timesheets.js';

const { Optional } = Type;
const Basis = OneOf(['premium', 'time', 'functional']);
const Drivers = Named(NonNegative(), { description: 'Its measure of each driver, such as headcount.' });
const Driver = Text(
  'premium, policies, directCost, a driver of the departments or classes, or a cost type of the ledger.',
);

export const ClassRow = Strict({
  premium: Optional(NonNegative('Written, before commission.')),
  policies: Optional(NonNegative('Written in the year.')),
  group: Optional(Text('Costs may be given to a group, whose classes share them by premium.')),
  drivers: Optional(Drivers),
});

export const LedgerRow = Strict({
  amount: Type.Number({ description: 'A credit is negative.' }),
  department: Optional(Text()),
  type: Optional(Text('Such as salaries or rent.')),
  branch: Optional(Text()),
  class: Optional(Text('For a cost that belongs to one class.')),
  function: Optional(OneOf(FUNCTIONS, { description: "In place of the department's." })),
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
  department: Optional(Text()),
  class: Optional(Text()),
  value: NonNegative(),
});

const DepartmentSpec = Strict({
  total: Optional(NonNegative('Its cost, where there is no ledger.')),
  function: Optional(
    Type.Union([OneOf(FUNCTIONS), Type.Partial(Strict(sharesByFunction()))], {
      description: 'One, or shares of several. Default: the one it is named after, else administration.',
    }),
  ),
  basis: Optional(Basis),
  driver: Optional(Driver),
  indirect: Optional(Type.Boolean({ description: 'Default: true for a department with a driver.' })),
  elsewhere: Optional(Named(Share(), { description: 'Shares that no class bears, such as investment.' })),
  drivers: Optional(Drivers),
  classes: Optional(
    Named(
      Strict({
        time: Optional(NonNegative("A supervisor's estimate, in place of timesheets.")),
        volumes: Optional(Named(NonNegative())),
        weights: Optional(Named(NonNegative())),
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
  currency: Optional(Type.String({ pattern: '^[A-Z]{3}$', description: 'Such as GBP.' })),
  basis: Optional(Basis),
  classes: Optional(NamedTableOf(ClassRow, 'The classes of business. In a file, named in `class`.')),
  ledger: Optional(TableOf(LedgerRow, "A year's management expenses.")),
  departments: Optional(Named(DepartmentSpec, { minProperties: 1 })),
  costTypes: Optional(
    Named(
      Strict({
        driver: Optional(Driver),
        indirect: Optional(Type.Boolean()),
        elsewhere: Optional(Type.Boolean({ description: 'No class bears it, as with commission.' })),
      }),
      { description: 'The types in the ledger that do not simply follow their department.' },
    ),
  ),
  timesheets: Optional(TableOf(TimeRow, 'For the time basis.')),
  volumes: Optional(TableOf(VolumeRow, 'For the functional basis.')),
  drivers: Optional(TableOf(DriverRow, 'Measures of departments or of classes.')),
  branches: Optional(
    Named(Strict({ premium: NonNegative() }), {
      description: "The profit centres. They share the rest of the ledger's cost by premium.",
    }),
  ),
  shifts: Optional(
    Type.Array(
      Strict({
        from: Text(),
        to: Optional(Text('Default: all the other classes, by their direct cost.')),
        amount: Optional(NonNegative()),
        share: Optional(NonNegative('Or a share of its overhead.')),
      }),
      { description: 'Marginal costing: overhead moved off a class, in this order.' },
    ),
  ),
});
export type AllocationSpec = Static<typeof AllocationSpec>;
