import { basePrefix } from "../bases/manifest.ts";
import { baseRanks, ranksBlob } from "../queries/base-ranks.ts";
import { Frame } from "../queries/frame.ts";
import { collect } from "../runtime/concurrency.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import type { SheetState } from "../workbooks/state.ts";
import { compact } from "./compact.ts";
import { purgeIfDeleted } from "./purge.ts";
import { upkeepMessageSchema } from "./requests.ts";

/** Stores the sort order of each column that lacks one, so that no query has to wait for it. */
async function storeRanks(sheet: SheetState): Promise<void> {
  const frame = await Frame.open(sheet);
  const wanted = sheet.columns.filter(
    (column) => column.type !== "geometry" && ranksBlob(frame, column),
  );
  if (wanted.length === 0) return;
  const blobs = await collect(dataBlobs.list(basePrefix(sheet.base.id)));
  const stored = new Set(blobs.map(({ name }) => name));
  for (const column of wanted) {
    if (!stored.has(ranksBlob(frame, column)!)) await baseRanks(frame, column);
  }
}

/** A message is only a hint: each task looks at the stored state and does what is left to do. */
export async function handleUpkeepMessage(message: unknown): Promise<void> {
  const { task, workbook } = upkeepMessageSchema.parse(message);
  if (task === "purge") return purgeIfDeleted(workbook);

  await compact(workbook);
  for (const sheet of (await loadWorkbook(workbook))?.state.sheets ?? []) await storeRanks(sheet);
}
