import { baseBlobs } from "../bases/manifest.ts";
import type { Frame } from "../queries/frame.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { yieldToRequests } from "../runtime/concurrency.ts";
import { memory } from "../runtime/memory.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { unlessMissing } from "../storage/calls.ts";
import { IndexBuilder } from "./index-builder.ts";
import { SpatialIndex } from "./spatial-index.ts";

/** One of the indexes that between them hold each placed row of a frame once. */
export interface IndexPart {
  index: SpatialIndex;
  /** By position: 1 where the row has moved since, so that this index is wrong about it. */
  moved?: Uint8Array;
}

/** Below these, indexing again is quicker than fetching. A shape takes longer than a point. */
const FEWEST_POINTS_STORED = 10_000;
const FEWEST_SHAPES_STORED = 100;

const holdsShapes = (frame: Frame) => requirePlacingColumns(frame.sheet)[0]!.type === "geometry";

const isComputed = (frame: Frame) =>
  requirePlacingColumns(frame.sheet).some((column) => frame.isComputed(column));

/** Absent for a sheet whose index is not worth a file, or cannot have one. */
export function spatialIndexBlob(frame: Frame): string | undefined {
  const { sheet } = frame;
  if (!sheet.geometry || isComputed(frame)) return undefined;
  const sources = requirePlacingColumns(sheet).map(({ number }) => sheet.sources[number]);
  const fewest = holdsShapes(frame) ? FEWEST_SHAPES_STORED : FEWEST_POINTS_STORED;
  if (sheet.base.rowCount < fewest || sources.some((source) => source?.index === undefined)) {
    return undefined;
  }
  const names = sources.map((source) => [source!.index, ...source!.conversions].join("-"));
  return baseBlobs.spatialIndex(sheet.base.id, names.join("_"));
}

async function indexBase(frame: Frame): Promise<SpatialIndex> {
  const columns = requirePlacingColumns(frame.sheet);
  const builder = new IndexBuilder(frame.sheet.base.rowCount, holdsShapes(frame));
  await frame.eachGroup(
    async (group) => {
      const segments = columns.map((column) => frame.uneditedSegment(column, group));
      builder.addGroup(await Promise.all(segments), group.start);
      await yieldToRequests();
    },
    frame.groups.filter((group) => !frame.isAdded(group)),
  );
  return builder.finish();
}

/** The index of the base's rows, before any edit. It is stored where it is worth a file. */
export function baseIndex(frame: Frame): Promise<SpatialIndex> {
  const load = async () => {
    const blob = spatialIndexBlob(frame);
    const packed = blob && (await unlessMissing(dataBlobs.read(blob)));
    if (packed) return SpatialIndex.unpack(packed);
    const index = await indexBase(frame);
    if (blob) await dataBlobs.write(blob, index.pack());
    return index;
  };
  const keys = requirePlacingColumns(frame.sheet).map((column) => frame.baseKey(column));
  return memory().cached(`base-index/${keys.join("+")}`, load, ({ bytes }) => bytes);
}

/** Indexes the rows that were added or moved since the base, or all where formulas place them. */
async function indexChanges(frame: Frame): Promise<IndexPart> {
  const columns = requirePlacingColumns(frame.sheet);
  const changedRows = frame.groups.map((group) => {
    if (frame.isAdded(group) || isComputed(frame)) return undefined;
    return [...new Set(columns.flatMap((column) => frame.patch(column, group)?.indexes ?? []))];
  });
  const counts = frame.groups.map(({ index, length }) => changedRows[index]?.length ?? length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const builder = new IndexBuilder(total, holdsShapes(frame));
  let moved: Uint8Array | undefined;
  await frame.eachGroup(
    async (group) => {
      const rows = changedRows[group.index];
      const segments = columns.map((column) => frame.segment(column, group));
      builder.addGroup(await Promise.all(segments), group.start, rows);
      for (const row of rows ?? []) (moved ??= new Uint8Array(frame.size))[group.start + row] = 1;
    },
    frame.groups.filter(({ index }) => counts[index]! > 0),
  );
  return { index: builder.finish(), moved };
}

/** The base's index, with the edits laid over it. Deleted rows are left for a mask to take out. */
export async function sheetIndex(frame: Frame): Promise<IndexPart[]> {
  const keys = requirePlacingColumns(frame.sheet).map((column) => frame.columnKey(column));
  const [{ index, moved }, base] = await Promise.all([
    memory().cached(
      `changed-index/${keys.join("+")}`,
      () => indexChanges(frame),
      (changes) => changes.index.bytes + (changes.moved?.length ?? 0),
    ),
    isComputed(frame) ? undefined : baseIndex(frame),
  ]);
  return base ? [{ index: base, moved }, { index }] : [{ index }];
}
