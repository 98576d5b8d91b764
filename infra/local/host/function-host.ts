import type { IncomingMessage, ServerResponse } from "node:http";
import type { Cron } from "croner";
import type { FunctionInfo } from "../instance/messages.ts";
import { adminPath, runTimerOnRequest } from "./admin.ts";
import { forward } from "./forward.ts";
import { readHostSettings, type HostSettings } from "./host-settings.ts";
import { applyHttpRules } from "./http-rules.ts";
import { InstancePool } from "./instance-pool.ts";
import { QueueTrigger } from "./queue-trigger.ts";
import { startTimer } from "./timer-trigger.ts";

export interface HostOptions {
  appFolder: string;
  instances: number;
  adminKey: string;
  connectionString: string;
  /** The whole environment of a function process. */
  env: NodeJS.ProcessEnv;
}

/** Stands in for the Azure Functions host. It can be started again after a stop. */
export class FunctionHost {
  readonly pool = new InstancePool();
  readonly #options: HostOptions;
  readonly #queues = new Map<string, QueueTrigger>();
  #settings: HostSettings;
  #timers: Cron[] = [];
  #functions: FunctionInfo[] = [];

  constructor(options: HostOptions) {
    this.#options = options;
    this.#settings = readHostSettings(options.appFolder, options.env);
    this.pool.on("change", () => this.#queues.forEach((queue) => queue.wake()));
  }

  async start(): Promise<void> {
    const { appFolder, env, instances, connectionString } = this.#options;
    const { pool } = this;
    this.#settings = readHostSettings(appFolder, env);
    this.#functions = await pool.start(instances, { appFolder, env, settings: this.#settings });

    const settings = this.#settings.queues;
    for (const { name, trigger } of this.#functions) {
      if (trigger.type === "timerTrigger") {
        this.#timers.push(startTimer(name, trigger.schedule, pool));
      } else if (trigger.type === "queueTrigger") {
        const { queueName } = trigger;
        const options = { functionName: name, queueName, connectionString, settings, pool };
        this.#queues.set(queueName, new QueueTrigger(options));
      }
    }
  }

  /** Work that outlasts `graceMs` is cut off, and its message goes back on the queue. */
  async stop(graceMs: number): Promise<void> {
    for (const timer of this.#timers.splice(0)) timer.stop();
    const queuesSettled = [...this.#queues.values()].map((queue) => queue.stop());
    this.#queues.clear();
    await this.pool.stop(graceMs);
    await Promise.all(queuesSettled);
  }

  wakeQueue(name: string): void {
    this.#queues.get(name)?.wake();
  }

  /** Returns false, and leaves the request alone, if its address is not the host's. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    const { routePrefix, maxRequestBytes } = this.#settings;
    const url = request.url!;
    if (isUnder(url, routePrefix)) {
      if (!applyHttpRules(request, response, this.#settings)) {
        forward({ request, response, maxRequestBytes }, this.pool);
      }
      return true;
    }
    if (url.startsWith(adminPath)) {
      const host = {
        adminKey: this.#options.adminKey,
        functions: this.#functions,
        pool: this.pool,
      };
      void runTimerOnRequest(request, response, host);
      return true;
    }
    return false;
  }
}

function isUnder(url: string, prefix: string): boolean {
  const end = prefix.length + 1;
  return url.slice(1, end).toLowerCase() === prefix.toLowerCase() && "/?".includes(url.charAt(end));
}
