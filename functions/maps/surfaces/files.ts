import { createHash } from "node:crypto";
import { baseBlobs } from "../../bases/manifest.ts";
import { collect } from "../../runtime/concurrency.ts";
import { dataBlobs } from "../../storage/blobs.ts";

/** Each edit or filter can make another file, so a base keeps only its newest of each kind. */
const FILES_KEPT = 16;

type Kind = "triangles" | "answers";

/** A file that is named by what it was made from, so it can never be out of date. */
export function surfaceBlob(base: string, kind: Kind, source: Uint8Array | Float64Array): string {
  return baseBlobs.surface(base, `${kind}/${createHash("sha256").update(source).digest("hex")}`);
}

/** It lies with its base, and is deleted with it. */
export async function storeSurfaceFile(blob: string, bytes: Uint8Array): Promise<void> {
  await dataBlobs.write(blob, bytes);
  const folder = blob.slice(0, blob.lastIndexOf("/") + 1);
  const others = (await collect(dataBlobs.list(folder)))
    .filter(({ name }) => name !== blob)
    .sort((a, b) => b.modified.getTime() - a.modified.getTime());
  for (const { name } of others.slice(FILES_KEPT - 1)) await dataBlobs.delete(name);
}
