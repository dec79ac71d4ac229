import type { Study } from '../study.js';

export const expenseStudies: Study[] = [];
