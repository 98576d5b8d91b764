import { DataStore, Upload as TusUpload } from "@tus/server";
import { hookFailed } from "../hooks/upload-hooks.ts";
import { cancelUpload } from "./cancel.ts";
import type { Checksum } from "./checksum.ts";
import { appendChunk } from "./chunks.ts";
import { finishIfComplete, openUpload } from "./finish.ts";
import { hasExpired } from "./lifetimes.ts";
import type { GivenOptions } from "./options.ts";
import { uploadCancelled, uploadExpired } from "./problems.ts";
import { requireUpload, type StoredUpload } from "./records.ts";

/** Judges a new upload and its options, and writes its record. */
export type Creation = (
  file: { id: string; size: number },
  given: GivenOptions,
) => Promise<StoredUpload>;

interface TusRequest {
  create: Creation;
  query: GivenOptions;
  body: AsyncIterable<Uint8Array>;
  checksum: Checksum | undefined;
}

/**
 * Cartable's uploads as @tus/server sees them. A store serves one request, because the library
 * tells a store nothing about the caller or the headers.
 */
export class TusStore extends DataStore {
  override extensions = [
    "creation",
    "creation-with-upload",
    "termination",
    "expiration",
    "checksum",
  ];

  /** The upload as this request last saw it. */
  upload: StoredUpload | undefined;

  constructor(private readonly request: TusRequest) {
    super();
  }

  override async create(file: TusUpload): Promise<TusUpload> {
    const given = { ...this.request.query };
    for (const [name, value] of Object.entries(file.metadata ?? {})) given[name] = value ?? "";

    this.upload = await this.request.create({ id: file.id, size: file.size! }, given);
    // An empty file is complete already: no chunk will come.
    this.upload = await finishIfComplete(this.upload);
    return file;
  }

  override async getUpload(id: string): Promise<TusUpload> {
    const upload = await openUpload(id);
    if (upload.state === "cancelled") throw uploadCancelled();
    if (upload.error?.code === "hook-failed") throw hookFailed(upload.error.detail);
    if (hasExpired(upload, Date.now())) throw uploadExpired();
    this.upload = upload;

    // An option that came in the query may have a name that tus metadata cannot hold.
    const pairs = Object.entries(upload.given).filter(([name]) => /^[!-+\--~]+$/.test(name));
    const metadata = pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
    return new TusUpload({ id, size: upload.size, offset: upload.received.offset, metadata });
  }

  /** The library has called `create` or `getUpload` by now, and has checked the offset. */
  override async write(): Promise<number> {
    const upload = await appendChunk(this.upload!, this.request.body, this.request.checksum);
    this.upload = await finishIfComplete(upload);
    return this.upload.received.offset;
  }

  override async remove(id: string): Promise<void> {
    await cancelUpload(await requireUpload(id));
  }
}
