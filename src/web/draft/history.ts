import type { DraftGroup } from './draft.js';

const MOST_STEPS = 200;

export interface History {
  past: DraftGroup[];
  draft: DraftGroup;
  future: DraftGroup[];
  /** The field last typed in. Its keystrokes are undone together. */
  field?: string;
}

export type Step = 'undo' | 'redo' | { change: (draft: DraftGroup) => DraftGroup; field?: string };

export function afterStep(history: History, step: Step): History {
  const { past, draft, future } = history;
  if (step === 'undo') {
    const last = past.at(-1);
    return last ? { past: past.slice(0, -1), draft: last, future: [draft, ...future] } : history;
  }
  if (step === 'redo') {
    return future[0] ? { past: [...past, draft], draft: future[0], future: future.slice(1) } : history;
  }
  const next = step.change(draft);
  if (next === draft) return history;
  const goesOn = step.field !== undefined && step.field === history.field;
  return {
    past: goesOn ? past : [...past, draft].slice(-MOST_STEPS),
    draft: next,
    future: [],
    field: step.field,
  };
}
