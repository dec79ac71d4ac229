import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { insurerFiles, MODEL, simulateInsurer } from '../modelling/backtest/insurer.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const gated = (max) => ({ ...MODEL, pricing: { commission: 0.2 }, refresh: { gates: { change: { max } } } });
const cwd = scratchFolder({
  ...insurerFiles(simulateInsurer({ accounts: 40 })),
  'loose.json': gated(0.3),
  'tight.json': gated(0.1),
});
const run = (line) => ratebook(line.split(' '), { cwd });
const read = (name) => readFileSync(join(cwd, name), 'utf8');

beforeAll(() => {
  run('fit model.json --out old --no-report');
  run('fit loose.json --out new --no-report');
});

describe('ratebook backtest', () => {
  it('prints the scores and a verdict, and writes a report', () => {
    const { status, stdout, stderr } = run('backtest model.json --holdout 2023 --report scores.html');
    expect(status).toBe(0);
    expect(stdout).toMatch(/Scores of 40 accounts, held out in 2023[^]*The blend .* the book.* capped cost/);
    expect(stderr).toContain('Fitting without 2023');
    expect(read('scores.html')).toContain('<svg');
  });

  it('will not write its report over another kind of file', () => {
    expect(run('backtest model.json --report claims.csv').status).toBe(2);
    expect(read('claims.csv')).toMatch(/^Row,/);
  });
});

describe('ratebook compare', () => {
  it('gives the change in technical premium', () => {
    const { json } = run(
      'compare old new --portfolio policies.csv --period 2024 --report impact.html --json',
    );
    expect(json.change).toBeCloseTo(0.25, 5);
    expect(json.policies).toBe(40);
    expect(read('impact.html')).toContain('Commission');
  });

  it('gives only the differences without a portfolio', () => {
    expect(run('compare old new').stdout).toMatch(/pricing +commission +0.2/);
    expect(run('compare old new --period 2024')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--portfolio'),
    });
  });
});

describe('ratebook refresh', () => {
  it('writes the draft with its reports', () => {
    const { status, json } = run('refresh loose.json --book old --out draft --json');
    expect(status).toBe(0);
    expect(read('draft/manifest.yaml')).toContain(json.draft.version);
    expect(readdirSync(join(cwd, 'draft'))).toEqual(
      expect.arrayContaining(['report.html', 'backtest.html', 'impact.html', 'refresh.txt']),
    );
  });

  it('exits 1 when a gate fails, and keeps the evidence', () => {
    const { status, stdout } = run('refresh tight.json --book old --out failed');
    expect(status).toBe(1);
    expect(stdout).toMatch(/Overall change +FAILED +25.00%; it must be at most 10.00%/);
    expect(read('failed/refresh.txt')).toContain('FAILED');
  });

  it('leaves the book in force alone, and writes nothing on bad input', () => {
    const before = read('old/manifest.yaml');
    expect(run('refresh loose.json --book old --out ./old/').status).toBe(2);
    expect(read('old/manifest.yaml')).toBe(before);
    expect(run('refresh loose.json --book old --out never --inception 2025-02-30').status).toBe(2);
    expect(existsSync(join(cwd, 'never'))).toBe(false);
  });
});
