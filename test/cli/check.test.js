import { expect, it } from 'vitest';
import { handWritten } from '../book/hand-written.js';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

it('succeeds on a book with a warning, and does not call it sound', () => {
  expect(ratebook(['check', scratchFolder(handWritten)]).stdout).toContain('has no errors');
  expect(
    ratebook([
      'check',
      scratchFolder({ ...handWritten, 'area.csv': handWritten['area.csv'].replace('1.5', '150') }),
    ]),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('loads, with 1 warning'),
    stderr: expect.stringContaining('Area City'),
  });
});
