import { Problem } from "#shared/problem.ts";
import { plural } from "#shared/wording.ts";
import { derivedId } from "../runtime/ids.ts";
import { Table } from "../storage/tables.ts";
import { lifetimes } from "./lifetimes.ts";
import { uploadLimits } from "./limits.ts";
import type { Upload } from "./records.ts";

interface Batch {
  uploads: string[];
  touched: number;
}

const table = new Table<Batch>("uploads");
const PARTITION = "batches";

/** Batches are counted only where there is a limit. */
async function changeBatch(
  { by, batch }: Upload,
  change: (uploads: string[], limit: number) => string[],
): Promise<void> {
  const limit = uploadLimits().maxFiles;
  if (limit === null || batch === undefined) return;

  const key = { partition: PARTITION, key: derivedId([by, batch]) };
  await table.change(key, (known) => ({
    uploads: change(known?.uploads ?? [], limit),
    touched: Date.now(),
  }));
}

export const joinBatch = (upload: Upload): Promise<void> =>
  changeBatch(upload, (uploads, limit) => {
    if (uploads.includes(upload.id)) return uploads;
    if (uploads.length < limit) return [...uploads, upload.id];
    const detail = `This site takes ${plural(limit, "file")} at a time. Send the rest separately.`;
    throw new Problem(413, "too-many-files", detail, { limit });
  });

/** Frees the place of an upload that failed or was cancelled, so that it can be tried again. */
export const leaveBatch = (upload: Upload): Promise<void> =>
  changeBatch(upload, (uploads) => uploads.filter((id) => id !== upload.id));

export async function sweepBatches(now: number): Promise<void> {
  for await (const record of table.list({ partition: PARTITION })) {
    if (now > record.value.touched + lifetimes.unfinished) await table.delete(record);
  }
}
