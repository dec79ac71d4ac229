import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDate } from '../../../src/tables/columns/parse-date.js';
import { complaint, lines, read, streamed } from '../reading.js';

const file = (cells) => `Row;A\n${lines(cells.length, (at) => `r${at};${cells[at]}`)}`;
const dates = async (cells, settings) => (await read(file(cells), { A: 'date' }, settings)).A;

describe('a cell', () => {
  it.each([
    '2024-03-25',
    '2024/3/25',
    '20240325',
    '25/03/2024',
    '3/25/2024',
    '25.03.2024',
    '25-03-24',
    '25 Mar 2024',
    '25-MAR-24',
    '25MAR2024:00:00:00',
    'March 25, 2024',
    'Monday, 25th March 2024',
    '25. März 2024',
    '25 de marzo de 2024',
    '2024年3月25日',
    '45376',
    '45376.99',
    '2024-03-25T23:59:59-08:00',
    '2024-03-25T00:00:00.000Z',
    '3/25/2024 11:30 PM',
    '25/03/2024 00:00',
  ])('%s is 25 March 2024', async (text) => expect(await dates([text])).toEqual(['2024-03-25']));

  it.each([
    '2023-02-29',
    '31/04/2024',
    '13/13/2024',
    '2024',
    'Mar 2024',
    '25/03',
    '01022024',
    '1 jui 2024',
    '0',
    '2024-03-25 25:00',
    'tbc',
  ])('%s is refused', async (text) =>
    expect(await complaint(file([text]), { A: 'date' })).toContain(`"${text}" is not a date`),
  );
});

describe('a column', () => {
  it('takes its order from any cell that has only one', async () => {
    expect(await dates(['1/2/2024', '13/2/2024'])).toEqual(['2024-02-01', '2024-02-13']);
    expect(await dates(['1/2/2024', '2/13/2024'])).toEqual(['2024-01-02', '2024-02-13']);
    expect(await dates(['1/1/2024', '2024-02-03'])).toEqual(['2024-01-01', '2024-02-03']);
  });

  it('asks when nothing settles it, and takes the answer', async () => {
    expect(await complaint(file(['1/2/2024']), { A: 'date' })).toContain(
      '`dateOrder: dmy` for 2024-02-01, or `dateOrder: mdy` for 2024-01-02',
    );
    expect(await dates(['1/2/2024'], { dateOrder: 'mdy' })).toEqual(['2024-01-02']);
  });

  it("follows the file's other dates with a warning, but only if they agree", async () => {
    expect(await read('A,B\n1/2/2024,13/2/2024\n', { A: 'date' })).toEqual({
      A: ['2024-02-01'],
      warnings: [expect.stringContaining('as "B" suggests')],
    });
    expect(await complaint('A,B,C\n1/2/2024,13/2/2024,2/13/2024\n', { A: 'date' })).toContain('two ways');
  });

  it('refuses two orders; a stream that keeps bad rows warns of the cells that could be either', async () => {
    const mixed = file(['13/2/2024', '14/2/2024', '2/15/2024', '3/4/2024']);
    expect(await complaint(mixed, { A: 'date' })).toContain(
      'line 4, column A: "2/15/2024" has the month first',
    );
    const tables = await streamed(mixed, { A: 'date' }, { keepBadRows: true });
    expect(tables.at(-1).warnings[0]).toContain('two conventions are mixed');
  });

  it('says how it read a two-digit year', async () => {
    expect((await read(file(['24/01/15', '31/12/50']), { A: 'date' })).warnings[0]).toContain(
      '"24/01/15" was read as 2015-01-24',
    );
    expect(await dates(['31/12/49', '31/12/50'])).toEqual(['2049-12-31', '1950-12-31']);
  });
});

describe('properties', () => {
  it("reads any day as each country's formats write it", () => {
    const locale = fc.constantFrom('en-GB', 'en-US', 'de-DE', 'fr-FR', 'es-ES', 'it-IT', 'nl-NL', 'pt-BR');
    fc.assert(
      fc.property(
        fc.integer({ min: -20_000, max: 40_000 }),
        locale,
        fc.constantFrom('numeric', 'short', 'long'),
        (day, name, month) => {
          const text = new Date(day * 86_400_000).toLocaleDateString(name, {
            timeZone: 'UTC',
            day: 'numeric',
            month,
            year: 'numeric',
          });
          expect(parseDate(text)?.values[name === 'en-US' ? 1 : 0], text).toBe(day);
        },
      ),
      { numRuns: 1000 },
    );
  });

  it('never rolls a day that the calendar lacks into the next month', () => {
    fc.assert(
      fc.property(fc.nat(33), fc.nat(14), fc.integer({ min: 1900, max: 2100 }), (day, month, year) => {
        const date = new Date(Date.UTC(year, month - 1, day));
        const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
        expect(parseDate(`${day}/${month}/${year}`)?.values[0] ?? NaN).toBe(exists ? date / 86_400_000 : NaN);
      }),
      { numRuns: 1000 },
    );
  });
});
