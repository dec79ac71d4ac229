// Runs the benchmarks and prints them as a Markdown table. Name parts of their paths to run only those.
import { availableParallelism, cpus } from 'node:os';

const BENCHMARKS = [
  'glm/frequency',
  'glm/fit-command',
  'glm/ten-times',
  'glm/many-levels',
  'glm/automatic',
  'read',
  'pricing/batch',
  'pricing/rate-command',
  'pricing/manual',
  'pricing/quotes',
  'service/price',
  'service/stored-quotes',
  'service/during-refresh',
  'service/monitor',
  'run-off',
  'claim-sizes',
  'known-truth',
];

const asked = process.argv.slice(2);
const notes = [];
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
line('Work', 'Ratebook', 'Peer', 'Ratio', 'Target');
line(...Array(5).fill('---'));
for (const name of BENCHMARKS.filter(
  (each) => asked.length === 0 || asked.some((part) => each.includes(part)),
)) {
  try {
    const { default: benchmark } = await import(`./${name}.mjs`);
    for (const { work, ours, peer, ratio, target, note } of await benchmark()) {
      line(work, ours, peer, ratio, target);
      if (note) notes.push(`- **${work}.** ${note}`);
    }
  } catch (error) {
    // A missing peer or data set must not hide the other figures.
    console.error(`${name} did not run: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(`\n${notes.join('\n')}`);
