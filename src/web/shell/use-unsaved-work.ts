import { useState } from 'react';
import { readStored, removeStored, writeStored } from './browser-storage.js';
import { useSession } from './session.js';

/** An actuary's unsaved work, which stays in the browser under their name. Setting it to undefined forgets it. */
export function useUnsavedWork<Work>(...subject: string[]) {
  const key = ['ratebook/1/work', ...[useSession().user.name, ...subject].map(encodeURIComponent)].join('/');
  const [state, setState] = useState(() => ({ work: readStored<Work>(key), isKept: true }));
  function keep(work: Work | undefined) {
    if (work === undefined) removeStored(key);
    setState({ work, isKept: work === undefined || writeStored(key, work) });
  }
  const warnings = state.isKept
    ? []
    : ['This browser could not store your work, so you will lose it if you reload the page.'];
  return { work: state.work, keep, warnings };
}
