// Builds dist/. Name parts to build only those: code, web, types, schemas.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import { fingerprint } from './fingerprint.mjs';
import { licencesOf } from './licences.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// These load hundreds of small files each; bundled, a quote starts several times sooner.
const bundled = [
  '@sinclair/typebox',
  'commander',
  'fastest-levenshtein',
  'fft.js',
  'hyparquet',
  'jstat',
  'mathjs',
  'simple-statistics',
  'yaml',
];

const options = {
  bundle: true,
  splitting: true,
  // The same parser as ES modules. Its Node build reads the environment for every token.
  alias: { yaml: './node_modules/yaml/browser/index.js' },
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  // Bundled CommonJS packages call require for Node's own modules.
  banner: {
    js: "import { createRequire as __cr } from 'node:module'; const require = __cr(import.meta.url);",
  },
  define: { BUILD_FINGERPRINT: JSON.stringify(fingerprint()) },
  metafile: true,
  logLevel: 'warning',
};

/** Leaves the imports of `module` to the other bundle's file at `path`. */
const linkTo = (module, path) => ({
  name: 'link',
  setup: (bundler) =>
    bundler.onResolve({ filter: new RegExp(`/${basename(module)}$`) }, (found) =>
      resolve(found.resolveDir, found.path) === resolve(module) ? { path, external: true } : undefined,
    ),
});

async function code() {
  const workers = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.worker.ts'));
  for (const folder of ['dist/chunks', 'dist/quote']) rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    ...options,
    entryPoints: [
      { in: 'src/cli/main.ts', out: 'ratebook' },
      { in: 'src/index.ts', out: 'index' },
      { in: 'src/core/errors.ts', out: 'errors' },
      ...workers.map((file) => ({ in: `src/${file}`, out: basename(file, '.ts') })),
    ],
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    plugins: [linkTo('src/cli/quote-file.js', './quote/quote-file.js')],
  });
  // Code that many commands share is split into many chunks, and each costs a cold start about 1 ms.
  // So `quote` has a copy of its own, and shares only InputError, which is told by its class.
  await build({
    ...options,
    entryPoints: ['src/cli/quote-file.ts'],
    outdir: 'dist/quote',
    plugins: [linkTo('src/core/errors.js', '../errors.js')],
  });
  writeFileSync('dist/licences.md', licencesOf(Object.keys(metafile.inputs)));
}

function types() {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}

async function web() {
  const vite = await import('vite');
  await vite.build({
    configFile: 'src/web/vite.config.js',
    logLevel: 'warn',
    build: { license: { fileName: 'licences.md' } },
  });
}

function schemas() {
  mkdirSync('dist/schemas', { recursive: true });
  for (const kind of ['model', 'risk', 'study', 'manifest', 'quote']) {
    const schema = execFileSync(process.execPath, ['dist/ratebook.js', 'schema', kind], {
      maxBuffer: 2 ** 24,
    });
    writeFileSync(`dist/schemas/${kind}.json`, schema);
  }
}

const parts = { code, web, types, schemas };
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : ['code', 'web']) await parts[name]();
