import { Problem } from "#shared/problem.ts";
import { problemReply } from "../http/problems.ts";
import type { Method, Route } from "../http/route.ts";

const TUS_VERSION = "1.0.0";

export const CHUNK_MEDIA_TYPE = "application/offset+octet-stream";

const version = { "Tus-Resumable": "`1.0.0`." };
const checksum = {
  "Upload-Checksum": "`sha1`, `sha256` or `md5`, a space, and the body's digest in base64.",
};

/** The headers of each kind of request, for a route's description. */
export const tusHeaders = {
  version,
  creation: {
    ...version,
    "Upload-Length": "The file's size in bytes.",
    "Upload-Metadata": "Options as `name base64value`, separated by commas.",
    ...checksum,
  },
  chunk: {
    ...version,
    "Upload-Offset": "The number of bytes sent before this chunk.",
    ...checksum,
  },
};

export const isTusHeader = (name: string): boolean => /^(tus-|upload-|location$)/.test(name);

/** Makes the checks for which @tus/server would answer with another status than tus prescribes. */
export function checkProtocol(method: Method, headers: Headers): void {
  if (method !== "OPTIONS" && headers.get("tus-resumable") !== TUS_VERSION) {
    throw new Problem(
      412,
      "unsupported-tus-version",
      `Send the header Tus-Resumable: ${TUS_VERSION}, or post the whole file to /api/files.`,
    );
  }
  if (method === "PATCH" && headers.get("content-type") !== CHUNK_MEDIA_TYPE) {
    throw new Problem(415, "unsupported-media-type", `Send a chunk as ${CHUNK_MEDIA_TYPE}.`);
  }
}

/** tus wants its version on every answer, including those that refuse a caller before it runs. */
export const withTusVersion = (route: Route): Route => ({
  ...route,
  async around(answer) {
    const reply = await answer().catch(problemReply);
    const versions = { "tus-resumable": TUS_VERSION, "tus-version": TUS_VERSION };
    return { ...reply, headers: { ...reply.headers, ...versions } };
  },
});
