export interface Cell {
  row: number;
  column: number;
}

/** From the cell where it began to the one that has the cursor. */
export interface Selection {
  anchor: Cell;
  cursor: Cell;
}

export interface Block {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const blockOf = ({ anchor, cursor }: Selection): Block => ({
  top: Math.min(anchor.row, cursor.row),
  left: Math.min(anchor.column, cursor.column),
  bottom: Math.max(anchor.row, cursor.row),
  right: Math.max(anchor.column, cursor.column),
});

export const within = ({ row, column }: Cell, last: Cell): Cell => ({
  row: Math.max(0, Math.min(row, last.row)),
  column: Math.max(0, Math.min(column, last.column)),
});

const PAGE = 15;

/** Where a key takes the cursor, as in a spreadsheet. `far` is with Control or Command held. */
export function movedBy(key: string, far: boolean, { row, column }: Cell, last: Cell): Cell | undefined {
  const step = far ? Infinity : 1;
  const moves = new Map([
    ['ArrowUp', [row - step, column]],
    ['ArrowDown', [row + step, column]],
    ['ArrowLeft', [row, column - step]],
    ['ArrowRight', [row, column + step]],
    ['PageUp', [row - PAGE, column]],
    ['PageDown', [row + PAGE, column]],
    ['Home', [far ? 0 : row, 0]],
    ['End', [far ? last.row : row, last.column]],
  ]);
  const to = moves.get(key);
  return to && within({ row: to[0], column: to[1] }, last);
}

/** The next cell in reading order, or the one before; none past either end. */
export function tabbed({ row, column }: Cell, backwards: boolean, last: Cell): Cell | undefined {
  const width = last.column + 1;
  const place = row * width + column + (backwards ? -1 : 1);
  if (place < 0 || place >= (last.row + 1) * width) return undefined;
  return { row: Math.floor(place / width), column: place % width };
}
