import { defineConfig } from 'vitest/config';

// These need the build, a database or a browser, or they fit whole public data sets.
const INTEGRATION = [
  'test/{cli,server,store}/**/*.test.js',
  'test/web/browser/*.test.js',
  'test/**/public-data.test.js',
  'test/{docs,docs-reference,examples}.test.js',
];

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      // The source is loaded once for each worker, and not once for each file.
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.js'], exclude: INTEGRATION, isolate: false },
      },
      { extends: true, test: { name: 'integration', include: INTEGRATION } },
    ],
  },
});
