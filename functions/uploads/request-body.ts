import { WritableStream } from "node:stream/web";
import type { HttpRequest } from "@azure/functions";

/** The bytes of a request. A dropped connection ends them early, without an error. */
export class RequestBody implements AsyncIterable<Uint8Array> {
  /** Known once the bytes have been read to their end. */
  wasCutShort = false;

  constructor(private readonly request: HttpRequest) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    const { body, headers } = this.request;
    const pieces = (body?.values({ preventCancel: true }) ?? []) as AsyncIterable<Uint8Array>;
    let size = 0;
    try {
      for await (const piece of pieces) {
        size += piece.length;
        yield piece;
      }
      // The host stands between us and the client, and may pass a broken body on as a short one.
      this.wasCutShort = size < Number(headers.get("content-length"));
    } catch {
      this.wasCutShort = true;
    } finally {
      // The host uses its connection again, and a half-read body would block the next request.
      body?.pipeTo(new WritableStream()).catch(() => undefined);
    }
  }
}
