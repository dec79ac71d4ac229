import { expect, test } from 'vitest';
import { branchesOf } from '../../../src/core/schema/json-schema.js';
import { JUDGEMENTS, withoutJudgement } from '../../../src/pricing/policy/judgements.js';
import { RISK_NATURES } from '../../../src/pricing/schema/risk-keys.js';
import { Risk } from '../../../src/pricing/schema/risk.js';

const keysOf = (schema) =>
  branchesOf(schema).flatMap((branch) =>
    branch.items ? keysOf(branch.items) : Object.entries(branch.properties ?? {}),
  );

const unclassified = (schema, natures, path = '') =>
  keysOf(schema).flatMap(([key, inner]) => {
    const nature = typeof natures === 'object' ? natures[key] : undefined;
    if (nature === undefined) return [path + key];
    return nature.judgement ? [] : unclassified(inner, nature, `${path}${key}.`);
  });

test('every key of a risk, at any depth, is a fact or a judgement', () => {
  expect(unclassified(Risk, RISK_NATURES)).toEqual([]);
  const { margin, ...retention } = RISK_NATURES.retention;
  expect([margin, unclassified(Risk, { ...RISK_NATURES, retention })]).toEqual([
    expect.anything(),
    ['retention.margin'],
  ]);
});

test('taking out the judgements leaves the facts, and the risk that was given', () => {
  const risk = {
    runAway: 'low',
    retention: { aggregate: 5, margin: 0.1 },
    experience: { asAt: '2026-01-01', claims: [{ paid: 1, exclude: 'Sold' }, { paid: 2 }] },
  };
  const copy = structuredClone(risk);
  expect(JUDGEMENTS.reduce(withoutJudgement, risk)).toStrictEqual({
    retention: { aggregate: 5 },
    experience: { asAt: '2026-01-01', claims: [{ paid: 1 }, { paid: 2 }] },
  });
  expect(risk).toEqual(copy);
});
