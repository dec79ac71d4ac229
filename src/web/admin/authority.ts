import { counted } from '../../core/format.js';
import type { Authority } from '../../store/records/user.js';
import { quantity, statedPercent } from '../text/format.js';

const limit = (key: keyof Authority, show: (value: number) => string) => (authority: Authority) =>
  authority[key] === null ? 'No limit' : show(authority[key]);

export const AUTHORITY_IN_WORDS = Object.entries({
  Discount: limit('discount', statedPercent),
  Premium: limit('premium', quantity),
  Exposure: limit('exposure', quantity),
  Backdating: limit('backdating', (days) => counted(days, 'day')),
  Commission: limit('commission', statedPercent),
  'Policy term': limit('term', (months) => counted(months, 'month')),
});
