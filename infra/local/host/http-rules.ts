// What Azure's front end and the Functions host decide before any function sees a request.
import type { IncomingMessage, ServerResponse } from "node:http";
import { sendProblem } from "../problem.ts";
import type { HostSettings } from "./host-settings.ts";

const maxUrlLength = 8_192;
const maxQueryLength = 4_096;

/** Returns whether the request is answered already, by a preflight reply or a refusal. */
export function applyHttpRules(
  request: IncomingMessage,
  response: ServerResponse,
  { maxRequestBytes, allowedOrigins }: HostSettings,
): boolean {
  return (
    applyCors(request, response, allowedOrigins) ||
    refuseLongUrl(request.url!, response) ||
    refuseLargeBody(Number(request.headers["content-length"]), maxRequestBytes, response)
  );
}

/** Another origin is answered without the headers, and so its browser keeps the answer from it. */
function applyCors(
  { method, headers }: IncomingMessage,
  response: ServerResponse,
  allowedOrigins: string[],
): boolean {
  if (headers.origin === undefined) return false;
  const allowed = allowedOrigins.find((origin) => origin === "*" || origin === headers.origin);
  if (allowed) response.setHeader("access-control-allow-origin", allowed);

  const wantedMethod = headers["access-control-request-method"];
  if (method !== "OPTIONS" || wantedMethod === undefined) return false;
  const wantedHeaders = headers["access-control-request-headers"];
  if (allowed) response.setHeader("access-control-allow-methods", wantedMethod);
  if (allowed && wantedHeaders) response.setHeader("access-control-allow-headers", wantedHeaders);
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
