// What the benchmarks share. A benchmark is a module whose default export is an async function that
// returns rows of `{ work, ours, peer, ratio, target, note? }`, all strings for people.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { median } from 'simple-statistics';
import { builtCommand } from '../test/support/command.js';
import { projectRoot } from '../test/support/environment.js';

/** Median seconds of `work`, and its last result. The first `warmUps` runs are not counted. */
export async function timeWork(work, { runs = 5, warmUps = 1 } = {}) {
  const times = [];
  let result;
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now();
    result = await work();
    if (run >= 0) times.push((performance.now() - start) / 1000);
  }
  return { seconds: median(times), result };
}

/** Runs a program to its end, and throws if it fails. */
export function runProgram(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  if (result.status === 0) return result;
  throw new Error(`${program} ${args.join(' ')} failed: ${result.error?.message ?? result.stderr}`);
}

// On Linux a child's maxRSS starts from its parent's, so the peak is read from /proc where there is one.
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    console.error('\\npeak', /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
  });
`)}`;

/** Runs the built command. `peakBytes` is the most resident memory that it held. */
export function runRatebook(args, options) {
  const { stdout, stderr } = runProgram(
    process.execPath,
    ['--import', REPORT_PEAK, builtCommand, ...args],
    options,
  );
  return { stdout, peakBytes: 1024 * Number(/peak (\d+)\s*$/.exec(stderr)[1]) };
}

/** The exports of modules under src/, such as 'statistics/glm/fit.ts', bundled as the product is. */
export async function importSource(...paths) {
  // Inside the package, so that the bundle finds its dependencies.
  const outfile = join(projectRoot, 'dist', `bench-${crypto.randomUUID()}.js`);
  await build({
    stdin: {
      contents: paths.map((path) => `export * from ${JSON.stringify(`./src/${path}`)};`).join('\n'),
      resolveDir: projectRoot,
    },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));
}

/** Gives `work` an empty folder, and removes it afterwards. */
export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The largest difference between two lists of figures. Throws if it passes `tolerance`. */
export function checkAgreement(what, ours, theirs, tolerance) {
  if (ours.length === 0 || ours.length !== theirs.length)
    throw new Error(`${what}: we have ${ours.length} figures and the peer has ${theirs.length}.`);
  const gap = ours.reduce((most, value, index) => Math.max(most, Math.abs(value - theirs[index])), 0);
  if (gap <= tolerance) return gap;
  throw new Error(`${what}: the answers differ by ${gap}, and ${tolerance} is allowed.`);
}

const threeFigures = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export const showTime = (seconds) =>
  seconds < 1 ? `${threeFigures(seconds * 1000)} ms` : `${threeFigures(seconds)} s`;
export const showRate = (perSecond) => `${threeFigures(perSecond)} a second`;
export const showRatio = (ratio) => `${threeFigures(ratio)}×`;
export const showMemory = (bytes) => `${threeFigures(bytes / 1e6)} MB`;

/** A target in words, with whether it was reached. */
export const showTarget = (target, met) => `${target}: ${met ? 'met' : 'missed'}`;
