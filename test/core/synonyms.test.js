import { describe, expect, it } from 'vitest';
import { Manifest } from '../../src/book/schema/manifest.ts';
import { checkShape } from '../../src/core/schema/check.ts';
import { Model } from '../../src/modelling/model.ts';
import { RiskInput } from '../../src/pricing/schema/risk.ts';

function faultsOf(schema, value) {
  try {
    checkShape(schema, value);
    return [];
  } catch (error) {
    return error.faults;
  }
}

/** The key that is suggested for the unknown one at `path`, or null where none is. */
function suggested(schema, value, path) {
  const { message } = faultsOf(schema, value).find((fault) => fault.path === path);
  expect(message).toMatch(/^Unknown key/);
  return /Did you mean "(\w+)"\?/.exec(message)?.[1] ?? null;
}

const inPeriod = (keys) => ({ experience: { periods: [keys] } });

describe("another market's word for a key", () => {
  it.each([
    ['deductible', { deductible: 500 }, 'excess'],
    ['Deductable', { Deductable: 500 }, 'excess'],
    ['items[0].deductible', { items: [{ deductible: 500 }] }, 'excess'],
    ['options[0].deductible', { options: [{ name: 'A', deductible: 500 }] }, 'excess'],
    ['experience.periods[0].deductible', inPeriod({ deductible: 500 }), 'excess'],
    ['effective_date', { effective_date: '2027-01-01' }, 'inception'],
    ['items[0].effectiveDate', { items: [{ effectiveDate: '2027-01-01' }] }, 'from'],
    ['experience.periods[0].expirationDate', inPeriod({ expirationDate: '2026-12-31' }), 'end'],
    ['experience.periods[0].reserves', inPeriod({ reserves: 100 }), 'outstanding'],
    ['attachment', { attachment: 1e6 }, 'excess'],
    ['facultative.attachment', { facultative: { premium: 1, attachment: 1e6 } }, 'retention'],
    // By spelling alone, this is nearest to `broker`.
    ['brokerage', { brokerage: 0.1 }, 'commission'],
  ])('is recognised at %s in a risk', (path, risk, key) => {
    expect(suggested(RiskInput, risk, path)).toBe(key);
  });

  it.each([
    ['policies.deductible', Model, { policies: { file: 'a.csv', deductible: 'Ded' } }],
    ['cover.deductible', Model, { cover: { deductible: 100 } }],
    ['layout.deductible', Manifest, { layout: { deductible: 'Ded' } }],
    ['perils.fire.cover.deductible', Manifest, { perils: { fire: { cover: { deductible: 100 } } } }],
  ])('is recognised at %s in a model or a book', (path, schema, value) => {
    expect(suggested(schema, value, path)).toBe('excess');
  });

  it('suggests nothing where our key is not valid', () => {
    expect(suggested(Manifest, { pricing: { deductible: 500 } }, 'pricing.deductible')).toBeNull();
  });

  it('does not take an aggregate deductible for an excess on each claim', () => {
    expect(suggested(RiskInput, { aggregateDeductible: 5e4 }, 'aggregateDeductible')).not.toBe('excess');
  });

  it('is one error, and not also a missing key', () => {
    const periods = [{ start: '2026-01-01', end: '2026-12-31', units: 1 }];
    expect(faultsOf(RiskInput, { experience: { valuationDate: '2026-12-31', periods } })).toEqual([
      { path: 'experience.valuationDate', message: 'Unknown key "valuationDate". Did you mean "asAt"?' },
    ]);
  });
});
