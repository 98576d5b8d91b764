import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { copyApp } from "./app-folder.ts";
import { appSettings, proxyExemptions } from "./app-settings.ts";
import { BlobProxy } from "./blob-proxy.ts";
import { DataFolder } from "./data-folder.ts";
import { errorCode, errorMessage, UserError } from "./errors.ts";
import { FunctionHost } from "./host/function-host.ts";
import { maxHeaderBytes } from "./host/instance.ts";
import { sendProblem } from "./problem.ts";
import { seedSamples } from "./samples.ts";
import { StorageProcess } from "./storage/storage-process.ts";

export interface SupervisorOptions {
  port: number;
  data: string;
  instances: number;
  /** The folder of the built function app. */
  app: string;
  /** The folder of the samples, for a data folder that is to start with them. */
  samples: string | undefined;
  site: RequestListener;
  env: NodeJS.ProcessEnv;
}

const shutdownGraceMs = 2_000;

/** One running copy of Cartable: storage, the function host and the site, behind one port. */
export class Supervisor {
  readonly server = createServer({
    maxHeaderSize: maxHeaderBytes,
    // A large upload may take long, and an idle connection costs little.
    requestTimeout: 0,
    keepAliveTimeout: 120_000,
  });
  readonly #options: SupervisorOptions;
  #data: DataFolder | undefined;
  #storage: StorageProcess | undefined;
  #blobs: BlobProxy | undefined;
  #host: FunctionHost | undefined;
  #stopped: Promise<void> | undefined;

  constructor(options: SupervisorOptions) {
    this.#options = options;
    this.server.on("request", (request, response) => {
      if (!this.#host) {
        response.setHeader("retry-after", 1);
        sendProblem(response, 503, "starting", "Cartable is starting. Try again in a moment.");
      } else if (!this.#host.handle(request, response) && !this.#blobs?.handle(request, response)) {
        options.site(request, response);
      }
    });
  }

  /** `storageEnded` resolves when Azurite ends, without which nothing works. */
  async start(): Promise<{ url: string; adminKey: string; storageEnded: Promise<unknown> }> {
    const { app, env, instances, samples } = this.#options;
    const data = (this.#data = await DataFolder.open(this.#options.data));
    const url = await this.#listen();
    const adminKey = env.CARTABLE_ADMIN_KEY?.trim() || data.storedAdminKey();
    if (samples && !existsSync(data.storage)) writeFileSync(data.samplesPending, "");

    process.env.NO_PROXY = proxyExemptions(process.env);
    const storage = (this.#storage = new StorageProcess(data.storage));
    const connectionString = await storage.connectionString;
    this.#blobs = new BlobProxy(connectionString);
    await copyApp(app, data.app);

    const host = (this.#host = new FunctionHost({
      appFolder: data.app,
      instances,
      adminKey,
      connectionString,
      env: appSettings(env, { url, adminKey, connectionString }),
    }));
    storage.on("enqueued", (queue) => host.wakeQueue(queue));
    host.pool.on("change", () => {
      data.writeRunInfo({ url, connectionString, pids: host.pool.pids });
    });
    await host.start();
    await checkHealth(url);

    if (samples && existsSync(data.samplesPending)) {
      try {
        await seedSamples(samples, url, adminKey);
      } catch (error) {
        if (this.#stopped) throw error;
        console.error(`Not all the samples could be added: ${errorMessage(error)}`);
      }
      // Even after a failure: from here on they may be edited, and another try would delete that.
      await storage.save();
      rmSync(data.samplesPending);
    }
    return { url, adminKey, storageEnded: storage.exited };
  }

  /** Replaces the function processes with ones that run the newest build. */
  async reloadApp(): Promise<void> {
    if (!this.#host || !this.#data || this.#stopped) return;
    await this.#host.stop(0);
    await copyApp(this.#options.app, this.#data.app);
    await this.#host.start();
  }

  /** Stops whatever has been started, and saves the data. */
  stop(): Promise<void> {
    return (this.#stopped ??= this.#shutDown());
  }

  async #shutDown(): Promise<void> {
    this.server.close();
    // A new copy may start from here on: its storage process waits for this one's.
    this.#data?.release();
    await this.#host?.stop(shutdownGraceMs);
    this.server.closeAllConnections();
    await this.#storage?.stop();
  }

  async #listen(): Promise<string> {
    const { port } = this.#options;
    try {
      await once(this.server.listen(port, "127.0.0.1"), "listening");
    } catch (error) {
      const cause = errorCode(error) === "EADDRINUSE" ? "is in use" : "cannot be opened";
      throw new UserError(`Port ${port} ${cause}. Choose another with --port (0 takes any).`);
    }
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }
}

/** The first call also makes the app create its tables, containers and queues. */
async function checkHealth(url: string): Promise<void> {
  const response = await fetch(`${url}/api/health`);
  const body = await response.text();
  if (!response.ok) throw new UserError(`The function app answers ${response.status}: ${body}`);
}
