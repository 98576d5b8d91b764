import { Agent } from "node:http";
import { startChild, type Child } from "../child.ts";
import type { FromInstance, FunctionInfo, Invocation, ToInstance } from "../instance/messages.ts";
import type { HostSettings } from "./host-settings.ts";

/** `interrupted`: the process ended before the function did. */
export type Outcome = "succeeded" | "failed" | "interrupted";

export interface InstanceOptions {
  appFolder: string;
  env: NodeJS.ProcessEnv;
  settings: HostSettings;
}

/** Node refuses request heads over 16 KiB, before our own limit on URLs could be named. */
export const maxHeaderBytes = 128 * 1024;

/** The supervisor's handle on one function process. */
export class Instance {
  readonly agent = new Agent({ keepAlive: true });
  /** Resolves to the app's functions, or to nothing if the process ends while loading it. */
  readonly started: Promise<FunctionInfo[] | undefined>;
  readonly exited: Promise<string>;
  /** Set while the process can take work. */
  port: number | undefined;

  readonly #child: Child;
  readonly #timeoutMs: number;
  readonly #running = new Map<
    number,
    { name: string; started: number; finish(outcome: Outcome): void }
  >();
  #lastId = 0;

  constructor({ appFolder, env, settings }: InstanceOptions) {
    this.#timeoutMs = settings.functionTimeoutMs;
    this.#child = startChild("instance", [appFolder, settings.routePrefix], {
      env,
      execArgv: [`--max-http-header-size=${2 * maxHeaderBytes}`],
    });
    this.exited = this.#child.exited.then((ending) => {
      this.port = undefined;
      this.agent.destroy();
      for (const run of this.#running.values()) run.finish("interrupted");
      return ending;
    });
    this.started = new Promise((resolve) => {
      void this.exited.then(() => resolve(undefined));
      this.#child.process.on("message", (message: FromInstance) => {
        if (message.type === "ready") {
          this.port = message.port;
          resolve(message.functions);
        } else {
          this.#running.get(message.id)?.finish(message.succeeded ? "succeeded" : "failed");
        }
      });
    });
  }

  get pid(): number | undefined {
    return this.#child.process.pid;
  }

  get busy(): boolean {
    return this.#running.size > 0 || Object.keys(this.agent.sockets).length > 0;
  }

  /** By the clock, which unlike a timer goes on while the computer sleeps. */
  get isOverdue(): boolean {
    return [...this.#running.values()].some(
      ({ started }) => Date.now() - started > this.#timeoutMs,
    );
  }

  runsOf(name: string): number {
    return [...this.#running.values()].filter((run) => run.name === name).length;
  }

  invoke(invocation: Invocation): Promise<Outcome> {
    if (this.port === undefined) return Promise.resolve("interrupted");
    const { name } = invocation;
    const id = ++this.#lastId;
    const timer = Number.isFinite(this.#timeoutMs)
      ? setTimeout(() => {
          console.error(`[${name}] Ran past functionTimeout, so its process is restarted.`);
          void this.kill();
        }, this.#timeoutMs)
      : undefined;

    return new Promise((resolve) => {
      const finish = (outcome: Outcome) => {
        clearTimeout(timer);
        this.#running.delete(id);
        resolve(outcome);
      };
      this.#running.set(id, { name, started: Date.now(), finish });
      this.#child.tell({ ...invocation, id } satisfies ToInstance);
    });
  }

  /** A function process keeps nothing of its own, so there is nothing for it to save. */
  async kill(): Promise<void> {
    this.port = undefined;
    this.#child.process.kill("SIGKILL");
    await this.exited;
  }
}
