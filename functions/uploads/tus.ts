import type { HttpRequest } from "@azure/functions";
import { Server, type Locker } from "@tus/server";
import { StoppedByHook } from "../hooks/upload-hooks.ts";
import type { Method, Reply } from "../http/route.ts";
import { randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { cancelUpload } from "./cancel.ts";
import { checksumAlgorithms, parseChecksum } from "./checksum.ts";
import { awaitsBytes, expiryOf } from "./lifetimes.ts";
import { maxUploadBytes } from "./limits.ts";
import { RequestBody } from "./request-body.ts";
import { invalidHeader, translateTusError } from "./tus-errors.ts";
import { checkProtocol, isTusHeader } from "./tus-headers.ts";
import { TusStore, type Creation } from "./tus-store.ts";

export interface TusCall {
  method: Method;
  /** Absent for creation and discovery. */
  id?: string;
  request: HttpRequest;
  urlOf: (id: string) => string;
  create: Creation;
}

// A lock in one process would not stop another instance. ETags settle races instead.
const noLocks: Locker = {
  newLock: () => ({ lock: () => Promise.resolve(), unlock: () => Promise.resolve() }),
};

/** Without the body, which the store reads itself: the library's chain of streams is slow. */
function toWebRequest({ method, request }: TusCall): Request {
  // Some clients send Upload-Metadata even when they have none.
  const headers = [...request.headers].filter(
    ([name, value]) => value !== "" && (isTusHeader(name) || name.startsWith("content-")),
  );
  return new Request(request.url, { method, headers });
}

async function runLibrary(call: TusCall, store: TusStore): Promise<Response> {
  let failure: { error: unknown } | undefined;
  const server = new Server({
    path: "/api/uploads",
    datastore: store,
    locker: noLocks,
    maxSize: maxUploadBytes(),
    namingFunction: () => randomId(),
    generateUrl: (_request, { id }) => call.urlOf(id),
    getFileIdFromRequest: () => call.id,
    onResponseError: (_request, error) => void (failure = { error }),
  });

  const response = await server.handleWeb(toWebRequest(call));
  if (failure) throw translateTusError(failure.error, store.upload);
  if (response.ok) return response;
  // The library refuses malformed headers without raising an error, in a text that names them.
  const refusal = (await response.text()).trim();
  throw invalidHeader(`${refusal}. Send the header in the form that tus 1.0 gives.`);
}

/** Answers one request of the tus protocol. */
export async function serveTus(call: TusCall): Promise<Reply> {
  const { method, request, create } = call;
  checkProtocol(method, request.headers);
  const store = new TusStore({
    create,
    query: Object.fromEntries(request.query),
    body: new RequestBody(request),
    checksum: parseChecksum(request.headers.get("upload-checksum")),
  });

  const response = await runLibrary(call, store).catch(async (error: unknown) => {
    // A refused creation tells the client no address, so nobody could resume or cancel it.
    if (method === "POST" && store.upload && !(error instanceof StoppedByHook)) {
      await cancelUpload(store.upload).catch((cause: unknown) =>
        logError("upload-not-cancelled", cause),
      );
    }
    throw error;
  });

  // The library's CORS headers are left out: the host answers for those.
  const headers = Object.fromEntries([...response.headers].filter(([name]) => isTusHeader(name)));
  if (method === "OPTIONS") headers["tus-checksum-algorithm"] = checksumAlgorithms.join(",");
  // The library counts expiry from the creation. Here every chunk puts it off.
  if (store.upload && awaitsBytes(store.upload)) {
    headers["upload-expires"] = new Date(expiryOf(store.upload)).toUTCString();
  }
  return { status: response.status, headers };
}
