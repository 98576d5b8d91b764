import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { extname } from "node:path";
import { lookup } from "mrmime";
import { errorMessage } from "../errors.ts";
import { sendProblem } from "../problem.ts";
import { connectedOrigins, withConnections } from "./connections.ts";
import { SiteFiles, type Encoding, type SiteFile } from "./site-files.ts";
import { findFallback, findRoute, headersFor, type SiteConfig } from "./site-rules.ts";

const configPath = "/staticwebapp.config.json";
const compressible = /^text\/|json|javascript|xml|wasm/;

/** Serves a built site as Azure Static Web Apps would, by its `staticwebapp.config.json`. */
export function staticSite(folder: string, env = process.env): RequestListener {
  const files = new SiteFiles(folder);
  const origins = connectedOrigins(env);
  return (request, response) => {
    serve(files, origins, request, response).catch((error: unknown) => {
      sendProblem(response, 500, "site-failed", errorMessage(error));
    });
  };
}

async function serve(
  files: SiteFiles,
  origins: string[],
  request: IncomingMessage,
  response: ServerResponse,
) {
  const method = request.method!;
  const path = decodePath(request.url!);
  const configFile = await files.find(configPath);
  const configText = withConnections(configFile?.content.toString() ?? "{}", origins);
  const config = JSON.parse(configText) as SiteConfig;
  const route = findRoute(config, method, path);
  const answerWithoutFile = (status: number, headers = {}) => {
    response.writeHead(status, { ...headersFor(config), ...headers }).end();
  };

  if (method !== "GET" && method !== "HEAD") {
    answerWithoutFile(405, { allow: "GET, HEAD" });
    return;
  }
  if (route?.redirect) {
    answerWithoutFile(route.statusCode ?? 302, { location: route.redirect });
    return;
  }
  if (route?.statusCode && !route.rewrite) {
    answerWithoutFile(route.statusCode);
    return;
  }

  const found = await files.find(route?.rewrite ?? path);
  const fallback = found ? undefined : findFallback(config, path);
  const file = fallback ? await files.find(fallback) : found;
  if (!file || file.path === configFile?.path) {
    answerWithoutFile(404);
    return;
  }

  // Static Web Apps documents that route rules do not apply to the fallback page.
  const headers = {
    "content-type": contentType(config, file),
    ...headersFor(config, found && route),
  };
  response.statusCode = route?.statusCode ?? 200;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  await sendFile(file, request, response);
}

async function sendFile(file: SiteFile, request: IncomingMessage, response: ServerResponse) {
  response.setHeader("etag", file.etag).setHeader("vary", "Accept-Encoding");
  if (request.headers["if-none-match"]?.includes(file.etag)) {
    response.writeHead(304).end();
    return;
  }
  const worthCompressing = compressible.test(String(response.getHeader("content-type")));
  const encoding = worthCompressing ? acceptedEncoding(request) : undefined;
  const body = encoding ? await file.compressed(encoding) : file.content;
  if (encoding) response.setHeader("content-encoding", encoding);
  response.setHeader("content-length", body.length).end(body);
}

function acceptedEncoding({ headers }: IncomingMessage): Encoding | undefined {
  const accepted = (headers["accept-encoding"] ?? "")
    .split(",")
    .filter((offer) => !/;\s*q=0(\.0*)?\s*$/.test(offer))
    .map((offer) => offer.split(";")[0]!.trim());
  return (["br", "gzip"] as const).find((encoding) => accepted.includes(encoding));
}

function contentType(config: SiteConfig, { path }: SiteFile): string {
  return config.mimeTypes?.[extname(path)] ?? lookup(path) ?? "application/octet-stream";
}

function decodePath(url: string): string {
  const path = url.split("?", 1)[0]!;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
