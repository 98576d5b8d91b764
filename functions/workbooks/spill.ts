import { dataBlobs } from "../storage/blobs.ts";

/** A value that is kept in its table record when small, and in a blob when not. */
export type Spilled<Value> = { inline: Value } | { blob: string };

/** Small enough that a full transaction of entries and receipts stays under Azure's 4 MiB. */
const INLINE_LENGTH = 16_000;

export async function spill<Value>(value: Value, blob: string): Promise<Spilled<Value>> {
  if (JSON.stringify(value).length <= INLINE_LENGTH) return { inline: value };
  await dataBlobs.writeJson(blob, value);
  return { blob };
}

export const unspill = async <Value>(spilled: Spilled<Value>): Promise<Value> =>
  "inline" in spilled ? spilled.inline : dataBlobs.readJson<Value>(spilled.blob);
