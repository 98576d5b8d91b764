import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { withBlocksSorted } from "./blob-rules.ts";
import {
  forward,
  refusal,
  services,
  type Service,
  type StorageAnswer,
  type StorageRequest,
} from "./exchange.ts";
import type { Fault, FaultPlan } from "./faults.ts";
import { dropOwnToken, emptyPage, shortenPage } from "./pages.ts";
import { AzureRules } from "./rules.ts";

/** Stands between the function app and Azurite, and makes it as strict and as fickle as Azure. */
export class StorageProxy {
  readonly rules = new AzureRules();
  readonly injected: Partial<Record<Fault, number>> = {};
  /** Sees each request, and chooses its fault. */
  plan: FaultPlan | undefined;
  readonly #servers = new Map<Service, Server>();

  /** @param azurite Gives its connection string, which is not known before it has started. */
  private constructor(private readonly azurite: () => string) {}

  static async start(azurite: () => string): Promise<StorageProxy> {
    const proxy = new StorageProxy(azurite);
    for (const service of services) {
      const server = createServer({ keepAliveTimeout: 3_600_000 }, (incoming, response) => {
        // The caller was killed, or Azurite has stopped.
        proxy.#serve(service, incoming, response).catch(() => response.destroy());
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      proxy.#servers.set(service, server);
    }
    return proxy;
  }

  get ports(): Record<string, number> {
    const portOf = (server: Server) => (server.address() as AddressInfo).port;
    return Object.fromEntries([...this.#servers].map(([name, server]) => [name, portOf(server)]));
  }

  /** The settings with which `cartable start` sends its function processes through the proxy. */
  get env() {
    const preload = new URL("preload.js", import.meta.url).href;
    return { NODE_OPTIONS: `--import ${preload}`, STORAGE_PROXY_PORTS: JSON.stringify(this.ports) };
  }

  stop(): void {
    for (const server of this.#servers.values()) server.close().closeAllConnections();
  }

  async #serve(service: Service, incoming: IncomingMessage, response: ServerResponse) {
    const { method = "", url = "", headers } = incoming;
    const body = await buffer(incoming);
    const request = { service, method, url: new URL(url, "http://proxy"), headers, body };
    const fault = this.plan?.(request);
    if (fault) this.injected[fault] = (this.injected[fault] ?? 0) + 1;
    if (fault === "stall") return;

    const answer = fault === "drop" ? undefined : await this.#answer(request, fault);
    if (!answer || fault === "lose-reply") {
      response.destroy();
    } else if (fault === "cut") {
      const half = answer.body.subarray(0, answer.body.length / 2);
      response.writeHead(answer.status, answer.headers).write(half, () => response.destroy());
    } else {
      response.writeHead(answer.status, answer.headers).end(answer.body);
    }
  }

  async #answer(request: StorageRequest, fault: Fault | undefined): Promise<StorageAnswer> {
    const { service } = request;
    if (fault === "throttle") return refusal(service, 503, "ServerBusy", "The server is busy.");
    if (fault === "empty-page") return emptyPage(request);
    const refused = await this.rules.refusalOf(request, this.azurite());
    if (refused) return refused;

    dropOwnToken(request);
    if (fault === "short-page") shortenPage(request);
    const answer = withBlocksSorted(request, await forward(this.azurite(), request));
    if (fault === "time-out") return refusal(service, 500, "OperationTimedOut", "It timed out.");
    // Azure documents 412 for `If-None-Match: *`, where Azurite gives 409.
    return answer.headers["x-ms-error-code"] === "BlobAlreadyExists"
      ? refusal(service, 412, "ConditionNotMet", "The blob exists.")
      : answer;
  }
}
