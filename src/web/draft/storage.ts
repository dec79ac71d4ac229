// Unsaved work stays in the browser, under its user's name, until it is saved or discarded.
import { readStored, removeStored, storedKeys, writeStored } from '../shell/browser-storage.js';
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

export const keptDraft = (user: string, id: string): KeptDraft | undefined => readStored(prefix(user) + id);

export const keptDrafts = (user: string): KeptDraft[] =>
  storedKeys()
    .filter((key) => key.startsWith(prefix(user)))
    .flatMap((key) => readStored<KeptDraft>(key) ?? [])
    .sort((a, b) => b.keptAt.localeCompare(a.keptAt));

export const forgetDraft = (user: string, id: string): void => removeStored(prefix(user) + id);

/** Returns false if the browser could not store it. */
export const keepDraft = (user: string, kept: Omit<KeptDraft, 'keptAt'>): boolean =>
  writeStored(prefix(user) + kept.id, { ...kept, keptAt: new Date().toISOString() });
