// Figures within a sentence.
import { formatCell } from '../../core/format.js';

export const money = (amount: number | null): string => formatCell(amount, 'money');
export const figure = (value: number): string => formatCell(value, 'number');
