import { useState, type KeyboardEvent, type RefObject } from 'react';
import { counted } from '../../core/format.js';
import type { Path } from '../../core/schema/origin.js';
import { listAt, textAt, withValue } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { cellsIn, endsInTotals, hasHeadings, standardised, withCells } from './blocks.js';
import { completed, type Column } from './columns.js';
import { blockOf, movedBy, tabbed, within, type Cell, type Selection } from './selection.js';
import { useClipboard } from './use-clipboard.js';

const FIRST: Cell = { row: 0, column: 0 };
const LOCALE_USES_COMMA = (0.5).toLocaleString().includes(',');

export interface GridSpec {
  /** The list in the draft. */
  path: Path;
  columns: Column[];
  /** Takes a file, or a pasted table that has headings, to be matched to the columns. */
  onTable?: (file: File) => void;
}

/** A spreadsheet's behaviour, over a list in the draft. There is always a blank row to type in. */
export function useGrid(element: RefObject<HTMLElement | null>, { path, columns, onTable }: GridSpec) {
  const { draft, readOnly, set, step, type } = useEditor();
  const rows = listAt(draft, path);
  const last = { row: Math.max(0, rows.length - (readOnly ? 1 : 0)), column: columns.length - 1 };
  const [chosen, setChosen] = useState<Selection>({ anchor: FIRST, cursor: FIRST });
  const [editing, setEditing] = useState<{ before: string; byTyping: boolean }>();
  // Until the user works in the grid, Tab skips it, so that it does not trap the keyboard.
  const [isEngaged, setEngaged] = useState(false);
  const [notice, setNotice] = useState('');

  const cursor = within(chosen.cursor, last);
  const block = blockOf({ anchor: within(chosen.anchor, last), cursor });
  const cursorPath = [...path, cursor.row, ...columns[cursor.column].path];
  const text = textAt(draft, cursorPath);

  function select(cell: Cell, extending = false) {
    setChosen({ anchor: extending ? chosen.anchor : cell, cursor: cell });
    setEngaged(true);
    setNotice('');
  }

  function write(cells: string[][]) {
    if (!readOnly) set(path, withCells(rows, columns, block, cells));
  }

  function edit(typed?: string) {
    if (readOnly) return;
    select(cursor);
    setEditing({ before: text, byTyping: typed !== undefined });
    if (typed !== undefined) type(cursorPath, typed);
  }

  function finishEditing(final = completed(text, columns[cursor.column].choices)) {
    type(cursorPath, final);
    setEditing(undefined);
  }

  function removeRows() {
    if (readOnly) return;
    set(path, rows.toSpliced(block.top, block.bottom - block.top + 1));
    select({ row: block.top, column: cursor.column });
  }

  function paste(pasted: string[][], source?: string) {
    if (readOnly) return;
    element.current?.focus();
    const isHeaded = source !== undefined && hasHeadings(pasted, columns);
    if (isHeaded && onTable) return onTable(new File([source], 'pasted.tsv'));
    const room = columns.slice(block.left);
    const hasTotals = endsInTotals(pasted);
    const cells = pasted.slice(isHeaded ? 1 : 0, hasTotals ? -1 : undefined);
    if (cells.some((row) => row.slice(room.length).some(Boolean))) {
      return setNotice(
        `Nothing was pasted, because from this cell there is only room for ${counted(room.length, 'column')}.`,
      );
    }
    const fitted = cells.map((row) => row.slice(0, room.length));
    write(source === undefined ? fitted : standardised(fitted, room, LOCALE_USES_COMMA));
    const without = [isHeaded && 'headings', hasTotals && 'totals'].filter(Boolean).join(' and ');
    setNotice(`Pasted ${counted(cells.length, 'row')}${without && `, without the ${without}`}.`);
  }

  useClipboard(element, { copy: () => cellsIn(rows, columns, block), clear: () => write([['']]), paste });

  function whileEditing({ key, shiftKey }: KeyboardEvent, { before, byTyping }: NonNullable<typeof editing>) {
    // Up and down belong to the list of choices, where there is one.
    const arrows = columns[cursor.column].choices ? /^Arrow(Left|Right)/ : /^Arrow/;
    let to: Cell | undefined;
    if (key === 'Escape') to = cursor;
    else if (key === 'Enter') to = movedBy(shiftKey ? 'ArrowUp' : 'ArrowDown', false, cursor, last);
    else if (key === 'Tab') to = tabbed(cursor, shiftKey, last) ?? cursor;
    else if (byTyping && arrows.test(key)) to = movedBy(key, false, cursor, last);
    if (!to) return false;
    element.current?.focus();
    finishEditing(key === 'Escape' ? before : undefined);
    select(to);
    return true;
  }

  function command({ key, shiftKey }: KeyboardEvent) {
    const letter = key.toLowerCase();
    if (letter === 'a')
      setChosen({ anchor: { row: Math.max(0, rows.length - 1), column: last.column }, cursor: FIRST });
    else if (letter === 'd') {
      const top = block.top === block.bottom ? block.top - 1 : block.top;
      if (top >= 0 && top < rows.length) write(cellsIn(rows, columns, { ...block, top, bottom: top }));
    } else if (letter === 'z' || letter === 'y') step(letter === 'y' || shiftKey ? 'redo' : 'undo');
    else if (key === 'Delete' || key === 'Backspace') removeRows();
    else return false;
    return true;
  }

  function whileMoving(event: KeyboardEvent) {
    const { key, shiftKey, altKey } = event;
    // AltGr, which types characters, arrives as Control with Alt.
    const isCommand = (event.ctrlKey && !altKey) || event.metaKey;
    const to =
      key === 'Tab' ? isEngaged && tabbed(cursor, shiftKey, last) : movedBy(key, isCommand, cursor, last);
    if (to) select(to, shiftKey && key !== 'Tab');
    else if (isCommand) return command(event);
    else if (key === 'Escape' && isEngaged) setEngaged(false);
    else if (key === 'Enter' || key === 'F2') edit();
    else if (key === 'Delete' || key === 'Backspace') write([['']]);
    else if (key.length === 1) edit(key);
    else return false;
    return true;
  }

  return {
    rows,
    last,
    cursor,
    cursorPath,
    block,
    notice,
    isEditing: editing !== undefined,
    select,
    edit,
    finishEditing,
    removeRows,
    fill(choice: string) {
      element.current?.focus();
      step({
        change: (last) => withValue(last, path, withCells(listAt(last, path), columns, block, [[choice]])),
      });
    },
    disengage: () => setEngaged(false),
    onKeyDown(event: KeyboardEvent) {
      if (editing ? whileEditing(event, editing) : whileMoving(event)) event.preventDefault();
    },
  };
}

export type GridState = ReturnType<typeof useGrid>;
