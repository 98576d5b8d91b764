// Azurite takes another port at each start, so downloads go through the one origin instead.
import {
  request as sendRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import { pipeline } from "node:stream";
import { sendProblem } from "./problem.ts";

export const blobPath = "/blobs";

// Not `authorization`: a client that was redirected here on the same origin still sends its
// bearer token, which storage would try in place of the signature.
const requestHeaders = ["range", "if-range", "if-none-match", "if-modified-since"];
const answerHeaders = [
  "accept-ranges",
  "cache-control",
  "content-disposition",
  "content-length",
  "content-range",
  "content-type",
  "etag",
  "last-modified",
];

/** Blobs hold what users uploaded, and here they share an origin with the site. */
const fixedHeaders = {
  "access-control-allow-origin": "*",
  "access-control-expose-headers": "*",
  "x-content-type-options": "nosniff",
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox",
};

const pick = (headers: IncomingHttpHeaders, names: string[]) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => names.includes(name)));

/** Passes signed reads of blobs on to Azurite, which checks the signature. */
export class BlobProxy {
  readonly #endpoint: string;

  constructor(connectionString: string) {
    this.#endpoint = /BlobEndpoint=([^;]+)/.exec(connectionString)![1]!;
  }

  /** Returns false for a request that is not for a blob. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    if (!request.url?.startsWith(`${blobPath}/`)) return false;
    for (const [name, value] of Object.entries(fixedHeaders)) response.setHeader(name, value);

    const target = new URL(this.#endpoint + request.url.slice(blobPath.length));
    if (request.method === "OPTIONS") {
      response.writeHead(204, { "access-control-allow-headers": "authorization, *" }).end();
    } else if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("allow", "GET, HEAD");
      sendProblem(response, 405, "method-not-allowed", "A download takes only GET and HEAD.");
    } else if (!target.searchParams.has("sig")) {
      sendProblem(response, 403, "link-not-signed", "Ask the API for a link to this download.");
    } else {
      relay(target, request, response);
    }
    return true;
  }
}

function relay(target: URL, request: IncomingMessage, response: ServerResponse): void {
  const headers = pick(request.headers, requestHeaders);
  const upstream = sendRequest(target, { method: request.method, headers }, (answer) => {
    response.writeHead(answer.statusCode!, pick(answer.headers, answerHeaders));
    // A failure on either side closes both, and there is nobody left to tell.
    pipeline(answer, response, () => undefined);
  });
  upstream.on("error", () => {
    if (response.headersSent) response.destroy();
    else sendProblem(response, 502, "storage-unavailable", "Azurite is not answering.");
  });
  response.on("close", () => {
    if (!response.writableFinished) upstream.destroy();
  });
  upstream.end();
}
