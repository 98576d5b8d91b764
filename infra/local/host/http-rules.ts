// What Azure's front end and the Functions host decide before any function sees a request.
import type { IncomingMessage, ServerResponse } from "node:http";
import { sendProblem } from "../problem.ts";

const maxUrlLength = 8_192;
const maxQueryLength = 4_096;

/** Returns whether the request is answered already, by a preflight reply or a refusal. */
export function applyHttpRules(
  request: IncomingMessage,
  response: ServerResponse,
  maxRequestBytes: number,
): boolean {
  return (
    applyCors(request, response) ||
    refuseLongUrl(request.url!, response) ||
    refuseLargeBody(Number(request.headers["content-length"]), maxRequestBytes, response)
  );
}

/** Any origin is allowed: callers prove who they are with a token, never with a cookie. */
function applyCors({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
  if (headers.origin === undefined) return false;
  response.setHeader("access-control-allow-origin", "*");

  const wantedMethod = headers["access-control-request-method"];
  if (method !== "OPTIONS" || wantedMethod === undefined) return false;
  response.setHeader("access-control-allow-methods", wantedMethod);
  const wantedHeaders = headers["access-control-request-headers"];
  if (wantedHeaders) response.setHeader("access-control-allow-headers", wantedHeaders);
  response.writeHead(204).end();
  return true;
}

function refuseLongUrl(url: string, response: ServerResponse): boolean {
  const queryLength = url.includes("?") ? url.length - url.indexOf("?") - 1 : 0;
  if (url.length <= maxUrlLength && queryLength <= maxQueryLength) return false;
  const detail =
    `Azure Functions limits a URL to ${maxUrlLength.toLocaleString("en")} characters ` +
    `and its query to ${maxQueryLength.toLocaleString("en")}. Shorten the filter or the query.`;
  sendProblem(response, 414, "url-too-long", detail);
  return true;
}

export function refuseLargeBody(bytes: number, limit: number, response: ServerResponse): boolean {
  if (!(bytes > limit)) return false;
  const detail =
    `Azure Functions limits a request to ${limit.toLocaleString("en")} bytes. ` +
    "Send a larger file in chunks, through /api/uploads.";
  sendProblem(response, 413, "request-too-large", detail);
  return true;
}
