// Figures within a sentence.
import { formatCell } from '../../../tables/format-exhibit.js';

export const money = (amount: number | null): string => formatCell(amount, 'money');
export const figure = (value: number): string => formatCell(value, 'number');
