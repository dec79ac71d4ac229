import type { Fault } from '../../../core/errors.js';
import { counted } from '../../../core/format.js';
import { quantity } from '../../text/format.js';
import { placeInWords, withLabels } from '../../text/messages.js';

const MOST_FAULTS = 8;

interface Props {
  faults: Fault[];
  onGoTo: (path: string) => void;
  retry: () => void;
}

/** The same error in several rows of a column is listed once. */
export function FaultList({ faults, onGoTo, retry }: Props) {
  const kinds = new Map<string, Fault & { others: number }>();
  for (const fault of faults) {
    const key = `${fault.path?.replace(/\[\d+\]/g, '')} ${fault.message}`;
    const first = kinds.get(key);
    if (first) first.others++;
    else kinds.set(key, { ...fault, others: 0 });
  }
  return (
    <div className="notice bad">
      <ul className="faults">
        {[...kinds].slice(0, MOST_FAULTS).map(([key, { path, message, others }]) => (
          <li key={key}>
            {path && (
              <button type="button" className="link" onClick={() => onGoTo(path)}>
                {placeInWords(path)}
              </button>
            )}
            {others > 0 && ` and at least ${counted(others, 'other')}`}
            <div>{withLabels(message)}</div>
          </li>
        ))}
      </ul>
      {kinds.size > MOST_FAULTS && <p>And {quantity(kinds.size - MOST_FAULTS)} more.</p>}
      {faults.some(({ path }) => !path) && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}
