import type { Study } from '../study.js';
import { classAllocation } from './allocation/study.js';
import { claimsHandling } from './claims/study.js';
import { policyCosting } from './policies/study.js';
import { reserveStudies } from './reserves/methods.js';
import { expenseReserves } from './reserves/side-by-side.js';

export const expenseStudies: Study[] = [
  classAllocation,
  policyCosting,
  claimsHandling,
  expenseReserves,
  ...reserveStudies,
];
