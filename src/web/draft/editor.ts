import { createContext, use } from 'react';
import type { RateBook } from '../../book/schema/rate-book.js';
import type { Fault } from '../../core/errors.js';
import { pathText, type Path } from '../../core/schema/origin.js';
import { textAt, withValue, type Draft, type DraftGroup } from './draft.js';
import type { Step } from './history.js';

/** What every field and grid of a quote shares. */
export interface Editor {
  book: RateBook;
  draft: DraftGroup;
  step: (step: Step) => void;
  readOnly: boolean;
  faults: Fault[];
  /** The message for each faulty path. */
  faultAt: Map<string, string>;
  /** A path that the user has asked to be taken to. Each request is a new object. */
  focusRequest?: { path: string };
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor() {
  const editor = use(EditorContext);
  if (!editor) throw new Error('A field of a risk must be within a quote.');
  const { draft, step } = editor;
  return {
    ...editor,
    /** Changes a value as one undo step. */
    set: (path: Path, value: Draft | undefined) => step({ change: (last) => withValue(last, path, value) }),
    /** Changes a value as it is typed. Keystrokes in one field are undone together. */
    type: (path: Path, text: string) => {
      if (text === textAt(draft, path)) return;
      step({ change: (last) => withValue(last, path, text || undefined), field: pathText(path) });
    },
  };
}
