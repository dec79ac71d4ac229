import type { Study } from '../study.js';
import { classAllocation } from './allocation/study.js';
import { claimsHandling } from './claims/study.js';
import { policyCosting } from './policies/study.js';

export const expenseStudies: Study[] = [classAllocation, policyCosting, claimsHandling];
