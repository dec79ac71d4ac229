export function sumOf<Item>(items: Iterable<Item>, figure: (item: Item) => number): number {
  let sum = 0;
  // An iterator costs more than the whole sum of a short list, and a batch sums millions of them.
  if (Array.isArray(items)) for (let at = 0; at < items.length; at++) sum += figure(items[at] as Item);
  else for (const item of items) sum += figure(item);
  return sum;
}
