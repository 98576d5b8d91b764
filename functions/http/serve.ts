import type { HttpRequest, HttpResponseInit } from "@azure/functions";
import { Problem } from "#shared/problem.ts";
import { authenticate, type Credentials } from "../access/callers.ts";
import { hasRoleEverywhere } from "../access/rules.ts";
import { transactionCount } from "../runtime/invocation.ts";
import { cacheControl, isFresh } from "./caching.ts";
import { compress } from "./compression.ts";
import { problemReply } from "./problems.ts";
import type { Reply } from "./route.ts";
import type { Router } from "./router.ts";
import { runRoute } from "./run.ts";

// The host's CORS policy exposes no header, so every answer lists them itself.
const EXPOSED_HEADERS = [
  "Content-Disposition",
  "ETag",
  "Location",
  "Retry-After",
  "Tus-Checksum-Algorithm",
  "Tus-Extension",
  "Tus-Max-Size",
  "Tus-Resumable",
  "Tus-Version",
  "Upload-Expires",
  "Upload-Length",
  "Upload-Metadata",
  "Upload-Offset",
  "X-Request-Id",
].join(", ");

function unrouted(request: HttpRequest, pathname: string, allowed: string[]): Reply {
  if (allowed.length === 0) {
    const detail = `There is no route ${pathname}. /api/openapi.json lists them all.`;
    return problemReply(new Problem(404, "route-not-found", detail));
  }
  const allow = allowed.join(", ");
  const detail = `${pathname} does not take ${request.method}. It takes ${allow}.`;
  const reply = problemReply(new Problem(405, "method-not-allowed", detail));
  return { ...reply, headers: { ...reply.headers, allow } };
}

async function dispatch(
  router: Router,
  request: HttpRequest,
  credentials: Credentials,
): Promise<Reply> {
  const { pathname } = new URL(request.url);
  const found = router.find(request.method, pathname);
  if (!found.route) return unrouted(request, pathname, found.allowed);
  const reply = await runRoute(found.route, request, found.parameters, credentials);
  const etag = reply.headers?.etag;
  if (found.route.method === "GET" && etag && isFresh(request, etag)) {
    return { status: 304, headers: { etag } };
  }
  return { status: found.route.response.status, ...reply };
}

/** Answers one request to the API. */
export async function serve(
  router: Router,
  request: HttpRequest,
  requestId: string,
): Promise<HttpResponseInit> {
  const signingIn = authenticate(request.headers.get("authorization"));
  const reply = await signingIn
    .then((credentials) => dispatch(router, request, credentials))
    .catch(problemReply);
  const caller = await signingIn.then(
    ({ caller }) => caller,
    () => null,
  );
  const status = reply.status!;

  const headers = new Headers(reply.headers);
  headers.set("cache-control", cacheControl(request, status, headers.has("etag")));
  // The host adds its CORS header only for some origins, so a cache must keep them apart.
  headers.set("vary", "Authorization, Accept-Encoding, Origin");
  headers.set("access-control-expose-headers", EXPOSED_HEADERS);
  headers.set("x-content-type-options", "nosniff");
  headers.set("x-request-id", requestId);
  // For others, the count could tell a private workbook from a missing one.
  if (hasRoleEverywhere(caller)) headers.set("x-storage-transactions", String(transactionCount()));

  const plain = reply.json === undefined ? reply.body : Buffer.from(JSON.stringify(reply.json));
  if (!plain) return { status, headers };
  if (!headers.has("content-type")) headers.set("content-type", "application/json");

  const { body, coding } = await compress(plain, request.headers.get("accept-encoding"));
  if (coding) headers.set("content-encoding", coding);
  headers.set("content-length", String(body.length));
  return { status, headers, body: request.method === "HEAD" ? undefined : body };
}
