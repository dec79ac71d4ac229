// Installs the package outside the checkout and uses it as a newcomer would.
// With --git it installs from the repository's last commit, not from a tarball.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inScratchFolder, runProgram } from '../bench/measure.mjs';
import { projectRoot } from '../test/support/environment.js';

const PROGRAM = `
import { loadBook, price, type Quote } from 'ratebook';
const factors = { VehicleType: 'Van', Use: 'Own goods', Cover: 'Comprehensive', Area: 'Town' };
const quote: Quote = price(await loadBook('book'), { inception: '2027-01-01', items: [{ exposure: 4, factors }] });
// @ts-expect-error A premium is a number, so this fails to compile only if the types are there.
const text: string = quote.premium.payable;
console.log(text);
`;

async function checkService(command, cwd, payable) {
  const service = spawn(command, ['serve', '--book', 'book', '--port', '0'], {
    cwd,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    let printed = '';
    for await (const chunk of service.stdout.iterator({ destroyOnReturn: false })) {
      if (/http:\/\/[\d.]+:\d+/.test((printed += chunk))) break;
    }
    const [url] = /http:\/\/[\d.]+:\d+/.exec(printed);
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
    assert.equal((await fetch(new URL(script, url))).status, 200);
    const factors = { VehicleType: 'Van', Use: 'Own goods', Cover: 'Comprehensive', Area: 'Town' };
    const body = JSON.stringify({ inception: '2027-01-01', items: [{ exposure: 4, factors }] });
    const reply = await fetch(`${url}/v1/quotes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    assert.equal((await reply.json()).premium.payable, payable);
  } finally {
    service.kill();
    if (service.exitCode === null) await once(service, 'exit');
  }
}

await inScratchFolder(async (cwd) => {
  const run = (program, ...args) => runProgram(program, args, { cwd }).stdout;
  const fromGit = process.argv.includes('--git');
  if (!fromGit) runProgram('npm', ['pack', '--pack-destination', cwd], { cwd: projectRoot });
  const source = fromGit
    ? `git+${pathToFileURL(projectRoot).href.replace(/\/$/, '')}`
    : join(cwd, readdirSync(cwd)[0]);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module", "private": true }');
  run('npm', 'install', '--no-audit', '--no-fund', source, '@types/node@20');

  const command = join(cwd, 'node_modules/.bin/ratebook');
  run(command, 'init');
  run(command, 'fit', 'model.yaml', '--out', 'book');
  assert.ok(
    JSON.parse(run(command, 'quote', 'risks/haulage.yaml', '--book', 'book', '--json')).premium.payable > 0,
  );

  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  const compiler = join(projectRoot, 'node_modules/typescript/bin/tsc');
  run(
    process.execPath,
    compiler,
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--types',
    'node',
    'program.ts',
  );
  await checkService(command, cwd, Number(run(process.execPath, 'program.js')));
  console.log(
    `The package installs from ${fromGit ? 'git' : 'its tarball'}, and its commands, workbench and library work.`,
  );
});
