import type { Bbox } from "#shared/api/common.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { dataBlobs } from "../storage/blobs.ts";
import { BlockWriter } from "./block-writer.ts";
import { GroupWriter } from "./group-writer.ts";
import type { IdentityBuilder } from "./identity.ts";
import { baseBlobs, type Manifest } from "./manifest.ts";
import { deleteBase, freeTableBytes, register, type Registration } from "./registry.ts";

export interface BaseContent {
  workbook: string;
  types: ColumnType[];
  /** The indexes of the geometry column, or of latitude and longitude. */
  placing: number[];
  rows: AsyncIterable<Cell[][]>;
  /** Complete once `rows` has ended. Without one, the rows are numbered from 1. */
  identity?: IdentityBuilder;
  /** For a base that is only ever scanned, and so needs no blocks. */
  segmentsOnly?: boolean;
}

export interface WrittenBase {
  id: string;
  rowCount: number;
  bbox: Bbox | null;
}

/** Where this fails too, the hourly clean-up finds the base in the registry. */
export const discardBase = (id: string): Promise<void> =>
  deleteBase(id).catch((error: unknown) => logError("base-not-discarded", error));

/** Writes a base under a fresh id, in bounded memory. Nothing reads it until a commit names it. */
export async function writeBase(content: BaseContent): Promise<WrittenBase> {
  const { workbook, types, placing, rows, identity, segmentsOnly } = content;
  const id = randomId();
  const registration: Registration = {
    kind: "base",
    id,
    workbook,
    started: new Date().toISOString(),
    tableBytes: 0,
  };
  await register(registration);
  const blocks = new BlockWriter(id, await freeTableBytes());
  const groups = new GroupWriter(id, types, placing);

  try {
    let rowCount = 0;
    for await (const batch of rows) {
      for (const row of batch) {
        const bytes = groups.add(row);
        if (!segmentsOnly && blocks.add(row, bytes)) await blocks.flush();
        if (groups.isFull) await groups.flush();
      }
      rowCount += batch.length;
    }
    await Promise.all([blocks.flush(), groups.flush()]);
    await Promise.all([blocks.writes.finish(), groups.writes.finish()]);

    if (identity) await dataBlobs.write(baseBlobs.identity(id), identity.finish().pack());
    await dataBlobs.writeJson(baseBlobs.manifest(id), {
      rowCount,
      types,
      blockStarts: blocks.starts,
      groups: groups.groups,
      hasIdentity: identity !== undefined,
    } satisfies Manifest);
    await register({ ...registration, tableBytes: blocks.tableBytes });
    return { id, rowCount, bbox: groups.bbox };
  } catch (error) {
    await Promise.all([blocks.writes.settled(), groups.writes.settled()]);
    await discardBase(id);
    throw error;
  }
}
