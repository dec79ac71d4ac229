// Writes the generated pages of docs/reference, and lists whatever still lacks a description.
import { writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';

// Vite loads the TypeScript source directly, so no build is needed.
const { module } = await runnerImport('./scripts/docs/pages.mjs');
const { pages, undescribed } = await module.generateReference();

for (const [file, text] of Object.entries(pages)) writeFileSync(file, text);
console.log(`Wrote ${Object.keys(pages).length} pages in docs/reference.`);
if (undescribed.length > 0) {
  console.error(`These need a description:\n${undescribed.join('\n')}`);
  process.exitCode = 1;
}
