import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import { date } from '../text/format.js';
import { readDate, type Parsed } from '../text/typed.js';

export interface Labelled {
  label: string;
  /** The label is for screen readers alone, as in a table's cell. */
  hideLabel?: boolean;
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
  hideLabel,
  hint,
  fault,
  wide,
  children,
}: Labelled & { children: (links: Links) => ReactNode }) {
  const id = useId();
  const note = fault ?? hint;
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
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

/** Every date is typed as it is in a grid, and not into the browser's own control, whose order varies. */
export const Input = ({ type, ...props }: Control<'input'>) =>
  type === 'date' ? <DateInput {...props} /> : <TextInput type={type} {...props} />;

/** Its value is an ISO date, or blank while the text is not one. The form cannot be sent meanwhile. */
function DateInput({ value, onChange, min, max, fault, ...rest }: Control<'input'>) {
  const [typed, setTyped] = useState<{ text: string; value: string; hasLeft?: boolean }>();
  const own = typed?.value === value ? typed : undefined;
  function read(text: string): Parsed<string> {
    const parsed = text.trim() ? readDate(text) : { value: '' };
    if (parsed.value && min && parsed.value < min)
      return { fault: `This cannot be before ${date(String(min))}.` };
    if (parsed.value && max && parsed.value > max)
      return { fault: `This cannot be after ${date(String(max))}.` };
    return parsed;
  }
  const problem = own && read(own.text).fault;
  return (
    <TextInput
      placeholder="e.g. 31 Jan 2027"
      {...rest}
      ref={(input) => input?.setCustomValidity(problem ?? '')}
      value={own?.text ?? (value && date(value))}
      fault={(own?.hasLeft ? problem : undefined) ?? fault}
      onChange={(text) => {
        const day = read(text).value ?? '';
        setTyped({ text, value: day });
        if (day !== value) onChange(day);
      }}
      onBlur={() => setTyped(problem ? { ...own, hasLeft: true } : undefined)}
    />
  );
}

function TextInput({ label, hideLabel, hint, fault, wide, onChange, ...rest }: Control<'input'>) {
  return (
    <Field {...{ label, hideLabel, hint, fault, wide }}>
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
  const { label, hideLabel, hint, fault, wide, onChange, choices, blank, ...rest } = props;
  const options = choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice));
  if (blank !== undefined) options.unshift(['', blank]);
  // A value that is not on offer must not look like one that is.
  if (!options.some(([value]) => value === rest.value)) options.push([rest.value, rest.value]);
  return (
    <Field {...{ label, hideLabel, hint, fault, wide }}>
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
