import { InvalidArgumentError } from 'commander';
import { printable } from './output.js';

/** A typing mistake must not write a report over a model or its data. */
export function checkReportName(file: string): string {
  if (/\.html?$/i.test(file)) return file;
  throw new InvalidArgumentError('Name a file that ends in .html.');
}

export async function writeReport(file: string, html: string): Promise<void> {
  const { writeFileAtomically } = await import('../tables/write-atomically.js');
  await writeFileAtomically(file, html);
  console.error(`Wrote ${printable(file)}.`);
}
