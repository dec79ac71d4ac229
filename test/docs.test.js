import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { anchorOf } from '../scripts/docs/markdown.mjs';
import { builtCommand, ratebook } from './support/command.js';
import { projectRoot } from './support/environment.js';
import { projectUsingRatebook, scratchFolder } from './support/scratch.js';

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

/** Whole lines, so that a block cannot start or end in the middle of one. */
const asLines = (text) => `\n${text.replace(/ +$/gm, '').replace(/\n$/, '')}\n`;

const csvFilesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.csv'))
    .map((name) => readFileSync(join(folder, name), 'utf8'));

it.each(['README.md', 'docs/guides/tutorial.md'])(
  '%s shows commands that run, and what they print',
  async (page) => {
    const start = JSON.parse(read('package.json')).scripts.start.replace(
      'node dist/ratebook.js',
      'npx ratebook',
    );
    let cwd = projectUsingRatebook();
    let printed = '';
    for (const { language, text } of blocksOf(page)) {
      if (language === 'text') expect(asLines(printed)).toContain(asLines(text));
      if (language === 'csv')
        expect(
          csvFilesIn(cwd).some((file) => file.startsWith(text)),
          text,
        ).toBe(true);
      if (language !== 'sh') continue;
      for (const line of linesOf(text).filter((each) => !/^npm (test|install)\b/.test(each))) {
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

const firstBlock = (page, wanted) => blocksOf(page).find(({ language }) => language === wanted).text;

it('shows a risk that gives a premium', () => {
  const cwd = scratchFolder({ 'risk.yaml': firstBlock('docs/reference/risks.md', 'yaml') });
  const book = join(projectRoot, 'rating-tables/fleet');
  expect(
    ratebook(['quote', 'risk.yaml', '--book', book, '--json'], { cwd }).json.premium.payable,
  ).toBeGreaterThan(0);
});

it('shows a program that prints a premium', () => {
  const cwd = projectUsingRatebook({ 'price.mjs': firstBlock('docs/guides/integrate.md', 'js') });
  const { stdout, stderr } = spawnSync(process.execPath, ['price.mjs'], { cwd, encoding: 'utf8' });
  expect(stdout, stderr).toMatch(/^\d+\.?\d*\n$/);
});

const manual = readdirSync(join(projectRoot, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));

const proseOf = (page) => read(page).replace(/^```[^]*?^```/gm, '');
const anchorsOf = (page) => [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/]\((?!http)([^)#]*)#?([^)]*)\)/g),
  ].map(([link, file, anchor]) => ({
    link,
    target: file ? join(dirname(page), file) : page,
    anchor,
  }));

it('links only to pages and headings that exist', () => {
  const broken = ['README.md', 'CONTRIBUTING.md', ...manual].flatMap((page) =>
    linksOf(page)
      .filter(
        ({ target, anchor }) =>
          !existsSync(join(projectRoot, target)) || (anchor && !anchorsOf(target).includes(anchor)),
      )
      .map(({ link }) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

it('links to every page of the manual from its start page', () => {
  const start = join('docs', 'README.md');
  const linked = [start, ...linksOf(start).map(({ target }) => target)];
  expect(manual.filter((page) => !linked.includes(page))).toEqual([]);
});
