import {
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react';
import { pathText } from '../../core/schema/origin.js';
import { DropZone } from '../controls/files.js';
import { isWithin, textAt } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { quantity } from '../text/format.js';
import { isFigure, shownText } from './columns.js';
import { GridFoot } from './grid-foot.js';
import { useGrid, type GridSpec } from './use-grid.js';

const ROW_HEIGHT = 26;
const SPARE_ROWS = 8;

interface Props extends GridSpec {
  label: string;
  /** How many rows it shows before it scrolls. */
  height?: number;
  /** For its foot. */
  children?: ReactNode;
}

/** An editable table. Only the rows in sight are drawn, so its size does not matter. */
export function Grid({ label, height = 12, children, ...spec }: Props) {
  const { path, columns } = spec;
  const { readOnly, faultAt, focusRequest, type } = useEditor();
  const element = useRef<HTMLDivElement>(null);
  const grid = useGrid(element, spec);
  const { rows, last, cursor, block } = grid;
  const id = useId();
  const [firstInSight, setFirstInSight] = useState(0);
  const [isFocused, setFocused] = useState(false);

  const rowFault = (row: number) => faultAt.get(pathText([...path, row]));
  const cellFault = (row: number, column: number) =>
    faultAt.get(pathText([...path, row, ...columns[column].path]));
  const fault = cellFault(cursor.row, cursor.column) ?? rowFault(cursor.row) ?? faultAt.get(pathText(path));

  const focusCell = useEffectEvent((wanted: string) => {
    if (!isWithin(wanted, path)) return;
    const row = Number(/^\[(\d+)/.exec(wanted.slice(pathText(path).length))?.[1] ?? 0);
    const column = columns.findIndex((each) => isWithin(wanted, [...path, row, ...each.path]));
    grid.select({ row, column: Math.max(0, column) });
    element.current?.focus();
  });
  useEffect(() => {
    if (focusRequest) focusCell(focusRequest.path);
  }, [focusRequest]);

  useEffect(() => {
    if (!isFocused) return;
    document.getElementById(`${id}-cursor`)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [id, isFocused, cursor.row, cursor.column]);

  const first = Math.max(0, Math.min(firstInSight, last.row - height) - SPARE_ROWS);
  const inSight = Array.from({ length: height + 2 * SPARE_ROWS }, (_, at) => first + at);
  const drawn = [...new Set([...inSight, cursor.row])].filter((row) => row <= last.row).sort((a, b) => a - b);
  const shape = {
    '--row-height': `${ROW_HEIGHT}px`,
    '--rows': height + 1,
    '--columns': columns.map(({ span = 1 }) => `minmax(${span * 84}px, ${span}fr)`).join(' '),
    '--least-width': `${columns.reduce((sum, { span = 1 }) => sum + span * 84, 48)}px`,
  } as CSSProperties;

  function cell(row: number, at: number) {
    const column = columns[at];
    const text = textAt(rows[row], column.path);
    const hasCursor = row === cursor.row && at === cursor.column;
    const isBeingEdited = hasCursor && grid.isEditing;
    return (
      <div
        key={at}
        role="gridcell"
        id={hasCursor ? `${id}-cursor` : undefined}
        className={[isFigure(column) && 'figure', hasCursor && 'cursor'].filter(Boolean).join(' ')}
        aria-selected={row >= block.top && row <= block.bottom && at >= block.left && at <= block.right}
        aria-invalid={cellFault(row, at) ? true : undefined}
        title={cellFault(row, at) ?? (text.length > 12 ? text : undefined)}
        onMouseDown={({ shiftKey }) => {
          if (isBeingEdited) return;
          if (grid.isEditing) grid.finishEditing();
          grid.select({ row, column: at }, shiftKey);
        }}
        onMouseEnter={({ buttons }) => {
          if (buttons === 1 && isFocused && !grid.isEditing) grid.select({ row, column: at }, true);
        }}
        onDoubleClick={() => isBeingEdited || grid.edit()}
      >
        {isBeingEdited ? (
          <input
            autoFocus
            autoComplete="off"
            aria-label={`${column.label}, row ${row + 1}`}
            list={column.choices && `${id}-choices`}
            value={text}
            onChange={({ target }) => type(grid.cursorPath, target.value)}
            onBlur={() => grid.finishEditing()}
          />
        ) : (
          shownText(text, column.kind) || (row < rows.length && <span className="faint">{column.blank}</span>)
        )}
      </div>
    );
  }

  return (
    <DropZone
      className="grid-frame"
      onFiles={readOnly || !spec.onTable ? undefined : ([file]) => spec.onTable?.(file)}
    >
      <div
        ref={element}
        role="grid"
        className="grid"
        style={shape}
        tabIndex={0}
        aria-label={label}
        aria-rowcount={last.row + 2}
        aria-readonly={readOnly}
        aria-multiselectable
        aria-activedescendant={`${id}-cursor`}
        aria-describedby={`${id}-status`}
        onKeyDown={(event) => grid.onKeyDown(event)}
        onScroll={({ currentTarget }) => setFirstInSight(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
        onFocus={() => setFocused(true)}
        onBlur={({ currentTarget, relatedTarget }) => {
          if (currentTarget.contains(relatedTarget)) return;
          setFocused(false);
          grid.disengage();
        }}
      >
        <div role="row" aria-rowindex={1} className="grid-head">
          <div role="columnheader">
            <span className="visually-hidden">Row</span>
          </div>
          {columns.map((column, at) => (
            <div key={at} role="columnheader" className={isFigure(column) ? 'figure' : undefined}>
              {column.label}
            </div>
          ))}
        </div>
        <div role="rowgroup" style={{ height: (last.row + 1) * ROW_HEIGHT }}>
          {drawn.map((row) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: row * ROW_HEIGHT }}>
              <div role="rowheader" aria-invalid={rowFault(row) ? true : undefined} title={rowFault(row)}>
                {row < rows.length ? quantity(row + 1) : '+'}
              </div>
              {columns.map((_, at) => cell(row, at))}
            </div>
          ))}
        </div>
      </div>
      <datalist id={`${id}-choices`}>
        {grid.isEditing &&
          columns[cursor.column].choices?.map((choice) => <option key={choice} value={choice} />)}
      </datalist>
      <GridFoot
        id={`${id}-status`}
        grid={grid}
        fault={fault}
        choices={columns[cursor.column].choices}
        isInUse={isFocused && !readOnly}
      >
        {children}
      </GridFoot>
    </DropZone>
  );
}
