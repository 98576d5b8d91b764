import { setTimeout as sleep } from "node:timers/promises";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { chunkType, idOf, tusMetadata } from "../support/uploader.ts";
import { PATIENCE_MS } from "./caller.ts";
import type { Scene } from "./scene.ts";

const CHUNKS = 4;
const tus = { "tus-resumable": "1.0.0" };

/** Sends a file by tus, or only its first chunks, and gives the upload's id. */
export async function sendFile(
  { caller }: Scene,
  text: string,
  options: Record<string, string>,
  chunks = CHUNKS,
) {
  const file = Buffer.from(text);
  const created = await caller.send("POST", "/uploads", {
    headers: { ...tus, "upload-length": `${file.length}`, "upload-metadata": tusMetadata(options) },
  });
  const id = idOf(created.headers.get("location"));

  const chunkSize = Math.ceil(file.length / CHUNKS);
  for (let offset = 0; offset < Math.min(chunks * chunkSize, file.length);) {
    let answer = await caller.send("PATCH", `/uploads/${id}`, {
      headers: { ...tus, ...chunkType, "upload-offset": `${offset}` },
      body: file.subarray(offset, offset + chunkSize),
      allow: [409],
    });
    if (answer.status === 409)
      answer = await caller.send("HEAD", `/uploads/${id}`, { headers: tus });
    offset = Number(answer.headers.get("upload-offset"));
  }
  return id;
}

export const cancel = ({ caller }: Scene, id: string) =>
  caller.send("DELETE", `/uploads/${id}`, { headers: tus });

/** An import may be given up when faults strike each of its tries, but must then say so. */
export async function outcomeOf({ caller, findings }: Scene, id: string): Promise<UploadStatus> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const status: UploadStatus = await caller.read(`/uploads/${id}`);
    if (status.state === "done") return status;
    if (status.state !== "failed") continue;
    const { code, detail } = status.error!;
    findings.count("imports given up, with a reason");
    findings.require(/^import-(crashed|failed)$/.test(code), `A sound file was refused: ${detail}`);
    return status;
  }
  throw new Error(`Upload ${id} is stuck.`);
}
