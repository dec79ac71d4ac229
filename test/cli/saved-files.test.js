import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

function fitted(policies) {
  const cwd = scratchFolder({
    'depots.csv': policies,
    'model.json': {
      name: 'depots',
      currency: 'EUR',
      policies: { file: 'depots.csv', exposure: 'Vehicle years', claimCount: 'Claims', claimAmount: 'Cost' },
      factors: { Depot: {} },
      frequency: { terms: ['Depot'] },
      severity: { terms: ['Depot'] },
    },
    'risk.json': { items: [{ exposure: 10, factors: { Depot: 'Zürich' } }] },
  });
  return { cwd, fit: ratebook(['fit', 'model.json', '--out', 'book'], { cwd }) };
}

it.each(
  Object.entries({
    'German, under a title': Buffer.from(
      'Bestand;;;\r\n;;;\r\nDepot;Vehicle years;Claims;Cost\r\nKöln;1.200,50;130;260.500,25 \x80\r\nZürich;800,25;61;150.000,50 \x80\r\n;;;\r\n',
      'latin1',
    ),
    'as Unicode text': Buffer.from(
      '\uFEFFDEPOT \tVEHICLE YEARS\tclaims\tCOST\r\nKöln \t1200.5\t130\t260500.25\r\nZürich \t800.25\t61\t150000.5\r\n',
      'utf16le',
    ),
    'with a total':
      '\uFEFFDepot,Vehicle years,Claims,Cost\nKöln,"1,200.5",130,"€260,500.25"\nZürich,800.25,61,"€150,000.50"\nTotal,"2,000.75",191,"€410,500.75"\n',
  }),
)('fits and quotes from a file saved %s', (_, policies) => {
  const { cwd } = fitted(policies);
  const { expected } = ratebook(['quote', 'risk.json', '--book', 'book', '--json'], { cwd }).json;
  // With one factor, a level's rate is its own claims over its own exposure.
  expect(expected.claimCount).toBeCloseTo((10 * 61) / 800.25, 6);
  expect(expected.attritional).toBeCloseTo((10 * 150_000.5) / 800.25, 2);
});

it('names a broken cell, and writes no book', () => {
  const { cwd, fit } = fitted(
    'Depot,Vehicle years,Claims,Cost\nKöln,1200.5,130,260500.25\nZürich,800.25,61,#REF!\n',
  );
  expect(fit).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('depots.csv, line 3, column Cost: "#REF!"'),
  });
  expect(existsSync(join(cwd, 'book'))).toBe(false);
});
