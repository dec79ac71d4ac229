import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A layer may import from those before it, never from those after.
const layers = [
  'statistics',
  'tables',
  'actuarial',
  'book',
  'pricing',
  'modelling',
  'reports',
  'store',
  'server',
  'cli',
  'web',
];

const noInputOutput = {
  regex: '^node:(fs|net|http|child_process)',
  message: 'This layer computes; it does no input or output.',
};

const importDirection = layers.map((layer, position) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${['index\\.js$', ...layers.slice(position + 1).map((later) => `${later}/`)].join('|')})`,
            message: `Imports point up the layers: ${layers.join(' < ')}.`,
          },
          ...(['statistics', 'actuarial'].includes(layer) ? [noInputOutput] : []),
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
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['src/web/**'], extends: [reactHooks.configs.flat.recommended] },
  { files: ['src/web/**', 'test/web/**'], languageOptions: { globals: globals.browser } },
  importDirection,
);
