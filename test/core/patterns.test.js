import { expect, it } from 'vitest';
import { checkShape } from '../../src/core/schema/check.ts';
import { Described, Patterned } from '../../src/core/schema/types.ts';

it("says what form of text was expected, without the key's whole description", () => {
  const Code = Described(Patterned('^[A-Z]{3}$', 'three capital letters', {}), 'A long explanation.');
  expect(() => checkShape(Code, 'gbp')).toThrow(/^Expected three capital letters, but found "gbp"\.$/);
});
