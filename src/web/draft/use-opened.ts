import { useState } from 'react';
import { useEditor } from './editor.js';

/** Which of a list's rows has its dialog open: the one asked for, or the one in which a fault is sought. */
export function useOpened(rowOfPath: RegExp): [number | undefined, (row?: number) => void] {
  const { sought } = useEditor();
  const [chosen, setChosen] = useState<{ row?: number; after?: object }>({});
  const soughtRow = chosen.after === sought ? undefined : rowOfPath.exec(sought?.path ?? '')?.[1];
  return [soughtRow ? Number(soughtRow) : chosen.row, (row) => setChosen({ row, after: sought })];
}
