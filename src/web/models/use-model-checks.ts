import { useMemo, useState } from 'react';
import type { DataSummary } from '../../modelling/explore/one-ways.js';
import type { TableSource } from '../../tables/table.js';
import { call } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { useQueuedLoad } from '../api/use-queued-load.js';
import type { ModelText } from './model-text.js';
import type { Side } from './roles.js';
import { idsOf, type Work } from './work.js';

/** The keys that decide which columns a file has. */
const READING_KEYS = ['file', 'sheet', 'encoding', 'totalsRow', 'moreFiles', 'headings', 'ignoreSheets'];

export function useOutline({ uploads, file }: Work, model: ModelText, side: Side) {
  const keys = JSON.stringify(Object.fromEntries(READING_KEYS.map((key) => [key, model.at(side, key)])));
  const load = useMemo(() => {
    const table = JSON.parse(keys) as TableSource;
    const body = { uploads: idsOf(uploads), file, table };
    return table.file ? () => call('POST /v1/models/columns', { body }) : undefined;
  }, [keys, uploads, file]);
  return useLoad(load, 200);
}

/** The text is checked at once. Its data are read only when it has no errors, as that may take seconds. */
export function useModelChecks({ uploads, file, text = '' }: Work) {
  const checked = useQueuedLoad(
    useMemo(() => () => call('POST /v1/models/check', { body: { text, file } }), [text, file]),
  );
  const isSound = checked.value?.errors.length === 0;
  const [summary, setSummary] = useState<DataSummary>();
  const read = useQueuedLoad(
    useMemo(() => {
      async function ask() {
        const answer = await call('POST /v1/models/data', { body: { uploads: idsOf(uploads), text, file } });
        if (answer.summary) setSummary(answer.summary);
        return answer;
      }
      return isSound ? ask : undefined;
    }, [isSound, uploads, text, file]),
  );
  const last = isSound ? read : checked;
  return {
    /** Undefined until they are known. */
    errors: last.value?.errors ?? (isSound ? checked.value?.errors : undefined),
    /** The check itself could not be made. */
    failure: last.faults && last,
    isPending: !last.value && !last.faults,
    /** The latest summary, which may be of an earlier text. */
    summary,
    isCurrent: read.value?.summary !== undefined,
  };
}
