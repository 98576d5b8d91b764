import type { NameTaken } from "#shared/api/files.ts";
import type { ImportChoices } from "#shared/api/import-choices.ts";
import type { RefreshMode } from "#shared/api/refresh.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { uploadPath, type ApiClient } from "./client.ts";
import { pauseBeforePoll, withRetries } from "./waiting.ts";

/** A `File` or a `Blob` will do, as will anything else that gives ranges of its bytes. */
export interface UploadSource {
  readonly name?: string;
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

export interface UploadProgress {
  /** Keep it, to `resume` after a crash. */
  id: string;
  stage: "sending" | "importing";
  /** Of this stage, from 0 to 1. */
  progress: number;
}

export interface TransferOptions {
  /** The id of an earlier upload of this same file. Where that has gone, a new one begins. */
  resume?: string;
  /** The bytes in one request, which must be sent within 230 seconds. By default 4 MiB. */
  chunkSize?: number;
  onProgress?: (progress: UploadProgress) => void;
  /** Stops sending or waiting. The upload stays, and can be resumed. */
  signal?: AbortSignal;
}

export interface UploadOptions extends TransferOptions {
  /** Names the sheet, and a new workbook. By default the file's own. */
  filename?: string;
  /** Absent, a new workbook is made. */
  workbook?: string;
  /** The id or name of the sheet to refresh or to create. */
  sheet?: string;
  mode?: RefreshMode;
  /** The id or header of the column that identifies a row. */
  key?: string;
  choices?: ImportChoices;
  /** Stops in the state `waiting`, until approved. */
  preview?: boolean;
  nameTaken?: NameTaken;
  /** Handed to the site's hooks. */
  fields?: Record<string, string>;
}

const CHUNK_BYTES = 4 * 1024 * 1024;
const TUS = { "Tus-Resumable": "1.0.0" };

const base64 = (text: string): string =>
  btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));

function metadataOf(file: UploadSource, options: UploadOptions): string {
  const { filename = file.name, workbook, sheet, mode, key, preview, nameTaken, fields } = options;
  const choices = options.choices && JSON.stringify(options.choices);
  const known = { filename, workbook, sheet, mode, key, choices, preview, nameTaken };
  const unfit = Object.keys(fields ?? {}).find((name) => name in known || !/^[\w.-]+$/.test(name));
  if (unfit !== undefined) {
    const detail = `A field cannot be called "${unfit}". Use letters and digits, and no option's name.`;
    throw new Problem(422, "invalid-option", detail, { option: unfit });
  }
  return Object.entries({ ...fields, ...known })
    .flatMap(([name, value]) => (value ? `${name} ${base64(String(value))}` : []))
    .join(",");
}

async function begin(api: ApiClient, file: UploadSource, options: UploadOptions): Promise<string> {
  const metadata = metadataOf(file, options);
  const headers = {
    ...TUS,
    "Upload-Length": String(file.size),
    ...(metadata && { "Upload-Metadata": metadata }),
  };
  const response = await api.send("/uploads", { method: "POST", headers, signal: options.signal });
  return response.headers.get("Location")?.split("/").pop() ?? "";
}

async function findResumable(
  api: ApiClient,
  file: UploadSource,
  { resume, signal }: TransferOptions,
): Promise<UploadStatus | undefined> {
  if (resume === undefined) return undefined;
  try {
    const status = await api.upload(resume, signal);
    const isSpent = status.state === "failed" || status.state === "cancelled";
    return isSpent || status.size !== file.size ? undefined : status;
  } catch (error) {
    if (error instanceof Problem && [404, 410].includes(error.status)) return undefined;
    throw error;
  }
}

/** Resolves to the offset that the server has then. */
async function sendChunk(
  api: ApiClient,
  file: UploadSource,
  { id, offset }: Pick<UploadStatus, "id" | "offset">,
  { chunkSize = CHUNK_BYTES, signal }: TransferOptions,
): Promise<number> {
  const bytes = await file.slice(offset, Math.min(offset + chunkSize, file.size)).arrayBuffer();
  if (bytes.byteLength === 0) throw new RangeError("The file gave no bytes. Has it been changed?");
  const headers = {
    ...TUS,
    "Content-Type": "application/offset+octet-stream",
    "Upload-Offset": String(offset),
  };
  try {
    const body = new Blob([bytes]);
    const response = await api.send(uploadPath(id), { method: "PATCH", headers, body, signal });
    return Number(response.headers.get("Upload-Offset"));
  } catch (error) {
    // An earlier try, whose answer was lost, has brought some or all of the chunk.
    if (!(error instanceof Problem && error.code === "wrong-offset")) throw error;
    return Number(error.extra.offset);
  }
}

/** Resolves once an upload is `done` or `waiting`, and rejects where it has failed. */
export async function awaitImport(
  api: ApiClient,
  id: string,
  { onProgress, signal }: TransferOptions = {},
): Promise<UploadStatus> {
  for (let polls = 0; ; polls++) {
    const upload = await withRetries(() => api.upload(id, signal), signal);
    if (upload.state === "done" || upload.state === "waiting") return upload;
    if (upload.state === "failed" || upload.state === "cancelled") {
      const { code = "upload-cancelled", detail = "The upload was cancelled." } =
        upload.error ?? {};
      throw new Problem(422, code, detail, { upload });
    }
    onProgress?.({ id, stage: "importing", progress: upload.progress ?? 0 });
    await pauseBeforePoll(polls, signal);
  }
}

/** Sends a file with tus, and waits for its import. */
export async function uploadFile(
  api: ApiClient,
  file: UploadSource,
  options: UploadOptions = {},
): Promise<UploadStatus> {
  const earlier = await findResumable(api, file, options);
  const id = earlier?.id ?? (await begin(api, file, options));
  let offset = earlier?.offset ?? 0;
  for (;;) {
    options.onProgress?.({ id, stage: "sending", progress: file.size ? offset / file.size : 1 });
    if (offset >= file.size) return awaitImport(api, id, options);
    const chunk = { id, offset };
    offset = await withRetries(() => sendChunk(api, file, chunk, options), options.signal);
  }
}
