/** Points by position. `mask` has the `total` that count. */
export interface Cloud {
  mask: Uint8Array;
  total: number;
  xs: Float64Array;
  ys: Float64Array;
  sizes?: Float64Array;
  isLogX: boolean;
  isLogY: boolean;
}

/** How much of the limit may go to covering the plane. The rest shows where points are dense. */
const GRID_SHARE = 0.6;
/** Multiples of the golden ratio spread evenly, whatever cycle the rows are in. */
const GOLDEN = 0x9e3779b9;

/** The positions of the least and the greatest value. */
function extremesOf(values: Float64Array, chosen: Uint32Array): [number, number] {
  let least = chosen[0]!;
  let greatest = least;
  for (let index = 1; index < chosen.length; index++) {
    const position = chosen[index]!;
    if (values[position]! < values[least]!) least = position;
    else if (values[position]! > values[greatest]!) greatest = position;
  }
  return [least, greatest];
}

function gridLines(values: Float64Array, ends: [number, number], isLog: boolean, side: number) {
  const measure = (position: number) => (isLog ? Math.log(values[position]!) : values[position]!);
  const start = measure(ends[0]);
  const perUnit = side / (measure(ends[1]) - start);
  return (position: number) => Math.min((measure(position) - start) * perUnit, side - 1) | 0;
}

/**
 * At most `limit` positions, ascending. Every part of the plane that has points keeps one, so an
 * outlier always stays. An even sample of the rest keeps the look of the crowd.
 */
export function thin({ mask, total, xs, ys, sizes, isLogX, isLogY }: Cloud, limit: number) {
  const chosen = new Uint32Array(total);
  for (let position = 0, filled = 0; filled < total; position++) {
    if (mask[position] === 1) chosen[filled++] = position;
  }
  if (total <= limit) return chosen;

  const side = Math.max(Math.floor(Math.sqrt(limit * GRID_SHARE)), 1);
  const xEnds = extremesOf(xs, chosen);
  const yEnds = extremesOf(ys, chosen);
  const columnOf = gridLines(xs, xEnds, isLogX, side);
  const rowOf = gridLines(ys, yEnds, isLogY, side);
  const cells = new Int32Array(side * side).fill(-1);
  for (let index = 0; index < total; index++) {
    const position = chosen[index]!;
    const cell = rowOf(position) * side + columnOf(position);
    const held = cells[cell]!;
    if (held < 0 || (sizes && sizes[position]! > (sizes[held] || 0))) cells[cell] = position;
  }

  const kept = new Set([...xEnds, ...yEnds, ...cells.filter((position) => position >= 0)]);
  const threshold = ((limit - kept.size) / total) * 2 ** 32;
  for (let index = 0; index < total && kept.size < limit; index++) {
    if (Math.imul(chosen[index]!, GOLDEN) >>> 0 < threshold) kept.add(chosen[index]!);
  }
  return Uint32Array.from(kept).sort();
}
