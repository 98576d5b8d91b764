// Paths here are x and y in turn, and are cut to a square from `low` to `high` on both axes.

type Axis = 0 | 1;

/** The stretches of a path that lie on one side of a line, each ending on it where it is cut. */
function keepSide(path: number[], axis: Axis, edge: number, side: 1 | -1): number[][] {
  const isKept = (at: number) => (path[at + axis]! - edge) * side >= 0;
  const stretches: number[][] = [];
  let stretch: number[] | undefined;
  for (let at = 0; at < path.length; at += 2) {
    const kept = isKept(at);
    if (kept && !stretch) stretches.push((stretch = []));
    if (at > 0 && kept !== isKept(at - 2)) {
      const share = (edge - path[at - 2 + axis]!) / (path[at + axis]! - path[at - 2 + axis]!);
      const other = path[at - 1 - axis]! + share * (path[at + 1 - axis]! - path[at - 1 - axis]!);
      stretch!.push(axis === 0 ? edge : other, axis === 0 ? other : edge);
    }
    if (kept) stretch!.push(path[at]!, path[at + 1]!);
    else stretch = undefined;
  }
  return stretches;
}

const sidesOf = (low: number, high: number): [Axis, number, 1 | -1][] => [
  [0, low, 1],
  [0, high, -1],
  [1, low, 1],
  [1, high, -1],
];

const isWithin = (path: number[], low: number, high: number): boolean =>
  path.every((value) => value >= low && value <= high);

export function clipLine(line: number[], low: number, high: number): number[][] {
  if (isWithin(line, low, high)) return [line];
  return sidesOf(low, high).reduce(
    (lines, side) => lines.flatMap((each) => keepSide(each, ...side)),
    [line],
  );
}

/** Takes and gives a ring that ends where it starts. It is empty where nothing is left. */
export function clipRing(ring: number[], low: number, high: number): number[] {
  if (isWithin(ring, low, high)) return ring;
  return sidesOf(low, high).reduce((rest, side) => {
    const kept = keepSide(rest, ...side).flat();
    return kept.concat(kept.slice(0, 2));
  }, ring);
}
