/** A path as x and y in turn. */
export type FlatPath = ArrayLike<number>;

function squaredDistanceToEdge(path: FlatPath, point: number, from: number, to: number): number {
  const [stepX, stepY] = [path[2 * to]! - path[2 * from]!, path[2 * to + 1]! - path[2 * from + 1]!];
  const [x, y] = [path[2 * point]! - path[2 * from]!, path[2 * point + 1]! - path[2 * from + 1]!];
  const length = stepX * stepX + stepY * stepY;
  const share = length === 0 ? 0 : Math.min(Math.max((x * stepX + y * stepY) / length, 0), 1);
  return (x - share * stepX) ** 2 + (y - share * stepY) ** 2;
}

/** Longer runs are halved unexamined, since a zigzag would take time that grows as its square. */
const LONGEST_RUN = 2_048;

/**
 * For each vertex, the tolerance below which Douglas and Peucker's method keeps it. Working this
 * out once serves every zoom.
 */
export function vertexImportance(path: FlatPath): Float64Array {
  const importance = new Float64Array(path.length / 2).fill(Infinity);
  const runs: [from: number, to: number, ceiling: number][] = [
    [0, importance.length - 1, Infinity],
  ];
  for (let run = runs.pop(); run; run = runs.pop()) {
    const [from, to, ceiling] = run;
    if (to - from < 2) continue;
    let [farthest, distance] = [(from + to) >>> 1, to - from > LONGEST_RUN ? Infinity : 0];
    for (let point = from + 1; point < to && distance < Infinity; point++) {
      const squared = squaredDistanceToEdge(path, point, from, to);
      if (squared > distance) [farthest, distance] = [point, squared];
    }
    const own = Math.min(Math.sqrt(distance), ceiling);
    importance[farthest] = own;
    runs.push([from, farthest, own], [farthest, to, own]);
  }
  return importance;
}
