import { Problem } from "#shared/problem.ts";
import { isScalarType } from "#shared/values/scalars.ts";
import { quote } from "#shared/wording.ts";
import type { ScalarSegment } from "../bases/segment.ts";
import type { Frame } from "../queries/frame.ts";
import { columnRanks } from "../queries/ranks.ts";
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";

export function unsuitable({ id, type }: ColumnState, need: string): Problem {
  const detail = `The column ${quote(id)} has the type ${type}, and ${need}. Choose another column.`;
  return new Problem(400, "unsuitable-column", detail, { column: id });
}

/** A column by position, with NaN for no value. Text gives its rank. Shared, so never write to it. */
export function scalarsOf(frame: Frame, column: ColumnState): Promise<Float64Array> {
  async function build() {
    if (!isScalarType(column.type)) {
      const { ranks, emptyRank } = await columnRanks(frame, column);
      return new Float64Array(ranks).map((rank) => (rank === emptyRank ? NaN : rank));
    }
    const values = new Float64Array(frame.size);
    await frame.eachGroup(async (group) => {
      values.set(((await frame.segment(column, group)) as ScalarSegment).values, group.start);
    });
    return values;
  }
  return memory().cached(`scalars/${frame.columnKey(column)}`, build, (all) => all.byteLength);
}

/** Of no values, the least are `Infinity` and the greatest is `-Infinity`. */
export interface Extent {
  min: number;
  max: number;
  smallestPositive: number;
  count: number;
  notPositive: number;
}

export function extentOf(values: Float64Array, mask: Uint8Array): Extent {
  let min = Infinity;
  let max = -Infinity;
  let smallestPositive = Infinity;
  let count = 0;
  let notPositive = 0;
  for (let position = 0; position < mask.length; position++) {
    if (mask[position] === 0) continue;
    const value = values[position]!;
    if (Number.isNaN(value)) continue;
    count++;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value <= 0) notPositive++;
    else if (value < smallestPositive) smallestPositive = value;
  }
  return { min, max, smallestPositive, count, notPositive };
}
