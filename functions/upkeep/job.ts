import { basePrefix } from "../bases/manifest.ts";
import { baseIndex, spatialIndexBlob } from "../maps/sheet-index.ts";
import { baseRanks, ranksBlob } from "../queries/base-ranks.ts";
import { Frame } from "../queries/frame.ts";
import { collect } from "../runtime/concurrency.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import type { SheetState } from "../workbooks/state.ts";
import { compact } from "./compact.ts";
import { purgeIfDeleted } from "./purge.ts";
import { upkeepMessageSchema } from "./requests.ts";

/** Stores the spatial index and the sort orders that a sheet lacks, so that no query waits for them. */
async function storeDerivedFiles(sheet: SheetState): Promise<void> {
  const frame = await Frame.open(sheet);
  const wanted = [
    { blob: spatialIndexBlob(frame), store: () => baseIndex(frame) },
    ...sheet.columns
      .filter((column) => column.type !== "geometry")
      .map((column) => ({ blob: ranksBlob(frame, column), store: () => baseRanks(frame, column) })),
  ].filter(({ blob }) => blob !== undefined);
  if (wanted.length === 0) return;
  const blobs = await collect(dataBlobs.list(basePrefix(sheet.base.id)));
  const stored = new Set(blobs.map(({ name }) => name));
  for (const { blob, store } of wanted) {
    if (!stored.has(blob!)) await store();
  }
}

/** A message is only a hint: each task looks at the stored state and does what is left to do. */
export async function handleUpkeepMessage(message: unknown): Promise<void> {
  const { task, workbook } = upkeepMessageSchema.parse(message);
  if (task === "purge") return purgeIfDeleted(workbook);

  await compact(workbook);
  for (const sheet of (await loadWorkbook(workbook))?.state.sheets ?? [])
    await storeDerivedFiles(sheet);
}
