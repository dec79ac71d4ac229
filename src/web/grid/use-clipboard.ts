import { useEffect, useEffectEvent, type RefObject } from 'react';
import { withoutFormulaGuard, csvLine } from '../../tables/write-csv.js';
import { parseClipboard } from './blocks.js';

const OWN_CELLS = 'application/x-ratebook-cells';

interface Handlers {
  copy: () => string[][];
  clear: () => void;
  /** `text` is absent where the cells came from a grid of ours, and need no interpreting. */
  paste: (cells: string[][], text?: string) => void;
}

/** Clipboard events go to the document, not to a focused element that cannot be typed in. */
export function useClipboard(grid: RefObject<HTMLElement | null>, { copy, clear, paste }: Handlers): void {
  const handle = useEffectEvent((event: ClipboardEvent) => {
    const { clipboardData: data, type } = event;
    if (!data || !grid.current?.contains(document.activeElement)) return;
    const isEditing = document.activeElement !== grid.current;
    if (type === 'paste') {
      const [own, text] = [data.getData(OWN_CELLS), data.getData('text/plain')];
      if (text === '' || (isEditing && !/[\t\n]/.test(text.trim()))) return;
      if (own) paste(JSON.parse(own) as string[][]);
      else
        paste(
          parseClipboard(text).map((row) => row.map(withoutFormulaGuard)),
          text,
        );
    } else {
      if (isEditing) return;
      const cells = copy();
      // As in a CSV file, text must not arrive in a spreadsheet as a formula.
      const lines = cells.map((row) => row.map((cell) => csvLine([cell]).slice(0, -1)).join('\t'));
      data.setData('text/plain', lines.join('\n'));
      data.setData(OWN_CELLS, JSON.stringify(cells));
      if (type === 'cut') clear();
    }
    event.preventDefault();
  });

  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, (event) => handle(event), { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
}
