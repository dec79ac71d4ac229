import { useEffect, useRef, useState } from 'react';
import { pathText, type Path } from '../../core/schema/origin.js';
import { Input, Select, type Choice, type Labelled } from '../controls/inputs.js';
import { isFigure, shownText, type Column } from '../grid/columns.js';
import { isWithin, textAt } from './draft.js';
import { useEditor } from './editor.js';
import { isPercent } from './values.js';

/** Ties a control to one value of the draft, and gives it the focus when the user goes to its error. */
function useField<Element extends HTMLElement>(path: Path) {
  const { draft, type, faultAt, focusRequest } = useEditor();
  const ref = useRef<Element>(null);
  const request = focusRequest && isWithin(focusRequest.path, path) ? focusRequest : undefined;
  useEffect(() => {
    if (request) ref.current?.focus();
  }, [request]);
  return {
    ref,
    value: textAt(draft, path),
    fault: faultAt.get(pathText(path)),
    onChange: (text: string) => type(path, text),
  };
}

interface Props extends Labelled {
  path: Path;
  /** The placeholder, which says what a blank means. */
  blank?: string;
}

export function TypedField({
  path,
  blank,
  kind: given,
  readOnly,
  ...labels
}: Props & { kind?: Column['kind']; readOnly?: boolean }) {
  const editor = useEditor();
  const field = useField<HTMLInputElement>(path);
  const kind = given ?? (isPercent(path) ? 'percent' : 'number');
  // While it has the focus, it shows exactly what was typed, so that the caret does not jump.
  const [typed, setTyped] = useState<string>();
  return (
    <Input
      {...labels}
      {...field}
      className={isFigure({ kind }) ? 'figure' : undefined}
      placeholder={blank}
      readOnly={readOnly ?? editor.readOnly}
      value={typed === field.value ? typed : shownText(field.value, kind)}
      onChange={(text) => {
        setTyped(text);
        field.onChange(text);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function ChoiceField({
  path,
  ...rest
}: Props & { choices: readonly Choice[]; onChange?: (value: string) => void }) {
  const { readOnly } = useEditor();
  return <Select {...useField<HTMLSelectElement>(path)} {...rest} disabled={readOnly} />;
}
