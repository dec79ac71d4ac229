import { nearest } from '../../core/nearest.js';
import { Select } from '../controls/inputs.js';
import { Section } from '../controls/layout.js';
import type { ExpectedColumn } from './matching.js';

export type Levels = { key: string; value: string; level: string }[];

interface Props {
  unknown: { column: ExpectedColumn; value: string }[];
  levels: Levels;
  onChange: (levels: Levels) => void;
}

/** A similar level is suggested but never chosen automatically, because it changes the price. */
export function LevelMatches({ unknown, levels, onChange }: Props) {
  const words = unknown.map(({ column: { key, label, choices = [] }, value }) => ({
    key,
    label,
    choices,
    value,
    level: levels.find((match) => match.key === key && match.value === value)?.level ?? '',
    near: nearest(value, choices),
  }));
  return (
    <Section
      title="Values that are not in the rate book"
      note="Choose what each one means. Any that you skip are imported unchanged."
      actions={
        words.some(({ level, near }) => near && !level) && (
          <button
            type="button"
            onClick={() =>
              onChange(words.map((word) => ({ ...word, level: word.level || (word.near ?? '') })))
            }
          >
            Accept the suggestions
          </button>
        )
      }
    >
      <div className="fields">
        {words.map((word, at) => (
          <Select
            key={at}
            label={`${word.label}: “${word.value}”`}
            blank="Leave as it is"
            choices={word.choices}
            hint={word.near && !word.level ? `Did you mean ${word.near}?` : undefined}
            value={word.level}
            onChange={(level) => onChange(words.with(at, { ...word, level }))}
          />
        ))}
      </div>
    </Section>
  );
}
