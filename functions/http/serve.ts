import type { HttpRequest, HttpResponseInit } from "@azure/functions";
import { Problem } from "#shared/problem.ts";
import { authenticate, type Credentials } from "../access/callers.ts";
import { hasRoleEverywhere } from "../access/rules.ts";
import { describeRun, transactionCount } from "../runtime/invocation.ts";
import { cacheControl, isFresh } from "./caching.ts";
import { compress } from "./compression.ts";
import { problemReply } from "./problems.ts";
import type { Reply, Route } from "./route.ts";
import type { Router } from "./router.ts";
import { runRoute } from "./run.ts";

// The host's CORS policy exposes no header, so every answer lists them itself.
const EXPOSED_HEADERS = [
  "Content-Disposition",
  "ETag",
  "Location",
  "OData-Version",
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
  "WWW-Authenticate",
  "X-Report-Pages",
  "X-Report-Warnings",
  "X-Request-Id",
].join(", ");

const SECURITY_HEADERS = {
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
  "referrer-policy": "no-referrer",
  "strict-transport-security": "max-age=31536000",
  "x-content-type-options": "nosniff",
};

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

/** Desktop programs can often send only a user name and a password. The password is then the token. */
async function credentialsOf(request: HttpRequest, route: Route): Promise<Credentials> {
  const header = request.headers.get("authorization");
  const basic = route.takesBasic && /^Basic +(.+)$/i.exec(header ?? "")?.[1];
  if (!basic) return authenticate(header);
  const pair = Buffer.from(basic, "base64").toString();
  const password = pair.slice(pair.indexOf(":") + 1);
  return { ...(await authenticate(`Bearer ${password}`)), isBasic: true };
}

/** Even a read that succeeds as a visitor's says that its token was of no use. */
function challenging(reply: Reply, { refusal, isBasic }: Credentials): Reply {
  if (!refusal) return reply;
  const challenge = isBasic ? 'Basic realm="Cartable"' : 'Bearer error="invalid_token"';
  return { ...reply, headers: { ...reply.headers, "www-authenticate": challenge } };
}

async function answer(
  request: HttpRequest,
  { route, parameters }: { route: Route; parameters: Record<string, string> },
  credentials: Credentials,
): Promise<Reply> {
  const reply = await runRoute(route, request, parameters, credentials);
  const etag = reply.headers?.etag;
  if (route.method === "GET" && etag && isFresh(request, etag)) {
    return { status: 304, headers: { etag } };
  }
  return { status: route.response.status, ...reply };
}

async function dispatch(
  router: Router,
  request: HttpRequest,
): Promise<{ reply: Reply; caller?: Credentials["caller"] }> {
  const { pathname } = new URL(request.url);
  const found = router.find(request.method, pathname);
  if (!found.route) return { reply: unrouted(request, pathname, found.allowed) };
  describeRun({ route: found.route.name, workbook: found.parameters.workbook });

  const credentials = await credentialsOf(request, found.route);
  const reply = await answer(request, found, credentials).catch(problemReply);
  return { reply: challenging(reply, credentials), caller: credentials.caller };
}

/** Answers one request to the API. */
export async function serve(
  router: Router,
  request: HttpRequest,
  requestId: string,
): Promise<HttpResponseInit> {
  const { reply, caller = null } = await dispatch(router, request).catch((error: unknown) => ({
    reply: problemReply(error),
    caller: null,
  }));
  const status = reply.status!;
  describeRun({ status });

  const headers = new Headers({ ...SECURITY_HEADERS, ...reply.headers });
  headers.set("cache-control", cacheControl(request, status, headers.has("etag")));
  // The host adds its CORS header only for some origins, so a cache must keep them apart.
  headers.set("vary", "Authorization, Accept-Encoding, Origin");
  headers.set("access-control-expose-headers", EXPOSED_HEADERS);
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
