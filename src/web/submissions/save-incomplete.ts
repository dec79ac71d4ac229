import { call } from '../api/client.js';
import { textAt, type DraftGroup } from '../draft/draft.js';
import { contentOf, withLine } from './content.js';

/** Keeps a risk that cannot be priced yet as a line of its submission, or of a new one. Returns that one's id. */
export async function saveIncomplete(
  draft: DraftGroup,
  idempotencyKey: string,
  id?: string,
): Promise<string> {
  const named = (key: string) => textAt(draft, [key]).trim().slice(0, 500) || undefined;
  const book = textAt(draft, ['book']);
  if (id === undefined) {
    const body = { client: named('account'), broker: named('broker'), lines: [{ book, draft }] };
    return (await call('POST /v1/submissions', { body, idempotencyKey })).id;
  }
  const submission = await call('GET /v1/submissions/:id', { params: { id } });
  const body = { ...withLine(contentOf(submission), book, () => ({ draft })), revision: submission.revision };
  return (await call('PUT /v1/submissions/:id', { params: { id }, body })).id;
}
