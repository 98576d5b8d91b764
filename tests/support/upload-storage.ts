// Looks behind the API, and sets up the states that a crash at an exact moment would leave.
import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { ADMIN } from "../../functions/access/callers.ts";
import { randomId } from "../../functions/runtime/ids.ts";
import { account } from "../../functions/storage/account.ts";
import { unlessMissing } from "../../functions/storage/calls.ts";
import { originals } from "../../functions/storage/staged-blobs.ts";
import { nothingReceived, stageBlocks } from "../../functions/uploads/blocks.ts";
import { announceUpload, newUpload } from "../../functions/uploads/create.ts";
import { resolveOptions } from "../../functions/uploads/options.ts";
import { insertUpload, type StoredUpload, type Upload } from "../../functions/uploads/records.ts";
import type { Target } from "./uploader.ts";

/** Points the function app's modules in this process at a Cartable's storage. Once per test file. */
export function useStorageOf(cartable: Target & { connectionString: string }): void {
  process.env.AzureWebJobsStorage = cartable.connectionString;
  process.env.CARTABLE_ADMIN_KEY = cartable.adminKey;
  process.env.CARTABLE_API_URL = cartable.url;
}

export const inbox = () => account().blobs.getContainerClient("inbox");

export const sha256 = (bytes: Uint8Array | string): string =>
  createHash("sha256").update(bytes).digest("hex");

export const storedSha256 = async (id: string): Promise<string> => sha256(await originals.read(id));

/** Whether storage holds anything of the file, staged or committed. */
export async function holdsBytes(id: string): Promise<boolean> {
  const blocks = await originals.blocks(id);
  return blocks.length > 0 || (await unlessMissing(originals.read(id))) !== undefined;
}

/** An upload with all its bytes staged and none committed, of which no worker has been told. */
export async function plantUpload(csv: string, state: Partial<Upload> = {}): Promise<StoredUpload> {
  const id = randomId();
  const options = await resolveOptions(ADMIN, { filename: "data.csv" });
  await announceUpload(id);
  const received = await stageBlocks(id, nothingReceived, Readable.from([Buffer.from(csv)]));
  const upload = newUpload({ ...options, id, size: received.offset });
  return insertUpload({ ...upload, received, ...state });
}

/** Commits a planted upload's one block, which raises the blob's event. */
export async function commitPlanted(id: string): Promise<void> {
  const [block] = await originals.blocks(id);
  await originals.commit(id, [block!.id]);
}

/** A PNG of one pixel. */
export const picture = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);
