import { orUnreachable } from "./problems.ts";

function filenameOf(disposition: string): string {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const plain = /filename="([^"]*)"/i.exec(disposition)?.[1] ?? "";
  try {
    return encoded === undefined ? plain : decodeURIComponent(encoded);
  } catch {
    return plain;
  }
}

/** A file on its way from the server. Its content can be read once, in one of these ways. */
export class Download implements AsyncIterable<Uint8Array> {
  /** The name that the server suggests. It is a user's text, and unsafe as a path. */
  readonly filename: string;
  readonly mediaType: string;
  /** In bytes, where the server has said. */
  readonly size: number | null;
  readonly #response: Response;

  constructor(response: Response) {
    const { headers } = response;
    const length = headers.has("Content-Encoding") ? null : headers.get("Content-Length");
    this.filename = filenameOf(headers.get("Content-Disposition") ?? "");
    this.mediaType = headers.get("Content-Type") ?? "application/octet-stream";
    this.size = length === null ? null : Number(length);
    this.#response = response;
  }

  text(): Promise<string> {
    return orUnreachable(this.#response.text());
  }

  blob(): Promise<Blob> {
    return orUnreachable(this.#response.blob());
  }

  async bytes(): Promise<Uint8Array> {
    return new Uint8Array(await orUnreachable(this.#response.arrayBuffer()));
  }

  /** A piece at a time, so that a file of any size can be saved. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    const body: ReadableStream<Uint8Array> | null = this.#response.body;
    if (!body) return;
    const reader = body.getReader();
    try {
      for (;;) {
        const piece = await orUnreachable(reader.read());
        if (piece.done) return;
        yield piece.value;
      }
    } finally {
      // Cancelling a stream that has failed repeats the failure, which is already on its way.
      await reader.cancel().catch(() => undefined);
    }
  }
}
