import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import noImportCycle from './scripts/lint/no-import-cycle.mjs';

// A layer may import from those before it, never from those after.
const layers = [
  'core',
  'statistics',
  'tables',
  'exhibits',
  'actuarial',
  'book',
  'pricing',
  'intake',
  'studies',
  'modelling',
  'monitor',
  'reports',
  'store',
  'server',
  'cli',
  'web',
];

const noInputOutput = [
  {
    regex:
      '^node:(fs|net|http|child_process)|/(tables/(read|folder|document|write-atomically|formats/.*)|book/(files|workbook)/.*)\\.js$',
    message: 'This layer computes. It reads and writes no file.',
  },
];

// Whatever the workbench imports at run time is sent to the browser.
const forTheBrowser = [
  'core/(?!package-path).*',
  'tables/columns/parse-(date|number)',
  'tables/write-csv',
  'exhibits/(csv|exhibit|tabulate)',
  'actuarial/money',
  'book/schema/.*',
  'pricing/schema/.*',
  'intake/submission/(schema|claims/headings)',
  'store/records/.*',
  'store/books/publications',
  'monitor/exhibits',
];

const restrictions = {
  statistics: noInputOutput,
  actuarial: noInputOutput,
  pricing: noInputOutput,
  web: [
    {
      regex: `^node:|^(\\.\\./)+(?=(${layers.join('|')})/)(?!(${forTheBrowser.join('|')})\\.js$)`,
      allowTypeImports: true,
      message: 'The workbench may import only the types of this module. It gets figures from the API.',
    },
  ],
};

const importRules = layers.map((layer, position) => ({
  files: [`src/${layer}/**/*.{ts,tsx}`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${['index\\.js$', ...layers.slice(position + 1).map((later) => `${later}/`)].join('|')})`,
            message: `Imports point up the layers: ${layers.join(' < ')}.`,
          },
          ...(restrictions[layer] ?? []),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { ratebook: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      'ratebook/no-import-cycle': 'error',
    },
  },
  { files: ['src/web/**'], extends: [reactHooks.configs.flat.recommended] },
  { files: ['src/web/**', 'test/web/**'], languageOptions: { globals: globals.browser } },
  importRules,
);
