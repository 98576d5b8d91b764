import {
  request as sendRequest,
  type ClientRequest,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { sendProblem } from "../problem.ts";
import { refuseLargeBody } from "./http-rules.ts";
import type { InstancePool } from "./instance-pool.ts";
import type { Instance } from "./instance.ts";

/** Azure's load balancer gives up on a request that has been silent for this long. */
const silenceLimitMs = 230_000;
const exitNoticeMs = 250;
const maxTries = 3;

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  maxRequestBytes: number;
}

/** Streams a request to the instance whose turn it is, and its answer back. */
export function forward(exchange: Exchange, pool: InstancePool, tries = 1): void {
  const { request, response } = exchange;
  const onLost = () => {
    // A write may have taken effect before its process died, so only the caller may repeat it.
    const isRead = request.method === "GET" || request.method === "HEAD";
    if (isRead && !hasBody(request) && tries < maxTries) forward(exchange, pool, tries + 1);
    else sendProblem(response, 502, "instance-lost", "The function process ended. Try again.");
  };

  const instance = pool.next();
  if (instance) {
    send(exchange, instance, onLost);
    return;
  }
  void pool.nextWhenReady().then((replacement) => {
    if (response.destroyed) return;
    if (replacement) send(exchange, replacement, onLost);
    else sendProblem(response, 503, "no-instance", "No function process runs. See the terminal.");
  });
}

function send(exchange: Exchange, { agent, port, exited }: Instance, onLost: () => void): void {
  const { request, response } = exchange;
  const upstream = sendRequest({
    agent,
    host: "127.0.0.1",
    port,
    method: request.method,
    path: request.url,
    headers: forwardedHeaders(request),
    timeout: silenceLimitMs,
  });

  let answered = false;
  upstream.on("response", (answer) => {
    const { headers } = answer;
    delete headers.connection;
    delete headers["transfer-encoding"];
    delete headers["x-ms-invocation-id"];
    response.writeHead(answer.statusCode!, headers);
    answer.on("error", () => response.destroy());
    answer.on("end", () => (answered = true));
    answer.pipe(response);
  });
  upstream.on("timeout", () => {
    sendProblem(response, 504, "timeout", "The function did not answer within 230 seconds.");
    upstream.destroy();
  });
  upstream.on("error", () => {
    if (response.headersSent || response.destroyed) return;
    // A dying process drops its connections before its exit is seen, and must not be tried again.
    void Promise.race([exited, sleep(exitNoticeMs)]).then(() => {
      if (!response.headersSent && !response.destroyed) onLost();
    });
  });
  response.on("close", () => {
    if (answered && upstream.writableEnded) return;
    // The caller left, or got its answer early. In that case, discard the rest of its body: a
    // client that is still sending would otherwise never read the answer.
    request.unpipe(upstream).resume();
    upstream.destroy();
  });

  if (hasBody(request)) sendBody(exchange, upstream);
  else upstream.end();
}

function sendBody({ request, response, maxRequestBytes }: Exchange, upstream: ClientRequest): void {
  let bytes = 0;
  request.on("data", function count(chunk: Buffer) {
    bytes += chunk.length;
    if (!refuseLargeBody(bytes, maxRequestBytes, response)) return;
    request.off("data", count);
    upstream.destroy();
  });
  request.pipe(upstream);
}

function hasBody({ headers }: IncomingMessage): boolean {
  return headers["transfer-encoding"] !== undefined || Number(headers["content-length"]) > 0;
}

function forwardedHeaders({ headers, socket }: IncomingMessage) {
  const forwarded = {
    ...headers,
    "x-forwarded-host": headers.host ?? "127.0.0.1",
    "x-forwarded-proto": "http",
    "x-forwarded-for": socket.remoteAddress ?? "127.0.0.1",
  };
  delete forwarded.connection;
  delete forwarded.upgrade;
  delete forwarded.expect;
  return forwarded;
}
