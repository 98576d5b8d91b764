import { createHash, type Hash } from "node:crypto";
import type { HttpRequest } from "@azure/functions";
import { Problem } from "#shared/problem.ts";
import type { Identity } from "../access/callers.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { keyReused } from "../workbooks/receipts.ts";
import { finishIfComplete } from "./finish.ts";
import { withinSizeLimit } from "./limits.ts";
import { resolveOptions, type GivenOptions } from "./options.ts";
import { readUpload, type StoredUpload } from "./records.ts";
import { RequestBody } from "./request-body.ts";
import { storeStream } from "./store-stream.ts";

export function refuseForm({ headers }: HttpRequest): void {
  if (/^multipart\//i.test(headers.get("content-type") ?? "")) {
    throw new Problem(
      415,
      "unsupported-media-type",
      "Send the file itself as the body, not a form. With curl, use --data-binary @FILE.",
    );
  }
}

export function declaredSize({ headers }: HttpRequest): number | null {
  const length = headers.get("content-length");
  return length === null ? null : Number(length);
}

export async function* wholeBody(request: HttpRequest, hash?: Hash): AsyncGenerator<Uint8Array> {
  const body = new RequestBody(request);
  for await (const piece of body) {
    hash?.update(piece);
    yield piece;
  }
  if (body.wasCutShort) {
    throw new Problem(
      400,
      "incomplete-body",
      "The connection ended before the whole file had arrived. Send it again, or use tus.",
    );
  }
}

/** A hash of the options, in any order, to which the bytes are then added. */
function startFingerprint(given: GivenOptions): Hash {
  const pairs = Object.entries(given).sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash("sha256").update(JSON.stringify(pairs));
}

interface Sending {
  id: string;
  request: HttpRequest;
  caller: Identity;
  given: GivenOptions;
}

async function store({ id, request, caller, given }: Sending, hash?: Hash): Promise<StoredUpload> {
  const file = {
    id,
    isIdShared: hash !== undefined,
    size: declaredSize(request),
    bytes: wholeBody(request, hash),
    fingerprint: hash && (() => hash.copy().digest("base64")),
  };
  return storeStream(file, await resolveOptions(caller, given));
}

/** The key decides the id, so of two requests with one key only one can insert the record. */
async function storeOnce(sending: Sending): Promise<StoredUpload> {
  const hash = startFingerprint(sending.given);
  const earlier = await readUpload(sending.id);
  if (earlier) {
    // The sender may have lost their role since.
    await resolveOptions(sending.caller, sending.given);
    for await (const piece of withinSizeLimit(wholeBody(sending.request))) hash.update(piece);
  }
  const upload = earlier ?? (await store(sending, hash));
  if (upload.fingerprint === hash.digest("base64")) return upload;
  throw keyReused();
}

/** Takes a file that is the body of one request, and queues its import. */
export async function receiveFile(request: HttpRequest, caller: Identity): Promise<StoredUpload> {
  refuseForm(request);
  const sending = { request, caller, given: Object.fromEntries(request.query) };
  const key = request.headers.get("idempotency-key");
  const upload = key
    ? await storeOnce({ ...sending, id: derivedId(["file", caller.id, key]) })
    : await store({ ...sending, id: randomId() });
  return finishIfComplete(upload);
}
