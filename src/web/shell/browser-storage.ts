// Local storage throws when it is full or the browser forbids it, and neither may break a page.

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const storedKeys = (): string[] => attempt(() => Object.keys(localStorage)) ?? [];

export const readStored = <T>(key: string): T | undefined =>
  attempt(() => (JSON.parse(localStorage.getItem(key) ?? 'null') as T) ?? undefined);

export const removeStored = (key: string): void => attempt(() => localStorage.removeItem(key));

/** Returns false if it failed. The older value is then removed, so that it is not mistaken for this one. */
export function writeStored(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    removeStored(key);
    return false;
  }
}
