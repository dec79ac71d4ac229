import { useState } from 'react';
import { useEditor } from './editor.js';

/** Which of a list's rows has its dialog open: the one clicked, or the one whose error the user went to. */
export function useOpenRow(rowOfPath: RegExp): [number | undefined, (row?: number) => void] {
  const { focusRequest } = useEditor();
  const [chosen, setChosen] = useState<{ row?: number; after?: object }>({});
  const requestedRow =
    chosen.after === focusRequest ? undefined : rowOfPath.exec(focusRequest?.path ?? '')?.[1];
  return [requestedRow ? Number(requestedRow) : chosen.row, (row) => setChosen({ row, after: focusRequest })];
}
