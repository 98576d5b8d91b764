import { randomId } from "../runtime/ids.ts";
import { concludeUpload } from "./conclude.ts";
import { announceUpload, endingBy, newUpload } from "./create.ts";
import { finishIfComplete } from "./finish.ts";
import type { UploadOptions } from "./options.ts";
import { isRefusal } from "./problems.ts";
import { insertUpload, readUpload, type StoredUpload } from "./records.ts";
import { storeStream } from "./store-stream.ts";

type Passed = "workbook" | "filename" | "sheet" | "mode" | "key" | "choices" | "inbox";

export interface IngestOptions extends Pick<UploadOptions, Passed> {
  /** By default `feed`. */
  origin?: "inbox" | "feed";
  /** The name that history shows. By default the origin. */
  by?: string;
  /** The ISO time of the file. By default now. */
  asOf?: string;
  /** Calls with one id make one upload. By default a new id. */
  id?: string;
  /** In bytes, where it is known beforehand. */
  size?: number;
}

/** Nobody awaits an answer from the inbox, so a refusal is kept where the site will show it. */
async function recordRefusal(id: string, options: UploadOptions, size: number, error: unknown) {
  await announceUpload(id, options.workbook);
  const refused = { ...newUpload({ ...options, id, size }), ...endingBy(error) };
  return concludeUpload(await insertUpload({ ...refused, isConcluded: true }));
}

/**
 * Makes an automatic upload of a stream, and queues its import. An error of the stream is thrown
 * on, and leaves no upload. So is the refusal of a feed's file by a limit or a hook.
 */
export async function ingest(
  source: AsyncIterable<Uint8Array>,
  given: IngestOptions,
): Promise<StoredUpload> {
  const { id = randomId(), size = null, origin = "feed", by = origin, ...passed } = given;
  const asOf = given.asOf ?? new Date().toISOString();
  const options = { ...passed, origin, by, asOf, caller: null, given: {}, fields: {} };
  const isIdShared = given.id !== undefined;

  const earlier = isIdShared ? await readUpload(id) : undefined;
  if (earlier) return finishIfComplete(earlier);

  const upload = await storeStream({ id, isIdShared, size, bytes: source }, options).catch(
    (error: unknown) => {
      if (origin !== "inbox" || !isRefusal(error)) throw error;
      return recordRefusal(id, options, size ?? 0, error);
    },
  );
  return finishIfComplete(upload);
}
