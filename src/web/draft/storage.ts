// Unsaved work stays in the browser, under its user's name, until it is saved or discarded.
import type { DraftGroup } from './draft.js';

const FORMAT_VERSION = 1;

export interface KeptDraft {
  /** A stored quote's id, or the key in the address of a new one. */
  id: string;
  draft: DraftGroup;
  /** The revision of the stored quote that it was typed over. */
  revision?: number;
  keptAt: string;
}

const prefix = (user: string): string => `ratebook/${FORMAT_VERSION}/draft/${encodeURIComponent(user)}/`;

// Storage throws where it is full or the browser forbids it.
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const keptDraft = (user: string, id: string): KeptDraft | undefined =>
  attempt(() => (JSON.parse(localStorage.getItem(prefix(user) + id) ?? 'null') as KeptDraft) ?? undefined);

export const keptDrafts = (user: string): KeptDraft[] =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(prefix(user)))
    .flatMap((key) => keptDraft(user, key.slice(prefix(user).length)) ?? [])
    .sort((a, b) => b.keptAt.localeCompare(a.keptAt));

export const forgetDraft = (user: string, id: string): void =>
  attempt(() => localStorage.removeItem(prefix(user) + id));

/** False where the browser would not keep it. An older copy must not then pass for this one. */
export function keepDraft(user: string, kept: Omit<KeptDraft, 'keptAt'>): boolean {
  const wasKept = attempt(() => {
    localStorage.setItem(
      prefix(user) + kept.id,
      JSON.stringify({ ...kept, keptAt: new Date().toISOString() }),
    );
    return true;
  });
  if (!wasKept) forgetDraft(user, kept.id);
  return wasKept ?? false;
}
