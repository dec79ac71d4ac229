import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { asFileFault } from './file-faults.js';

const drafts = new Set<string>();

/** For a program that is about to be ended by a signal. */
export function removeUnfinishedFiles(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

/** The file appears whole or not at all; if `data` throws, what was there before stays. */
export async function writeFileAtomically(
  path: string,
  data: string | Uint8Array | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  drafts.add(draft);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, data, { flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw asFileFault(error, path);
  } finally {
    drafts.delete(draft);
  }
}
