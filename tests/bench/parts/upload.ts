// A large file by tus, against staging the same blocks straight to Azurite.
import { randomBytes } from "node:crypto";
import { BlobServiceClient } from "@azure/storage-blob";
import { BLOCK_BYTES } from "../../../functions/uploads/blocks.ts";
import { startCartable, type Cartable } from "../../support/cartable.ts";
import { chunkType, tusMetadata, until } from "../../support/uploader.ts";
import { CHUNK_BYTES } from "../large-files.ts";
import type { Report } from "../report.ts";
import { peakMegabytes } from "../subject.ts";
import { timed, timeOf } from "../timing.ts";

const MiB = 1024 * 1024;
const MEMORY_TARGET_MB = 300;

/** Noise is no table, so the file is kept and no import is measured with it. */
const chunk = randomBytes(CHUNK_BYTES);

/** Through Node's own HTTP client, which the storage SDK on the other side uses too. */
async function sendByTus({ url, adminKey }: Cartable, size: number): Promise<string> {
  const common = { authorization: `Bearer ${adminKey}`, "tus-resumable": "1.0.0" };
  const creation = {
    "upload-length": String(size),
    "upload-metadata": tusMetadata({ filename: "noise.bin" }),
  };
  const created = await fetch(`${url}/api/uploads`, {
    method: "POST",
    headers: { ...common, ...creation },
  });
  const location = created.headers.get("location")!;
  for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
    const headers = { ...common, ...chunkType, "upload-offset": String(offset) };
    await timed({ url: location, method: "PATCH", headers, body: chunk });
  }
  return location;
}

async function whenKept({ adminKey }: Cartable, url: string): Promise<void> {
  const headers = { authorization: `Bearer ${adminKey}` };
  await until(async () => {
    const { json } = await timed<{ error: unknown; file: unknown }>({ url, headers });
    if (json.error) throw new Error(JSON.stringify(json));
    return json.file;
  });
}

/** Stages a chunk's blocks side by side, as Cartable does, and then commits them all. */
async function stageDirectly({ connectionString }: Cartable, size: number): Promise<void> {
  const service = BlobServiceClient.fromConnectionString(connectionString);
  const container = service.getContainerClient("baseline");
  await container.createIfNotExists();
  const blob = container.getBlockBlobClient(String(size));

  const ids: string[] = [];
  const stage = (block: Buffer) => {
    ids.push(btoa(String(ids.length).padStart(6, "0")));
    return blob.stageBlock(ids.at(-1)!, block, block.length);
  };
  for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
    await Promise.all([chunk.subarray(0, BLOCK_BYTES), chunk.subarray(BLOCK_BYTES)].map(stage));
  }
  await blob.commitBlockList(ids);
}

export async function bench(report: Report): Promise<void> {
  const size = Math.ceil((1024 * MiB) / CHUNK_BYTES) * CHUNK_BYTES;
  const cartable = await startCartable();
  try {
    // Both ways load their code before they are timed.
    await whenKept(cartable, await sendByTus(cartable, CHUNK_BYTES));
    await stageDirectly(cartable, CHUNK_BYTES);

    let location = "";
    const ours = await timeOf(async () => (location = await sendByTus(cartable, size)));
    await whenKept(cartable, location);
    const theirs = await timeOf(() => stageDirectly(cartable, size));

    report.add({
      work: `Upload of ${size / MiB} MiB by tus`,
      ours: { value: ours },
      against: "the same blocks straight to Azurite",
      theirs: { value: theirs },
      most: 2,
    });
    report.add({
      work: "Peak memory of the function process in that upload",
      ours: { value: peakMegabytes(cartable) },
      against: "the target",
      theirs: { value: MEMORY_TARGET_MB },
      most: 1,
      unit: "MB",
    });
  } finally {
    await cartable.stop();
  }
}
