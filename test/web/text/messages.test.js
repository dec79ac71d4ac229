import { expect, test } from 'vitest';
import { withLabels } from '../../../src/web/text/messages.js';
import { complaint } from '../../tables/reading.js';

test.each([
  ['Correct `asAt`, or remove the period.', 'Correct “Figures as at”, or remove the period.'],
  [
    'If these are recoveries, say so (`reverseSigns: false`).',
    'If these are recoveries, say so under “Negative amounts”.',
  ],
  ['Save it as UTF-8, or give `encoding`, such as windows-1251 or shift_jis.', 'Save it as UTF-8.'],
  ['Give `paid` and `outstanding`.', 'Give “Paid” and “Outstanding”.'],
  ['Leave the list empty (in a file, `largeClaims: []`).', 'Leave the list empty.'],
])('a key is shown as its label: %s', (message, shown) => expect(withLabels(message)).toBe(shown));

test('an ambiguous date is answered with the choices on the screen, each beside its own date', async () => {
  const shown = withLabels(await complaint('Date,Cost\n01/04/2026,5\n', { Date: 'date' }));
  expect(shown).toContain('“Day first” under “Date format” for 2026-04-01');
  expect(shown).toContain('“Month first” under “Date format” for 2026-01-04');
  expect(shown).not.toMatch(/`|file's name/);
});
