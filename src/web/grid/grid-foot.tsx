import type { MouseEvent, ReactNode } from 'react';
import { counted } from '../../core/format.js';
import { quantity } from '../text/format.js';
import type { GridState } from './use-grid.js';

const HINT = 'Ctrl+D fills down and Ctrl+Z undoes. To leave the grid, press Esc and then Tab.';
const MOST_CHOICES = 16;

const keepFocus = (event: MouseEvent) => event.preventDefault();

interface Props {
  id: string;
  grid: GridState;
  /** Of the cell that has the cursor. */
  fault?: string;
  choices?: string[];
  isInUse: boolean;
  children?: ReactNode;
}

export function GridFoot({ id, grid, fault, choices = [], isInUse, children }: Props) {
  const { rows, block, notice } = grid;
  const [first, last] = [block.top + 1, Math.min(block.bottom + 1, rows.length)].map((row) => quantity(row));
  const offersChoices =
    isInUse && block.left === block.right && choices.length > 0 && choices.length <= MOST_CHOICES;
  const idleText = isInUse ? !offersChoices && HINT : rows.length > 0 && counted(rows.length, 'row');
  return (
    <div className="grid-foot">
      {offersChoices &&
        choices.map((choice) => (
          <button
            key={choice}
            type="button"
            className="choice"
            tabIndex={-1}
            onMouseDown={keepFocus}
            onClick={() => grid.fill(choice)}
          >
            {choice}
          </button>
        ))}
      <span id={id} role="status" className={fault && !notice ? 'fault' : undefined}>
        {notice || fault || idleText}
      </span>
      {isInUse && block.top < rows.length && (
        <button
          type="button"
          className="link"
          tabIndex={-1}
          title="Ctrl+Delete"
          onMouseDown={keepFocus}
          onClick={grid.removeRows}
        >
          {first === last ? `Remove row ${first}` : `Remove rows ${first} to ${last}`}
        </button>
      )}
      {children}
    </div>
  );
}
