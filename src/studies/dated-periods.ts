import { readPeriods, type Periods, type PeriodSettings } from '../actuarial/periods.js';
import { InputError } from '../core/errors.js';
import { listed } from '../core/label.js';

/** The days that each period covers. Labels that cannot be dated are an error at `path`. */
export function datedPeriods(labels: readonly string[], path: string, settings?: PeriodSettings): Periods {
  const periods = readPeriods(labels, settings);
  if (periods) return periods;
  const message = `The periods ${listed(labels, 6)} cannot be dated. Write them all as 2025, 2025/26, 2025Q1, 2025-01, or a first or last day such as 2025-04-01.`;
  throw new InputError({ path, message });
}
