import { call, randomKey, upload } from '../api/client.js';
import { go, href } from '../shell/route.js';

/** Uploads files, and names them as a request does. */
export async function uploaded(files: File[]): Promise<string[]> {
  const { id, files: stored } = await upload(files);
  return stored.map(({ name }) => `${id}/${name}`);
}

/** It is stored before it is read, so that nothing is lost whatever the files hold. */
export async function startSubmission(files: File[]): Promise<void> {
  const body = { files: files.length > 0 ? await uploaded(files) : undefined };
  const { id } = await call('POST /v1/submissions', { body, idempotencyKey: randomKey() });
  go(href(['submissions', id]));
}

/** A line's unsaved quote has its submission and book in its id, so that the link survives a reload. */
export const lineDraftId = (submission: string, book: string): string => `s.${submission}.${book}`;

export function lineOfDraft(id: string): { submission: string; book: string } | undefined {
  const [, submission, book] = /^s\.([\da-f-]{36})\.(.+)$/.exec(id) ?? [];
  return submission ? { submission, book } : undefined;
}
