import { basePrefix } from "../bases/manifest.ts";
import { baseIndex, spatialIndexBlob } from "../maps/sheet-index.ts";
import { baseRanks, isTooLargeToRank, ranksBlob } from "../queries/base-ranks.ts";
import { Frame } from "../queries/frame.ts";
import { collect } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
import { dataBlobs } from "../storage/blobs.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";

/** The share of the memory budget that is fetched at once. */
const FETCHED_SHARE = 1 / 8;

/** Columns to fetch together. One by one, a wide sheet would take tens of thousands of reads. */
function* neighbours(frame: Frame, columns: readonly ColumnState[]): Generator<ColumnState[]> {
  let together: ColumnState[] = [];
  let bytes = 0;
  for (const column of columns) {
    bytes += frame.storedBytes(column);
    if (bytes > memory().budget * FETCHED_SHARE && together.length > 0) {
      yield together;
      together = [];
      bytes = frame.storedBytes(column);
    }
    together.push(column);
  }
  yield together;
}

/** Stores the spatial index and the sort orders that a sheet lacks, so that no query waits for them. */
export async function storeDerivedFiles(sheet: SheetState): Promise<void> {
  const frame = await Frame.open(sheet);
  const indexBlob = spatialIndexBlob(frame);
  const ranked = sheet.columns.filter(
    (column) =>
      column.type !== "geometry" && ranksBlob(frame, column) && !isTooLargeToRank(frame, column),
  );
  if (!indexBlob && ranked.length === 0) return;
  const blobs = await collect(dataBlobs.list(basePrefix(sheet.base.id)));
  const stored = new Set(blobs.map(({ name }) => name));

  if (indexBlob && !stored.has(indexBlob)) await baseIndex(frame);
  const lacking = ranked.filter((column) => !stored.has(ranksBlob(frame, column)!));
  for (const columns of neighbours(frame, lacking)) {
    if (columns.length > 1) await frame.base.warm(frame.storedIndexes(columns));
    for (const column of columns) await baseRanks(frame, column);
  }
}
