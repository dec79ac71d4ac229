import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CELLS, modelOf } from '../modelling/fit/support.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const model = modelOf({ factors: { Zone: {} }, frequency: { terms: ['Zone'] } });
const project = (policies = CELLS) => scratchFolder({ 'model.json': model, 'policies.csv': policies });
const fit = (cwd, ...options) => ratebook(['fit', 'model.json', '--out', 'book', ...options], { cwd });

describe('ratebook fit', () => {
  it('writes a book with its report, and prints the relativities', () => {
    const folder = project();
    const { status, stdout } = fit(folder);
    expect(status).toBe(0);
    // 175 claims on 800 years, against 194 on 1,250.
    expect(stdout).toMatch(/Frequency by Zone[^]*B +800\.00 +175 +1\.4095/);
    expect(readdirSync(join(folder, 'book'))).toEqual(
      expect.arrayContaining(['manifest.yaml', 'report.html']),
    );
  });

  it('prints the reconciliation and the models as JSON, and can skip the report', () => {
    const folder = project();
    const { data, perils } = fit(folder, '--json', '--no-report').json;
    expect(data).toMatchObject({ rows: 12, exposure: 2300, claimCount: 433, unmatchedClaims: 0 });
    for (const kind of ['frequency', 'severity'])
      expect(perils.all[kind]).toMatchObject({
        converged: true,
        deviance: expect.any(Number),
        seconds: expect.any(Number),
      });
    expect(existsSync(join(folder, 'book/report.html'))).toBe(false);
  });

  it('writes the same bytes wherever the files are', () => {
    const [first, second] = [project(), project()].map((folder) => {
      fit(folder);
      return readdirSync(join(folder, 'book')).map((name) =>
        readFileSync(join(folder, 'book', name), 'utf8'),
      );
    });
    expect(second).toEqual(first);
  });

  it('exits 2 and writes nothing for a fault in the data', () => {
    const folder = project(CELLS.replace(',120,', ',-120,'));
    const { status, stderr } = fit(folder);
    expect([status, existsSync(join(folder, 'book'))]).toEqual([2, false]);
    expect(stderr).toContain('policies.csv, line 2, column Years');
  });
});
