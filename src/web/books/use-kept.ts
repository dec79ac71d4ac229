import { useState } from 'react';
import { useSession } from '../shell/session.js';

function read<Work>(key: string): Work | undefined {
  try {
    return (JSON.parse(localStorage.getItem(key) ?? 'null') as Work) ?? undefined;
  } catch {
    return undefined;
  }
}

/** False where the browser's storage is full or forbidden. An older copy must not then pass for this one. */
function write(key: string, work: unknown): boolean {
  try {
    localStorage.removeItem(key);
    if (work !== undefined) localStorage.setItem(key, JSON.stringify(work));
    return true;
  } catch {
    return work === undefined;
  }
}

/** An actuary's unsaved work, which stays in the browser under their name. Setting it to undefined forgets it. */
export function useKept<Work>(...subject: string[]) {
  const key = ['ratebook/1/work', ...[useSession().user.name, ...subject].map(encodeURIComponent)].join('/');
  const [state, setState] = useState(() => ({ work: read<Work>(key), isKept: true }));
  const keep = (work: Work | undefined) => setState({ work, isKept: write(key, work) });
  const warnings = state.isKept
    ? []
    : ['This browser could not store your work, so you will lose it if you reload the page.'];
  return { work: state.work, keep, warnings };
}
