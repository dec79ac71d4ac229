import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { builtCommand, ratebook } from './support/command.js';
import { projectRoot } from './support/environment.js';
import { scratchFolder } from './support/scratch.js';

const read = (page) => readFileSync(join(projectRoot, page), 'utf8');
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, text]) => ({ language, text }));
const linesOf = (text) => text.split('\n').filter(Boolean);

/** Starts the service on a free port, and returns the page at its root. */
async function served(args, cwd) {
  const service = spawn(process.execPath, [builtCommand, ...args, '--port', '0'], { cwd });
  try {
    const [printed] = await once(service.stdout, 'data');
    return await (await fetch(/http:\/\/[\d.]+:\d+/.exec(printed)[0])).text();
  } finally {
    service.kill();
    await once(service, 'exit');
  }
}

function checkout() {
  const folder = scratchFolder();
  for (const name of ['models', 'rating-tables']) symlinkSync(join(projectRoot, name), join(folder, name));
  return folder;
}

it.each(['README.md', 'docs/guides/tutorial.md'])(
  '%s shows commands that run, and what they print',
  async (page) => {
    const start = JSON.parse(read('package.json')).scripts.start.replace(
      'node dist/ratebook.js',
      'npx ratebook',
    );
    let cwd = checkout();
    let printed = '';
    for (const { language, text } of blocksOf(page)) {
      if (language === 'text') for (const line of linesOf(text)) expect(printed).toContain(line);
      if (language !== 'sh') continue;
      for (const line of linesOf(text).filter((each) => !each.startsWith('npm test'))) {
        const [program, name, ...args] = line.replace(/ +#.*/, '').replace('npm start', start).split(' ');
        if (program === 'cd') cwd = join(cwd, name);
        else if (args[0] === 'serve') expect(await served(args, cwd)).toContain('<title>Ratebook');
        else {
          const result = ratebook(args, { cwd });
          expect({ name, status: result.status }, result.stderr).toEqual({ name: 'ratebook', status: 0 });
          printed = result.stdout;
        }
      }
    }
    expect(printed).not.toBe('');
  },
);

it('shows a risk and a program that give premiums', () => {
  const blocks = blocksOf('docs/reference/risks.md');
  const cwd = scratchFolder({ 'risk.yaml': blocks.find(({ language }) => language === 'yaml').text });
  expect(
    ratebook(['quote', 'risk.yaml', '--book', join(projectRoot, 'rating-tables/fleet')], { cwd }).status,
  ).toBe(0);
  const program = blocks.find(({ language }) => language === 'js').text;
  expect(
    spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: projectRoot,
      encoding: 'utf8',
    }).stdout,
  ).toMatch(/^\d+\.?\d*\n$/);
});

it('links only to pages and headings that exist', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(join(projectRoot, 'docs'), { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/]\((?!http)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(projectRoot, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
