import { sum } from 'simple-statistics';
import {
  byEvent,
  EVENTS,
  type ByEvent,
  type ClaimEvent,
} from '../../../actuarial/expenses/claims-handling.js';
import { InputError } from '../../../core/errors.js';
import { percent } from '../../../core/format.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import { readRows, type ReadContext } from '../expense-tables.js';
import { requireWhole } from '../shares.js';
import { figure } from '../wording.js';
import { TaskRow, type ClaimsHandlingSpec } from './spec.js';

export interface Hours {
  tasks: { task: string; event: ClaimEvent; perEvent: number; hours: number }[];
  modelled: number;
  worked: number | null;
  /** The share of the hours worked that the tasks account for. */
  explained: number | null;
}

// The tasks should account for most of the hours worked, and cannot take many more.
const LEAST_EXPLAINED = 0.5;
const MOST_EXPLAINED = 1.1;

/** `workloads` are the analysis year's events, weighted by the effort of their development years. */
export async function readEffort(
  spec: ClaimsHandlingSpec,
  workloads: ByEvent,
  context: ReadContext,
): Promise<{ effort: ByEvent; hours: Hours | null }> {
  if (!spec.effort === !spec.tasks) {
    throw new InputError('Give either `effort`, as shares, or `tasks`, with their hours.');
  }
  if (spec.effort) {
    if (spec.hoursWorked)
      throw errorAt('hoursWorked')('This key is only used to check `tasks`. Give `tasks`, or remove it.');
    requireWhole(
      EVENTS.map((event) => spec.effort![event]),
      'effort shares',
      errorAt('effort'),
    );
    return { effort: spec.effort, hours: null };
  }
  const rows = await readRows(spec.tasks, TaskRow, 'tasks', context);
  const tasks = rows.map(({ task, event, hours, times = 1, fault }) => {
    if (hours * times > 0 && workloads[event] <= 0) {
      throw fault(
        `The year that is analysed has no "${event}" events, so this task cannot be costed. Check \`counts\`.`,
      );
    }
    return { task, event, perEvent: hours * times, hours: hours * times * workloads[event] };
  });
  const spent = byEvent((event) => sumOf(tasks, (task) => (task.event === event ? task.hours : 0)));
  const modelled = sum(Object.values(spent));
  if (modelled === 0) throw errorAt('tasks')('No task takes any time. Give their `hours`.');
  const worked = spec.hoursWorked ?? null;
  const explained = worked && modelled / worked;
  if (worked && explained && (explained < LEAST_EXPLAINED || explained > MOST_EXPLAINED)) {
    context.warnings.push(
      `The tasks take ${figure(Math.round(modelled))} hours, ${percent(explained)} of the ${figure(worked)} worked. They should account for most of them and no more: check the times, and look for missing tasks.`,
    );
  }
  return {
    effort: byEvent((event) => spent[event] / modelled),
    hours: { tasks, modelled, worked, explained },
  };
}
