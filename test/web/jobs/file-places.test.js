import { expect, test } from 'vitest';
import { placeOf } from '../../../src/web/jobs/file-places.js';

test("new data replaces its namesake under the model's folder, and otherwise goes beside the model", () => {
  const present = ['fleet/model.yaml', 'fleet/data/claims.csv', 'shops/claims.csv'];
  const placed = ['claims.csv', 'data/claims.csv', 'aims.csv'].map((name) =>
    placeOf(name, present, 'fleet/model.yaml'),
  );
  expect(placed).toEqual(['fleet/data/claims.csv', 'fleet/data/claims.csv', 'fleet/aims.csv']);
  expect(placeOf('claims.csv', [], '')).toBe('claims.csv');
});
