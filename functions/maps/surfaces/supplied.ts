import { Problem } from "#shared/problem.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { Base } from "../../bases/base.ts";
import { Frame } from "../../queries/frame.ts";
import { idInSheet } from "../../sheets/row-ids.ts";
import type { ColumnState, SheetState, WorkbookState } from "../../workbooks/state.ts";
import { columnValues } from "../column-values.ts";
import type { RowPoints } from "./points.ts";

const headersOf = ({ origin }: SheetState): string =>
  Object.values(origin?.columns ?? {})
    .map(({ header }) => header.text)
    .join();

/** The sheet of triangles that came from the same ITF file as a sheet of vertices. */
export function importedTriangles(workbook: WorkbookState, vertices: SheetState) {
  if (headersOf(vertices) !== "longitude,latitude,value") return undefined;
  // An archive may hold several such files, each giving its two sheets in turn.
  return workbook.sheets
    .filter(
      ({ origin, number }) =>
        origin?.upload === vertices.origin!.upload && number > vertices.number,
    )
    .filter((sheet) => headersOf(sheet) === "a,b,c" && sheet.origin!.table?.endsWith("triangles"))
    .sort((a, b) => a.number - b.number)[0];
}

function cornerColumns({ name, columns }: SheetState): ColumnState[] {
  const integers = columns.filter(({ type }) => type === "integer");
  const numbers =
    integers.length >= 3 ? integers : columns.filter(({ type }) => isNumberType(type));
  // The last three, since a column that numbers the triangles themselves would come first.
  if (numbers.length >= 3) return numbers.slice(-3);
  throw new Problem(
    400,
    "no-triangles",
    `${quote(name)} cannot supply triangles. It needs three integer columns of vertex numbers.`,
  );
}

/**
 * The `_id` that each vertex number means: the rows of the sheet's file in order, and then those
 * added since. Counting the rows that are left would shift every triangle after a deletion.
 */
async function vertexIds(frame: Frame): Promise<{ count: number; idOf(vertex: number): number }> {
  const lastId = frame.workbook.counters.rows[frame.sheet.number] ?? 0;
  const file = frame.sheet.origin?.base;
  if (!file || file.rowCount === 0) return { count: lastId, idOf: (vertex) => vertex + 1 };
  const { identity } = await Base.open(file);
  const last = file.rowCount - 1;
  const idOf = (vertex: number) =>
    idInSheet(file, identity.idAt(Math.min(vertex, last))) + Math.max(vertex - last, 0);
  return { count: file.rowCount + lastId - idOf(last), idOf };
}

/** A sheet's triangles as indexes into the points, without those that have lost a corner. */
export async function suppliedTriangles(
  frame: Frame,
  points: RowPoints,
  sheet: SheetState,
  firstVertex: number,
): Promise<Uint32Array> {
  const source = await Frame.open(sheet);
  const corners = await Promise.all(
    cornerColumns(sheet).map((column) => columnValues(source, column)),
  );
  const [live, ids] = await Promise.all([source.live(), vertexIds(frame)]);
  const pointAt = new Int32Array(frame.size).fill(-1);
  points.rows.forEach((position, point) => (pointAt[position] = point));

  const pointOf = (number: number, row: number): number => {
    if (Number.isNaN(number)) return -1;
    const vertex = number - firstVertex;
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < ids.count) {
      return pointAt[frame.positionOf(ids.idOf(vertex))] ?? -1;
    }
    throw new Problem(
      422,
      "no-such-vertex",
      `Row ${source.idAt(row)} of ${quote(sheet.name)} names vertex ${number}, but the vertices of ` +
        `${quote(frame.sheet.name)} run from ${firstVertex} to ${formatCount(ids.count - 1 + firstVertex)}. ` +
        "Correct the row, or change the number of the first vertex.",
    );
  };

  const triangles = new Uint32Array(3 * source.size);
  let length = 0;
  for (let row = 0; row < source.size; row++) {
    if (live[row] === 0) continue;
    const found = corners.map((numbers) => pointOf(numbers[row]!, row));
    if (found.includes(-1)) continue;
    for (const point of found) triangles[length++] = point;
  }
  return triangles.slice(0, length);
}
