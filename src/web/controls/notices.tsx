import type { ReactNode } from 'react';
import { describeFault, type Fault } from '../../core/errors.js';
import type { Loaded } from '../api/use-load.js';
import { useRoute } from '../shell/route.js';
import { inWords } from '../text/format.js';
import { placeInWords, withLabels, withoutUploadIds } from '../text/messages.js';

export function Faults({ faults, onRetry }: { faults?: Fault[]; onRetry?: () => void }) {
  const keepsKeys = useKeepsKeys();
  if (!faults?.length) return null;
  const placed = faults.map(({ path, ...fault }) => ({
    ...fault,
    path: path && !keepsKeys ? placeInWords(path) : path,
  }));
  return (
    <div className="notice bad" role="alert">
      <Lines lines={placed.map(describeFault)} />
      {onRetry && (
        <button type="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}

export function Warnings({ warnings }: { warnings?: string[] }) {
  if (!warnings?.length) return null;
  return (
    <div className="notice caution">
      <Lines lines={warnings} />
    </div>
  );
}

/** Actuaries edit model and book files, so on their pages a message shows keys instead of labels. */
const useKeepsKeys = (): boolean => ['books', 'jobs', 'models'].includes(useRoute().parts[0]);

const KEY = /`([\w.]+(?:: [^`]+)?)`/;

function Message({ text }: { text: string }) {
  const plain = withoutUploadIds(text);
  return useKeepsKeys()
    ? plain.split(KEY).map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))
    : withLabels(plain);
}

export function Lines({ lines }: { lines: string[] }) {
  if (lines.length === 1)
    return (
      <p>
        <Message text={lines[0]} />
      </p>
    );
  return (
    <ul>
      {lines.map((line, at) => (
        <li key={at}>
          <Message text={line} />
        </li>
      ))}
    </ul>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

/** Shows what was loaded, or why it was not. `keepsLatest` keeps the last answer up until the next comes. */
export function Await<T>(props: {
  loaded: Loaded<T>;
  keepsLatest?: boolean;
  children: (value: T) => ReactNode;
}) {
  const { value, latest, faults, reload } = props.loaded;
  if (faults) return <Faults faults={faults} onRetry={reload} />;
  const shown = props.keepsLatest ? latest : value;
  if (shown !== undefined) return props.children(shown);
  return (
    <p className="loading" role="status">
      Loading…
    </p>
  );
}

const TONES = {
  good: ['bound', 'published', 'succeeded', 'in force', 'active'],
  caution: ['drifting', 'referred', 'unsaved changes', 'queued'],
  bad: ['overdue', 'declined', 'cancelled', 'withdrawn', 'failed', 'disabled', 'revoked'],
  plain: ['approved', 'offered', 'running'],
};

export function Status({ of }: { of: string }) {
  const [tone = ''] = Object.entries(TONES).find(([, words]) => words.includes(of)) ?? [];
  return <span className={`status ${tone}`}>{inWords(of)}</span>;
}
