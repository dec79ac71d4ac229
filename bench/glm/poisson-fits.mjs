// One Poisson model of coded factors, fitted by us and by each peer. A peer's clock starts once its design
// matrix is built. Ours starts from the codes, and takes in the standard errors and the deviances.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSource, runProgram, timeWork } from '../measure.mjs';

export async function ourFit(columns) {
  const { fitGlm, poisson } = await importSource('statistics/glm/fit.ts', 'statistics/glm/family.ts');
  const problem = {
    ...columns,
    family: poisson,
    rowCount: columns.response.length,
    terms: columns.variables.map((_, index) => ({ variables: [index] })),
  };
  const first = await timeWork(() => fitGlm(problem), { runs: 1, warmUps: 0 });
  const { seconds, result } = await timeWork(() => fitGlm(problem), { runs: 9, warmUps: 0 });
  if (result.outcome !== 'converged') throw new Error(`Our fit ended as ${result.outcome}.`);
  return {
    seconds,
    firstSeconds: first.seconds,
    cells: result.cells.count,
    deviance: result.deviance,
    coefficients: [result.intercept, ...result.terms.flatMap((term) => term.coefficients.slice(1))],
  };
}

/** Writes the columns for the peers to read, and gives the file. */
export function writeColumns({ response, scale, variables }, folder) {
  const headings = ['claims', 'exposure', ...variables.map((_, index) => `factor${index}`)];
  const lines = Array.from(response, (claims, row) =>
    [claims, scale[row], ...variables.map(({ codes }) => codes[row])].join(),
  );
  const file = join(folder, 'columns.csv');
  writeFileSync(file, `${headings.join()}\n${lines.join('\n')}\n`);
  return file;
}

export const peerScript = (name) => join(import.meta.dirname, 'peers', name);

const PEERS = {
  glm: ['Rscript', peerScript('poisson.R'), 'glm'],
  glmnet: ['Rscript', peerScript('poisson.R'), 'glmnet'],
  'scikit-learn': ['/usr/bin/python3', peerScript('poisson.py')],
};

/** A peer prints its median seconds, its deviance and then its coefficients. */
export function peerFit(name, file, runs) {
  const [program, ...args] = PEERS[name];
  const { stdout } = runProgram(program, [...args, file, String(runs)]);
  const [seconds, deviance, ...coefficients] = stdout.trim().split(/\s+/).map(Number);
  return { seconds, deviance, coefficients };
}
