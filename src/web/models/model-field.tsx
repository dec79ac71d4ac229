import { useState } from 'react';
import { Input } from '../controls/inputs.js';
import { percentText, readNumber, readPercent, type Parsed } from '../text/typed.js';
import type { ModelEditing, Path } from './model-text.js';

interface Format {
  read: (text: string) => Parsed<unknown>;
  /** Undefined for a value that this kind of field cannot show. */
  show: (value: unknown) => string | undefined;
}

function readEdges(text: string): Parsed<number[]> {
  const edges = text
    .trim()
    .replace(/[,;]$/, '')
    .split(/[,;]?\s+|;/)
    .map(readNumber);
  // 100,200,300 could be one edge or three.
  if (/\d,\d/.test(text) || edges.some(({ fault }) => fault))
    return { fault: 'Enter numbers separated by spaces, with no commas, such as 500 2500 10k.' };
  return { value: edges.map(({ value }) => value!) };
}

const FORMATS = {
  text: {
    read: (text) => ({ value: text.trim() }),
    show: (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined),
  },
  amount: { read: readNumber, show: (value) => (typeof value === 'number' ? String(value) : undefined) },
  percent: {
    read: readPercent,
    show: (value) => (typeof value === 'number' ? percentText(value) : undefined),
  },
  edges: { read: readEdges, show: (value) => (Array.isArray(value) ? value.join(' ') : undefined) },
} satisfies Record<string, Format>;

interface Props extends ModelEditing {
  label: string;
  path: Path;
  format: keyof typeof FORMATS;
  /** What an empty box writes. Omitted: it removes the key. */
  whenEmpty?: string;
  hint?: string;
  placeholder?: string;
  wide?: boolean;
}

/** One key of the model. Text that cannot be read goes into the file as it is, so that the old value is never fitted in its place. */
export function ModelField({ model, edit, path, format, whenEmpty, hint, ...rest }: Props) {
  const { read, show }: Format = FORMATS[format];
  const valueOf = (text: string) => (text.trim() === '' ? whenEmpty : (read(text).value ?? text));
  const [typed, setTyped] = useState<string>();
  const value = model.at(...path) ?? whenEmpty;
  const isAsTyped = typed !== undefined && JSON.stringify(valueOf(typed)) === JSON.stringify(value);
  const text = isAsTyped ? typed : value === whenEmpty ? '' : typeof value === 'string' ? value : show(value);
  if (text === undefined)
    return <Input {...rest} readOnly value="Set in the model file" onChange={() => {}} />;
  const mayBeFraction = format === 'percent' && typeof value === 'number' && value > 0 && value < 0.01;
  return (
    <Input
      {...rest}
      hint={mayBeFraction ? 'This is under 1%. For 12%, type 12.' : hint}
      value={text}
      fault={text.trim() === '' ? undefined : read(text).fault}
      onChange={(changed) => {
        setTyped(changed);
        edit((each) =>
          valueOf(changed) === undefined && path[0] === 'pricing'
            ? each.clear(path)
            : each.set(path, valueOf(changed)),
        );
      }}
    />
  );
}
