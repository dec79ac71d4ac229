import { useEffect, useMemo, useReducer, useRef, useState } from 'react';
import type { DraftGroup } from './draft.js';
import { afterStep } from './history.js';
import { forgetDraft, keepDraft, keptDraft } from './storage.js';

const KEEP_AFTER_MS = 400;

interface Origin {
  user: string;
  id: string;
  /** What is stored, or a blank form. */
  saved: DraftGroup;
  revision?: number;
  isEditable: boolean;
}

/** The draft of one quote, with undo, kept through a reload. */
export function useDraft({ user, id, saved, revision, isEditable }: Origin) {
  const [kept] = useState(() => (isEditable ? keptDraft(user, id) : undefined));
  const [history, step] = useReducer(afterStep, { past: [], draft: kept?.draft ?? saved, future: [] });
  const [storageFailed, setStorageFailed] = useState(false);
  const { draft } = history;
  const savedText = useMemo(() => JSON.stringify(saved), [saved]);
  const isDirty = useMemo(
    () => draft !== saved && JSON.stringify(draft) !== savedText,
    [draft, saved, savedText],
  );
  const typedOver = kept?.revision ?? revision;

  const pending = useRef<() => void>(undefined);
  useEffect(() => {
    if (!isEditable) return;
    pending.current = () => {
      pending.current = undefined;
      if (!isDirty) forgetDraft(user, id);
      setStorageFailed(isDirty && !keepDraft(user, { id, draft, revision: typedOver }));
    };
    const timer = setTimeout(() => pending.current?.(), KEEP_AFTER_MS);
    return () => clearTimeout(timer);
  }, [user, id, draft, typedOver, isDirty, isEditable]);

  useEffect(() => {
    const flush = () => pending.current?.();
    addEventListener('pagehide', flush);
    return () => {
      removeEventListener('pagehide', flush);
      flush();
    };
  }, []);

  return {
    draft,
    step,
    isDirty,
    storageFailed,
    /** The stored quote has a newer revision than the one these changes were typed over. */
    hasConflict: isDirty && typedOver !== revision,
    canUndo: history.past.length > 0,
    canRedo: history.future.length > 0,
    forget() {
      pending.current = undefined;
      forgetDraft(user, id);
    },
  };
}

export type Drafting = ReturnType<typeof useDraft>;
