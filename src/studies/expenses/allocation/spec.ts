import { Type, type Static } from '@sinclair/typebox';
import { FUNCTIONS } from '../../../actuarial/expenses/allocation.js';
import { Named, NonNegative, OneOf, Patterned, Share, Strict, Text } from '../../../core/schema/types.js';
import { Method } from '../../study.js';
import { NamedTableOf, TableOf } from '../expense-tables.js';
import { timesheetKeys } from '../timesheets.js';

const Basis = (description: string) => OneOf(['premium', 'time', 'functional'], { description });
const Drivers = (description: string) => Named(NonNegative(), { description });
const Driver = (use: string) =>
  Text(
    `${use} A driver is \`premium\`, \`policies\`, \`directCost\`, a measure of the departments or classes ` +
      'such as headcount, or a cost type in the ledger (so that pensions can follow `salaries`).',
  );

export const ClassRow = Strict({
  premium: Type.Optional(NonNegative("The class's written premium for the year, gross of commission.")),
  policies: Type.Optional(NonNegative('The number of policies that the class wrote in the year.')),
  group: Type.Optional(
    Text(
      'The group of classes that this one belongs to. A cost that is given to a group is shared ' +
        'among its classes by premium.',
    ),
  ),
  drivers: Type.Optional(Drivers("The class's value of each cost driver, by the driver's name.")),
});

export const LedgerRow = Strict({
  amount: Type.Number({ description: 'The amount of the expense. A credit is negative.' }),
  department: Type.Optional(Text('The department that the expense was booked to.')),
  type: Type.Optional(Text('The type of cost, such as salaries or rent.')),
  branch: Type.Optional(Text('The branch that the expense was booked to.')),
  class: Type.Optional(
    Text('The class or group that the expense belongs to. The expense then goes straight to it.'),
  ),
  function: Type.Optional(
    OneOf(FUNCTIONS, {
      description: 'The function that the expense belongs to. Default: that of its department.',
    }),
  ),
});

export const TimeRow = Strict({
  department: Text('The department that the person works in.'),
  class: Text('The class or group that the time was spent on.'),
  ...timesheetKeys,
});

export const VolumeRow = Strict({
  department: Text('The department that does the work.'),
  class: Text('The class or group that the work is for.'),
  activity: Text('The kind of work, such as proposals or renewals.'),
  volume: NonNegative('The number of times that the activity was done.'),
  weight: NonNegative('The relative effort of doing the activity once.'),
});

export const DriverRow = Strict({
  driver: Text('The name of the driver, such as headcount or floor area.'),
  department: Type.Optional(Text('The department that is measured. Give either this or `class`.')),
  class: Type.Optional(Text('The class that is measured. Give either this or `department`.')),
  value: NonNegative('The value of the driver for that department or class.'),
});

const DepartmentSpec = Strict({
  total: Type.Optional(
    NonNegative("The department's cost for the year. Give it only if the study has no `ledger`."),
  ),
  function: Type.Optional(
    Type.Union([OneOf(FUNCTIONS), Type.Partial(Strict(sharesByFunction()))], {
      description:
        'What the department does: one function, or shares of several that sum to 1. Default: the ' +
        "function in the department's name, or otherwise `administration`.",
    }),
  ),
  basis: Type.Optional(
    Basis(
      "How the department's cost is shared among the classes. Give this or `driver`. Default: the " +
        "study's `basis`.",
    ),
  ),
  driver: Type.Optional(
    Driver('Makes this a service department, whose cost is shared by this driver in place of a `basis`.'),
  ),
  indirect: Type.Optional(
    Type.Boolean({
      description:
        "Whether the department's cost is overhead. Default: true for a department with a `driver`.",
    }),
  ),
  elsewhere: Type.Optional(
    Named(Share(), {
      description:
        "The shares of the department's cost that no class bears, by name, such as `{ investment: " +
        '0.1, life: 0.3 }`.',
    }),
  ),
  drivers: Type.Optional(
    Drivers("The department's value of each cost driver, such as `{ headcount: 12, floorArea: 200 }`."),
  ),
  classes: Type.Optional(
    Named(
      Strict({
        time: Type.Optional(NonNegative('An estimate of the time spent on the class, for the time basis.')),
        volumes: Type.Optional(
          Named(NonNegative(), {
            description:
              'The number of times that each activity was done for the class, for the functional basis.',
          }),
        ),
        weights: Type.Optional(
          Named(NonNegative(), { description: 'The relative effort of each activity in `volumes`.' }),
        ),
      }),
      {
        description:
          "The department's work for each class, in place of the study's `timesheets` or `volumes`. On " +
          'the premium basis, it lists the classes that the department serves.',
      },
    ),
  ),
});
export type DepartmentSpec = Static<typeof DepartmentSpec>;

function sharesByFunction() {
  const share = (work: string) => Share(`The share of the department's cost that is spent on ${work}.`);
  return {
    selling: share('selling'),
    underwriting: share('underwriting'),
    administration: share('administration'),
    claims: share('handling claims'),
  };
}

export const AllocationSpec = Strict({
  method: Method('class-allocation'),
  currency: Type.Optional(
    Patterned('^[A-Z]{3}$', 'a three-letter ISO 4217 currency code, such as GBP', {
      description:
        "The currency, as an ISO 4217 code such as GBP. It sets the unit of rounding, and must be the same as the model's.",
    }),
  ),
  basis: Type.Optional(
    Basis(
      "How a department's cost is shared among the classes, unless it has its own `basis` or " +
        '`driver`: by `premium`, by staff `time`, or by a `functional` index of the work done.',
    ),
  ),
  classes: Type.Optional(
    NamedTableOf(
      ClassRow,
      'The classes of business, by name. In a file, the names are in the column `class`. Default: ' +
        'the classes that the other tables mention.',
    ),
  ),
  ledger: Type.Optional(
    TableOf(
      LedgerRow,
      "The year's management expenses, as a list of rows or a file. Without it, give each " +
        'department its `total`.',
    ),
  ),
  departments: Type.Optional(
    Named(DepartmentSpec, {
      minProperties: 1,
      description: 'The departments, by name. Default: those in the ledger.',
    }),
  ),
  costTypes: Type.Optional(
    Named(
      Strict({
        driver: Type.Optional(
          Driver("Shares this type of cost by this driver, in place of its department's basis."),
        ),
        indirect: Type.Optional(
          Type.Boolean({
            description:
              'Whether this type of cost is overhead, even in a department whose cost is direct. Default: false.',
          }),
        ),
        elsewhere: Type.Optional(
          Type.Boolean({
            description:
              'If true, no class bears this type of cost. Use it for commission, which a premium loads separately.',
          }),
        ),
      }),
      {
        description:
          'Rules for the types of cost in the ledger that should not simply follow their department, by type.',
      },
    ),
  ),
  timesheets: Type.Optional(
    TableOf(
      TimeRow,
      'The time that each person spent on each class, as a list of rows or a file. It is for the ' +
        'time basis.',
    ),
  ),
  volumes: Type.Optional(
    TableOf(
      VolumeRow,
      'The work that each department did for each class, as a list of rows or a file. It is for the ' +
        'functional basis, whose index is the sum of weight × volume.',
    ),
  ),
  drivers: Type.Optional(
    TableOf(
      DriverRow,
      'The values of the cost drivers for departments or classes, as a list of rows or a file.',
    ),
  ),
  branches: Type.Optional(
    Named(Strict({ premium: NonNegative("The branch's premium for the year.") }), {
      description:
        'The branches that are profit centres, by name. They share the cost of all the other ' +
        'branches, such as head office, by premium.',
    }),
  ),
  shifts: Type.Optional(
    Type.Array(
      Strict({
        from: Text('The class whose overhead is reduced.'),
        to: Type.Optional(
          Text(
            'The class that takes the overhead. Default: all the other classes, in proportion to their ' +
              'direct cost.',
          ),
        ),
        amount: Type.Optional(NonNegative('The amount of overhead to move. Give either this or `share`.')),
        share: Type.Optional(
          NonNegative("The share of the class's overhead to move. Give either this or `amount`."),
        ),
      }),
      {
        description:
          'Moves of overhead from one class to others, for marginal costing. They are applied in order, ' +
          'and cannot leave a class with negative overhead.',
      },
    ),
  ),
});
export type AllocationSpec = Static<typeof AllocationSpec>;
