import { expect, it } from 'vitest';
import { checkShape } from '../../src/core/schema/check.ts';
import { Described, Named, Patterned, Text } from '../../src/core/schema/types.ts';

it("says what form of text was expected, without the key's whole description", () => {
  const Code = Described(Patterned('^[A-Z]{3}$', 'three capital letters', {}), 'A long explanation.');
  expect(() => checkShape(Code, 'gbp')).toThrow(/^Expected three capital letters, but found "gbp"\.$/);
});

it('names a value that a program left undefined', () => {
  expect(() => checkShape(Named(Text()), { Area: undefined })).toThrow(/^Area: This is undefined/);
});
