// Graphs of neighbours: among points on a map, and along the axes of a table.

/** Two things, by index, that are next to each other. */
export type Link = [number, number];

export type Position = readonly number[];

/** Links each point to its `count` nearest, each link once. A point with no position has none. */
export function nearestLinks(positions: (Position | undefined)[], count: number): Link[] {
  const placed = [...positions.keys()].filter((point) => positions[point]);
  const spread = (axis: number) => {
    const values = Float64Array.from(placed, (point) => positions[point]![axis]).sort();
    return values[values.length - 1] - values[0];
  };
  const spreads = positions[placed[0]]?.map((_, axis) => spread(axis)) ?? [];
  const axis = spreads.indexOf(Math.max(...spreads));
  placed.sort((a, b) => positions[a]![axis] - positions[b]![axis]);

  const links = new Map<number, Link>();
  placed.forEach((point, at) => {
    const from = positions[point]!;
    const nearest: { other: number; distance: number }[] = [];
    // Outward along the longest axis, until that gap alone is too far.
    for (const direction of [-1, 1]) {
      for (let next = at + direction; next >= 0 && next < placed.length; next += direction) {
        const to = positions[placed[next]]!;
        const furthest = nearest[count - 1]?.distance ?? Infinity;
        if ((to[axis] - from[axis]) ** 2 >= furthest) break;
        const distance = from.reduce((sum, value, each) => sum + (value - to[each]) ** 2, 0);
        if (distance >= furthest) continue;
        nearest.push({ other: placed[next], distance });
        nearest.sort((a, b) => a.distance - b.distance).splice(count);
      }
    }
    for (const { other } of nearest) {
      const link: Link = point < other ? [point, other] : [other, point];
      links.set(link[0] * positions.length + link[1], link);
    }
  });
  return [...links.values()];
}

export const chainLinks = (count: number): Link[] =>
  Array.from({ length: Math.max(0, count - 1) }, (_, at) => [at, at + 1]);

/** The cells of a table, last axis fastest, that differ only by a link along one axis. */
export function tableLinks(axes: { size: number; links: Link[] }[]): Link[] {
  const size = axes.reduce((product, axis) => product * axis.size, 1);
  let stride = size;
  return axes.flatMap((axis) => {
    const step = (stride /= axis.size);
    const firsts = [...Array(size).keys()].filter((cell) => Math.floor(cell / step) % axis.size === 0);
    return firsts.flatMap((first) => axis.links.map(([a, b]): Link => [first + a * step, first + b * step]));
  });
}

/** Cuthill and McKee's order, in which linked points are close, so that their matrix is a narrow band. */
export function narrowOrder(count: number, links: Link[]): number[] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const [a, b] of links) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  for (const list of neighbours) list.sort((a, b) => neighbours[a].length - neighbours[b].length);
  const outwardFrom = (start: number) => {
    const reached = new Set([start]);
    for (const point of reached) for (const other of neighbours[point]) reached.add(other);
    return [...reached];
  };
  const order = new Set<number>();
  for (let point = 0; point < count; point++) {
    if (order.has(point)) continue;
    // The furthest point from any other is at an edge of the graph.
    const edge = outwardFrom(outwardFrom(point).at(-1)!).at(-1)!;
    for (const each of outwardFrom(edge)) order.add(each);
  }
  // Reversed, far fewer entries of the band are filled.
  return [...order].reverse();
}
