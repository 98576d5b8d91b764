import type { Extent } from "#shared/api/maps.ts";
import type { SelectionQuery } from "#shared/api/rows.ts";
import type { Frame } from "../queries/frame.ts";
import { boundsOfRows, frameBounds } from "../queries/placing.ts";
import { compileQuery, selectRows } from "../queries/selection.ts";
import { sheetIndex } from "./sheet-index.ts";
import { POINT } from "./spatial-index.ts";

export async function extentOf(
  frame: Frame,
  query: SelectionQuery,
): Promise<Omit<Extent, "version">> {
  const tests = compileQuery(frame, query);
  const [{ mask, total }, parts] = await Promise.all([selectRows(frame, tests), sheetIndex(frame)]);
  let [placed, shapes] = [0, 0];
  for (const { index, moved } of parts) {
    const { positions, outlineZooms } = index.points;
    for (let entry = 0; entry < positions.length; entry++) {
      if (mask[positions[entry]!] === 0 || moved?.[positions[entry]!] === 1) continue;
      placed++;
      if (outlineZooms[entry] !== POINT) shapes++;
    }
  }
  const bbox = await (tests.length === 0 ? frameBounds(frame) : boundsOfRows(frame, mask));
  return { bbox, total, placed, shapes };
}
