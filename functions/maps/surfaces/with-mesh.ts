import type { MeshQuery } from "#shared/api/maps.ts";
import type { Mesh } from "#shared/surfaces/mesh.ts";
import { Frame } from "../../queries/frame.ts";
import { memory } from "../../runtime/memory.ts";
import type { SheetState } from "../../workbooks/state.ts";
import { meshOf } from "./mesh.ts";
import { MOST_POINTS } from "./points.ts";

/** The points, their triangles, and the answer twice over while it is put together. */
const SCRATCH_BYTES_PER_POINT = 320;

/** Works on a sheet's surface, once the memory budget has room for it. */
export function withMesh<Result>(
  sheet: SheetState,
  query: MeshQuery,
  work: (mesh: Mesh) => Result | Promise<Result>,
): Promise<Result> {
  const scratch = Math.min(sheet.rowCount, MOST_POINTS) * SCRATCH_BYTES_PER_POINT;
  return memory().withScratch(scratch, async () =>
    work(await meshOf(await Frame.open(sheet), query)),
  );
}
