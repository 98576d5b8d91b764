import { Problem } from "#shared/problem.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import { quote } from "#shared/wording.ts";
import type { ScalarSegment } from "../bases/segment.ts";
import type { Frame } from "../queries/frame.ts";
import { memory } from "../runtime/memory.ts";
import type { ColumnState } from "../workbooks/state.ts";

/** The column that a parameter names, which must be of a type that it can take. */
export function requireColumnOf(
  frame: Frame,
  id: string,
  takes: (type: ColumnType) => boolean,
  cure: string,
): ColumnState {
  const column = frame.column(id);
  if (takes(column.type)) return column;
  const detail = `The column ${quote(id)} is of the type ${column.type}. ${cure}`;
  throw new Problem(400, "wrong-column-type", detail, { column: id });
}

/** A number or time column by position, with NaN where it is empty. Shared, so never write to it. */
export function columnValues(frame: Frame, column: ColumnState): Promise<Float64Array> {
  const build = async () => {
    const values = new Float64Array(frame.size);
    await frame.eachGroup(async (group) => {
      values.set(((await frame.segment(column, group)) as ScalarSegment).values, group.start);
    });
    return values;
  };
  return memory().cached(
    `values/${frame.columnKey(column)}`,
    build,
    ({ byteLength }) => byteLength,
  );
}
