export type PromiseCache<T> = (key: string, load: () => Promise<T>) => Promise<T>;

/** Loads each key once, and drops the oldest beyond `capacity`. A load that failed is tried again next time. */
export function promiseCache<T>(capacity: number): PromiseCache<T> {
  const entries = new Map<string, Promise<T>>();
  return (key, load) => {
    let entry = entries.get(key);
    if (!entry) {
      entry = load();
      entry.catch(() => entries.delete(key));
      if (entries.set(key, entry).size > capacity) entries.delete([...entries.keys()][0]);
    }
    return entry;
  };
}
