import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readBook, writeBook } from '../../src/book/files/directory.js';
import { book, edited } from '../book/workbook/sample.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

describe('the workbook commands', () => {
  it('export, show the differences, and never overwrite newer work unasked', async () => {
    const cwd = scratchFolder();
    const run = (...args) => ratebook(args, { cwd });
    await writeBook(book, join(cwd, 'book'), { 'report.html': 'kept' });
    expect(run('export', 'book', '--out', 'vans.xlsx').status).toBe(0);
    expect(run('import', 'vans.xlsx', '--out', 'book').stdout).toContain(
      `version ${book.version}, unchanged`,
    );
    expect(readFileSync(join(cwd, 'book/report.html'), 'utf8')).toBe('kept');

    writeFileSync(
      join(cwd, 'new.xlsx'),
      await edited((_, setting) => (setting('perils.damage.severity.base')[1] = 2100)),
    );
    const { json } = run('import', 'new.xlsx', '--out', 'book', '--json');
    expect(json.differences).toMatchObject([{ item: 'base', old: 2000, new: 2100 }]);
    expect((await readBook(join(cwd, 'book'))).version).toBe(json.book.version);

    expect(run('import', 'vans.xlsx', '--out', 'book')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(run('import', 'vans.xlsx', '--against', 'book').stdout).toMatch(/base +2100 +2000/);
    expect(run('import', 'book/manifest.yaml', '--out', 'other').status).toBe(2);
    expect(existsSync(join(cwd, 'other'))).toBe(false);

    writeFileSync(join(cwd, 'book/frequency-depot.csv'), 'half edited');
    const [, copy] = /A copy of it is in (.*)\.$/m.exec(run('import', 'new.xlsx', '--out', 'book').stderr);
    expect(readFileSync(join(copy, 'frequency-depot.csv'), 'utf8')).toBe('half edited');
    expect(run('check', 'book').status).toBe(0);
  });
});
