import { useId, type ComponentProps, type ReactNode } from 'react';

export interface Labelled {
  label: string;
  /** The label is for screen readers alone, as in a table's cell. */
  bare?: boolean;
  hint?: string;
  fault?: string;
  wide?: boolean;
}

type Control<Tag extends 'input' | 'select' | 'textarea'> = Labelled &
  Omit<ComponentProps<Tag>, 'onChange' | 'value'> & { value: string; onChange: (value: string) => void };

interface Links {
  id: string;
  'aria-invalid'?: true;
  'aria-describedby'?: string;
}

function Field({
  label,
  bare,
  hint,
  fault,
  wide,
  children,
}: Labelled & { children: (links: Links) => ReactNode }) {
  const id = useId();
  const note = fault ?? hint;
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id} className={bare ? 'unseen' : undefined}>
        {label}
      </label>
      {children({ id, 'aria-invalid': fault ? true : undefined, 'aria-describedby': note && `${id}-note` })}
      {note && (
        <small id={`${id}-note`} className={fault ? 'fault' : undefined}>
          {note}
        </small>
      )}
    </div>
  );
}

export function Input({ label, bare, hint, fault, wide, onChange, ...rest }: Control<'input'>) {
  return (
    <Field {...{ label, bare, hint, fault, wide }}>
      {(links) => (
        <input autoComplete="off" {...links} {...rest} onChange={({ target }) => onChange(target.value)} />
      )}
    </Field>
  );
}

export function TextArea({ label, hint, onChange, ...rest }: Control<'textarea'>) {
  return (
    <Field label={label} hint={hint} wide>
      {(links) => (
        <textarea rows={3} {...links} {...rest} onChange={({ target }) => onChange(target.value)} />
      )}
    </Field>
  );
}

/** A value, or a value and its words. */
export type Choice = string | readonly [string, string];

export function Select(props: Control<'select'> & { choices: readonly Choice[]; blank?: string }) {
  const { label, bare, hint, fault, wide, onChange, choices, blank, ...rest } = props;
  const options = choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice));
  if (blank !== undefined) options.unshift(['', blank]);
  // A value that is not on offer must not look like one that is.
  if (!options.some(([value]) => value === rest.value)) options.push([rest.value, rest.value]);
  return (
    <Field {...{ label, bare, hint, fault, wide }}>
      {(links) => (
        <select {...links} {...rest} onChange={({ target }) => onChange(target.value)}>
          {options.map(([value, words], at) => (
            <option key={at} value={value}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Check({ label, onChange, ...rest }: CheckProps) {
  return (
    <label className="check">
      <input type="checkbox" {...rest} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
