import { useId, type KeyboardEvent, type ReactNode } from 'react';

interface Headed {
  title: string;
  /** Beside the title. */
  note?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, note, actions, children }: Headed) {
  return (
    <>
      <title>{`${title} · Ratebook`}</title>
      <div className="page-head">
        <h1>{title}</h1>
        <div className="note">{note}</div>
        <div className="actions">{actions}</div>
      </div>
      {children}
    </>
  );
}

export function Section({ title, note, actions, children }: Headed) {
  return (
    <section className="section">
      <div className="section-head">
        <h2>{title}</h2>
        <div className="note">{note}</div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** `meaning` explains the label when the pointer rests on it. */
export type Fact = [label: string, value: ReactNode, meaning?: string] | false | undefined;

/** Labels and values: in aligned lines, or as a row of tiles. */
export function Facts({ facts, as = 'lines' }: { facts: Fact[]; as?: 'lines' | 'tiles' }) {
  return (
    <dl className={as}>
      {facts.map(
        (fact, at) =>
          fact && (
            <div key={at}>
              <dt title={fact[2]}>{fact[0]}</dt>
              <dd>{fact[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export interface Tab {
  key: string;
  label: string;
  faults?: number;
  panel: ReactNode;
}

export function Tabs(props: {
  label: string;
  tabs: Tab[];
  chosen?: string;
  onChoose: (key: string) => void;
}) {
  const { label, tabs, onChoose } = props;
  const id = useId();
  const chosen = tabs.find(({ key }) => key === props.chosen) ?? tabs[0];

  function onKeyDown({ key }: KeyboardEvent) {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const next = tabs[(tabs.indexOf(chosen) + (key === 'ArrowLeft' ? tabs.length - 1 : 1)) % tabs.length];
    onChoose(next.key);
    document.getElementById(id + next.key)?.focus();
  }

  return (
    <div>
      <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map((tab) => (
          <button
            key={tab.key}
            id={id + tab.key}
            type="button"
            role="tab"
            aria-selected={tab === chosen}
            tabIndex={tab === chosen ? 0 : -1}
            onClick={() => onChoose(tab.key)}
          >
            {tab.label}
            {Boolean(tab.faults) && (
              <span className="count">
                {tab.faults}
                <span className="visually-hidden"> to fix</span>
              </span>
            )}
          </button>
        ))}
      </div>
      <div key={chosen.key} role="tabpanel" aria-labelledby={id + chosen.key}>
        {chosen.panel}
      </div>
    </div>
  );
}
