// From the path of a fault to its place on the screen.
import { named } from '../../core/records.js';
import { RISK_KEYS } from '../../pricing/schema/risk-keys.js';

export function tabOf(path: string): string {
  const [key] = path.split(/[.[]/);
  return named(RISK_KEYS, key)?.section ?? 'risk';
}
