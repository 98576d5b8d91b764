import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import type { IncomingMessage } from "node:http";
import { unescape } from "node:querystring";
import { PassThrough, type Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import zlib from "node:zlib";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { fetchFailed, guardedGet, type RequestOptions } from "./request.ts";

/** How a body can be known again. */
export interface Fingerprint {
  sha256: string;
  etag?: string;
  lastModified?: string;
}

export interface Download extends Fingerprint {
  filename: string;
  size: number;
}

export interface DownloadOptions extends Omit<RequestOptions, "headers"> {
  /** The file that the body is written to. */
  path: string;
  maxBytes: number;
  /** Makes the request conditional. */
  known?: Fingerprint;
}

const decoders = new Map<string, () => Transform>([
  ["identity", () => new PassThrough()],
  ["gzip", zlib.createUnzip],
  ["x-gzip", zlib.createUnzip],
  ["deflate", zlib.createUnzip],
  ["br", zlib.createBrotliDecompress],
]);

const headersFor = (known?: Fingerprint): Record<string, string> => ({
  "user-agent": "Cartable",
  accept: "*/*",
  "accept-encoding": "gzip, br",
  ...(known?.etag && { "if-none-match": known.etag }),
  ...(known?.lastModified && { "if-modified-since": known.lastModified }),
});

/** Only a hint to the importers, which go by content too. */
function filenameOf(url: URL, { headers }: IncomingMessage): string {
  const given = /filename="?([^";]+)/i.exec(headers["content-disposition"] ?? "")?.[1];
  return given ?? (unescape(url.pathname.split("/").at(-1)!) || "feed");
}

const tooLarge = (maxBytes: number): Problem =>
  fetchFailed(
    "feed-too-large",
    `The file is larger than ${formatCount(maxBytes)} bytes. ` +
      "Follow a smaller one, or raise the setting CARTABLE_FEED_MAX_BYTES.",
  );

const limitedTo = (maxBytes: number, onPiece?: (piece: Buffer) => void) =>
  async function* (pieces: AsyncIterable<Buffer>) {
    let size = 0;
    for await (const piece of pieces) {
      size += piece.length;
      if (size > maxBytes) throw tooLarge(maxBytes);
      onPiece?.(piece);
      yield piece;
    }
  };

async function save(response: IncomingMessage, { path, maxBytes, signal }: DownloadOptions) {
  if (Number(response.headers["content-length"]) > maxBytes) throw tooLarge(maxBytes);
  const coding = response.headers["content-encoding"]?.toLowerCase() || "identity";
  const decoder = decoders.get(coding);
  if (!decoder) {
    const detail = `The server compresses the file as ${quote(coding)}, which Cartable cannot read.`;
    throw fetchFailed("feed-unreadable", detail);
  }

  const hash = createHash("sha256");
  const file = createWriteStream(path);
  const decoded = limitedTo(maxBytes, (piece) => hash.update(piece));
  await pipeline(response, limitedTo(maxBytes), decoder(), decoded, file, { signal });
  return { size: file.bytesWritten, sha256: hash.digest("hex") };
}

async function fetchBody(start: URL, options: DownloadOptions): Promise<Download | undefined> {
  const headers = headersFor(options.known);
  const { url, response } = await guardedGet(start, { ...options, headers });
  try {
    const { statusCode, headers: answer } = response;
    if (statusCode === 304 && options.known) return undefined;
    if (statusCode !== 200 && statusCode !== 203) {
      const detail = `${url.host} answers with the status ${statusCode!}. Check the feed's address.`;
      throw fetchFailed("feed-http-error", detail);
    }
    const validators = { etag: answer.etag, lastModified: answer["last-modified"] };
    return {
      ...(await save(response, options)),
      ...validators,
      filename: filenameOf(url, response),
    };
  } finally {
    response.destroy();
  }
}

/** Gives only an error's code, because its message may quote the address. */
function explain(error: unknown, { host }: URL, signal: AbortSignal): Problem {
  if (error instanceof Problem) return error;
  if (signal.aborted) {
    return fetchFailed("feed-timeout", `${host} did not send the whole file in the time allowed.`);
  }
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? "no cause given";
  if (/^(Z_|ERR__?(BROTLI|ERROR))/.test(code)) {
    return fetchFailed("feed-unreadable", `${host} sends a damaged compressed file (${code}).`);
  }
  const detail = `The file could not be fetched from ${host} (${code}). Check the feed's address.`;
  return fetchFailed("feed-unreachable", detail);
}

/**
 * Fetches a feed's body into a file. Undefined means that the server says it has not changed.
 * Every failure is a `Problem` that is safe to show and to log.
 */
export function download(url: URL, options: DownloadOptions): Promise<Download | undefined> {
  return fetchBody(url, options).catch((error: unknown) => {
    throw explain(error, url, options.signal);
  });
}
