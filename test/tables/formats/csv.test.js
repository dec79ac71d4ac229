import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { CsvSplitter } from '../../../src/tables/formats/split-csv.js';
import { complaint, lines, read } from '../reading.js';

const TYPES = { Depot: 'label', Cost: 'number' };
const CLEAN = 'Depot,Cost\nKöln,1200.5\nZürich €,800\n';
const EXPECTED = { Depot: ['Köln', 'Zürich €'], Cost: [1200.5, 800], warnings: [] };
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('one table, however it is saved', () => {
  it.each(
    Object.entries({
      'UTF-8': CLEAN,
      'a byte-order mark': `\uFEFF${CLEAN}`,
      'UTF-16': utf16(`\uFEFF${CLEAN}`),
      'UTF-16 with no mark': utf16(CLEAN),
      'big-endian UTF-16': utf16(`\uFEFF${CLEAN}`).swap16(),
      'Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
      'a Windows-1252 letter in UTF-8': Buffer.concat([
        Buffer.from('Depot,Cost\nK\xf6ln,1200.5\n', 'latin1'),
        Buffer.from('Zürich €,800'),
      ]),
      'decomposed accents': CLEAN.normalize('NFD'),
      gzip: gzipSync(CLEAN),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      'Ctrl-Z': `${CLEAN}\x1a`,
      semicolons: CLEAN.replaceAll(',', ';').replace('.', ','),
      tabs: CLEAN.replaceAll(',', '\t'),
      pipes: CLEAN.replaceAll(',', '|'),
      'a sep= line': `sep=~\r\n${CLEAN.replaceAll(',', '~')}`,
      'quotes and spaces': '"Depot" , "Cost"\n "Köln" , "1,200.5"\nZürich €  ,  800 \n',
      'a delimiter after each row': 'Depot,Cost\nKöln,1200.5,\nZürich €,800,\n',
      'empty rows and columns': ',,,\n,Depot,,Cost\n,Köln,,1200.5\n \n,,,\n,Zürich €,,800\n,,,\n',
    }),
  )('%s', async (_, content) => expect(await read(content, TYPES)).toEqual(EXPECTED));
});

describe('text', () => {
  it('takes a named encoding, and warns where one seems to be needed', async () => {
    const moscow = Buffer.from('Depot,Cost\n\xcc\xee\xf1\xea\xe2\xe0,1\n', 'latin1');
    expect((await read(moscow, TYPES, { encoding: 'windows-1251' })).Depot).toEqual(['Москва']);
    expect((await read(moscow, TYPES)).warnings[0]).toContain('`encoding`');
    expect(await complaint(moscow, TYPES, { encoding: 'klingon' })).toContain('no encoding "klingon"');
  });

  it('does not split a single column at its decimal commas', async () => {
    expect((await read('Loss\n1,5\n2,25\n', { Loss: 'number' })).Loss).toEqual([1.5, 2.25]);
  });

  it('is not misled by commas in the cells of a file with semicolons', async () => {
    const { Cost } = await read('Name, first;Cost\nLee, A;1,5\nKim, B;2,5\n', { Cost: 'number' });
    expect(Cost).toEqual([1.5, 2.5]);
  });

  it('keeps a quote that does not enclose its cell', async () => {
    const { Depot } = await read('Depot,Cost\n12" pipe,1\n"Big" yard,2\n"a ""b""",3\n', TYPES);
    expect(Depot).toEqual(['12" pipe', '"Big" yard', 'a "b"']);
  });

  it('counts lines through quoted line ends, and across the pieces of a long file', async () => {
    const rows = lines(30_000, (at) => `"Köln\r\n${at}",${at}\r`);
    for (const encode of [String, utf16, gzipSync]) {
      expect(await complaint(encode(`Depot,Cost\r\n${rows}Bonn,x\r\n`), TYPES)).toMatch(
        /^f, line 60002, column Cost: "x"[^\n]+$/,
      );
    }
  });
});

describe('what is not a whole table', () => {
  it.each([
    ['', 'The file is empty'],
    ['Depot,Cost\nKöln,1\n"Bonn,2\nUlm,3\n', 'line 3: A quotation mark is never closed'],
    [gzipSync(CLEAN).subarray(0, 40), 'cut off'],
    [utf16(`\uFEFF${CLEAN}`).subarray(0, 45), 'cut off'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'damaged'],
    ['%PDF-1.7\n', 'not a table'],
    ['<html><table><tr><td>Depot', 'web page'],
    ['x'.repeat(5 * 2 ** 20), 'over the limit of 4 MiB'],
    [`${'a,'.repeat(17_000)}\n`, 'over the limit of 16384 columns'],
  ])('case %#', async (content, cause) => expect(await complaint(content, TYPES)).toContain(cause));
});

describe('properties', () => {
  const cell = fc
    .string({ unit: fc.constantFrom('a', 'é', '1', ',', '"', '\n', '\r', ';', ' ') })
    .map((text) => `x${text}x`);

  it('splits whatever was quoted by the rules', () => {
    const table = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
    fc.assert(
      fc.property(table, fc.constantFrom('\n', '\r\n', '\r'), (expected, end) => {
        const quote = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
        const text = expected.map((cells) => cells.map(quote).join(',') + end).join('');
        const { rows } = new CsvSplitter(',').split(Buffer.from(text));
        expect(Array.from(rows.lines, (_, row) => rows.texts(row))).toEqual(expected);
      }),
    );
  });

  it('reads or refuses any damage to a file, and never crashes', async () => {
    const splinter = fc.oneof(
      fc.constantFrom(...'",;\n\r\t\0-.(%', 'Total', '\n\n'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(60), fc.nat(6), splinter)), async (edits) => {
        const damage = (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut);
        const outcome = await read(edits.reduce(damage, `${CLEAN}Total,2000.5\n`), TYPES).catch(
          (error) => error,
        );
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(outcome.Cost.every(Number.isFinite) && outcome.Depot.every(Boolean)).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});
