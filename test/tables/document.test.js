import { Type } from '@sinclair/typebox';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { IsoDate, Named, OneOf, Share, Strict, Text } from '../../src/core/schema/types.js';
import { parseDocument, readDocument } from '../../src/tables/document.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';
import { lines, refusal } from './reading.js';

const fault = async (text, schema) => (await refusal(() => parseDocument(text, 'f', schema))).message;

describe('YAML and JSON', () => {
  const text = 'depot: Köln €\nitems:\n  - 1\n';

  it.each(
    Object.entries({
      'a byte-order mark': Buffer.from(`\uFEFF${text}`),
      'UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'Windows-1252': Buffer.from(text.replace('€', '\x80'), 'latin1'),
      'old line ends': text.replaceAll('\n', '\r'),
      'no-break spaces': text.replace('  -', '\u00A0\u00A0-').replace(': K', ':\u00A0K'),
      JSON: '{\n\t"depot": "Köln €",\n\t"items": [1]\n}',
    }),
  )('reads %s', (_, content) => expect(parseDocument(content, 'f')).toEqual({ depot: 'Köln €', items: [1] }));

  it('keeps NO and dates as text, and __proto__ as a key', () => {
    const value = parseDocument('country: NO\nstart: 2027-01-01\n__proto__: { a: 1 }', 'f');
    expect(Object.entries(value)).toEqual([
      ['country', 'NO'],
      ['start', '2027-01-01'],
      ['__proto__', { a: 1 }],
    ]);
  });

  it('follows aliases and merge keys', () => {
    expect(parseDocument('a: &van { x: 1, y: 2 }\nb: { <<: *van, y: 3 }', 'f').b).toEqual({ x: 1, y: 3 });
  });

  it('reads a file relative to the one that names it', async () => {
    const folder = localFolder(scratchFolder({ 'a/b.json': { c: 1 } }));
    expect(await readDocument('b.json', folder.beside('a/model.yaml'))).toEqual({ c: 1 });
    expect((await refusal(readDocument('b.json', folder))).message).toContain(
      'b.json: There is no such file',
    );
  });

  it.each([
    ['', 'The file is empty'],
    ['a: 1\nb: 2\na: 3', 'line 3: The key "a" is also on line 1'],
    ['a:\n\tb: 1', 'Indent with spaces'],
    ['a: 1\n---\nb: 2', 'second document'],
    ['bands: [1,000, 5,000]', 'The comma splits "1,000"'],
    ['item: { exposure: 1,5 }', 'The comma splits "1,5"'],
    ['name: “Vans”', 'curly quotes'],
    ['a: *missing', 'No anchor'],
    ['['.repeat(100_000), 'nests more than 64'],
    [`a0: &a0 [1, 1]\n${lines(30, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`)}`, 'Aliases expand'],
    [`{"pad": "${'x'.repeat(300_000)}",\n"a": 1,\n"a": 2}`, 'line 3: The key "a" is also on line 2'],
    [`a: ${'x'.repeat(17 * 2 ** 20)}`, 'over the limit of 16 MiB'],
  ])('refuses case %#', async (content, cause) => expect(await fault(content)).toContain(cause));

  it('reads back any JSON value, written either way', () => {
    const words = fc.string({ unit: 'grapheme-ascii' });
    const value = fc.dictionary(words, fc.oneof(words, fc.integer(), fc.boolean(), fc.array(words)), {
      noNullPrototype: true,
    });
    fc.assert(
      fc.property(value, (expected) => {
        for (const write of [JSON.stringify, stringify])
          expect(parseDocument(write(expected), 'f')).toEqual(expected);
      }),
    );
  });
});

describe('a shape', () => {
  const Model = Strict({
    name: Text(),
    start: Type.Optional(IsoDate()),
    commission: Type.Optional(Share()),
    factors: Type.Optional(
      Named(
        Type.Union([
          Strict({ kind: Type.Literal('banded'), bands: Type.Array(Type.Number()) }),
          Strict({ kind: Type.Literal('curve'), curve: OneOf(['log', 'linear']) }),
        ]),
      ),
    ),
    options: Type.Optional(Strict({ level: Type.Optional(Type.Union([Text(), Type.Number()])) })),
  });

  it.each([
    ['name: a\ncomission: 0.1', 'f, line 2, comission: Unknown key "comission". Did you mean "commission"?'],
    ['name: a\ncommission: 15', 'write 0.15 for 15%'],
    ['name: a\ncommission: 7.5%', 'write 0.075 for 7.5%'],
    ['name: a\ncommission: .nan', 'Expected a number from 0 to 1'],
    ['name: a\nstart: 2027-02-30', 'Expected a calendar date'],
    ['commission: 0.1', 'name: This is missing. Give text.'],
    [
      'name: a\nfactors:\n  Age:\n    kind: banded\n    bands:\n      - 1\n      - x',
      'line 7, factors.Age.bands[1]: Expected a number',
    ],
    ['name: a\nfactors: { Age: { kind: curve, curve: lineer } }', 'Did you mean "linear"?'],
    ['name: a\nfactors: { Age: { kind: spline } }', 'factors.Age.kind: Expected "banded" or "curve"'],
  ])('explains %j', async (text, cause) => expect(await fault(text, Model)).toContain(cause));

  it('gives a misspelt key one fault, and many faults no more than twenty', async () => {
    expect((await fault('nmae: a', Model)).split('\n')).toHaveLength(1);
    expect(
      (
        await fault(
          lines(50, (at) => `k${at}: 1`),
          Model,
        )
      ).split('\n'),
    ).toHaveLength(20);
  });

  it('keeps the spelling of a label that looks like a number', () => {
    const level = (text) => parseDocument(`name: 2027\noptions: { level: ${text} }`, 'f', Model);
    expect(level('007')).toEqual({ name: '2027', options: { level: '007' } });
    expect(level('7').options.level).toBe(7);
    expect(parseDocument('name: a\noptions:', 'f', Model).options).toEqual({});
  });
});
