import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import config from '../eslint.config.js';
import noImportCycle from '../scripts/lint/no-import-cycle.mjs';
import { scratchFolder } from './support/scratch.js';

const base = { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } };

it('refuses a circle of imports, though one of them is only a type', () => {
  const cwd = scratchFolder({
    'a.ts': "import './b.js';",
    'b.ts': "import type { C } from './c.js';",
    'c.ts': "export * from './a.js';",
    'outside.ts': "import './a.js';",
  });
  const rules = {
    ...base,
    plugins: { own: { rules: { noImportCycle } } },
    rules: { 'own/noImportCycle': 'error' },
  };
  const messagesOf = (name) =>
    new Linter({ cwd })
      .verify(readFileSync(join(cwd, name), 'utf8'), [rules], join(cwd, name))
      .map(({ message }) => message);
  expect(messagesOf('a.ts')).toEqual(['This import comes back here: b.ts → c.ts → a.ts.']);
  expect(messagesOf('outside.ts')).toEqual([]);
});

it.each([
  ['book/a.ts', "import { price } from '../pricing/price.js';", 1],
  ['pricing/cover/a.ts', "import { readTable } from '../../tables/read.js';", 1],
  ['pricing/a.ts', "import { readFile } from 'node:fs/promises';", 1],
  ['intake/a.ts', "import { readTable } from '../tables/read.js';", 0],
  ['web/quote/a.ts', "import { price } from '../../pricing/price.js';", 1],
  ['web/quote/a.ts', "import type { price } from '../../pricing/price.js';", 0],
  ['web/quote/a.ts', "import { Risk } from '../../pricing/schema/risk.js';", 0],
])('finds in src/%s, for %s, %i errors', (file, code, errors) => {
  const layers = config.filter(({ rules }) => rules?.['@typescript-eslint/no-restricted-imports']);
  const plugins = { '@typescript-eslint': tseslint.plugin };
  expect(new Linter().verify(code, [{ ...base, plugins }, ...layers], `src/${file}`)).toHaveLength(errors);
});
