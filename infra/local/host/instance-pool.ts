import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../errors.ts";
import type { FunctionInfo } from "../instance/messages.ts";
import { Instance, type InstanceOptions } from "./instance.ts";

/** Keeps an app that cannot load from restarting in a tight loop. */
const pauseAfterFailedStartMs = 1_000;
const patienceMs = 30_000;

/** Keeps a number of function processes alive. Emits `change` when one comes or goes. */
export class InstancePool extends EventEmitter<{ change: [] }> {
  readonly #instances = new Set<Instance>();
  /** Set while processes of this kind are to be replaced. */
  #wanted: InstanceOptions | undefined;
  #turn = 0;

  constructor() {
    super();
    // Every request that waits for an instance listens.
    this.setMaxListeners(0);
  }

  get pids(): number[] {
    return [...this.#instances].flatMap(({ pid }) => pid ?? []);
  }

  get ready(): Instance[] {
    return [...this.#instances].filter(({ port }) => port !== undefined);
  }

  async start(size: number, options: InstanceOptions): Promise<FunctionInfo[]> {
    this.#wanted = options;
    const instances = Array.from({ length: size }, () => this.#add(options));
    const results = await Promise.all(instances.map(({ started }) => started));
    if (results.includes(undefined)) {
      await this.stop(0);
      throw new UserError("The function app did not start. Its reason is printed above.");
    }
    return results[0]!;
  }

  /** The instance whose turn it is, if any is ready. */
  next(): Instance | undefined {
    const { ready } = this;
    return ready[this.#turn++ % ready.length];
  }

  /** Like `next`, but waits a while for a process that is being replaced. */
  async nextWhenReady(): Promise<Instance | undefined> {
    const signal = AbortSignal.timeout(patienceMs);
    for (;;) {
      const instance = this.next();
      if (instance || signal.aborted) return instance;
      await once(this, "change", { signal }).catch(() => undefined);
    }
  }

  /** Gives the work in hand `graceMs` to finish. */
  async stop(graceMs: number): Promise<void> {
    this.#wanted = undefined;
    const instances = [...this.#instances];
    const deadline = Date.now() + graceMs;
    while (instances.some(({ busy }) => busy) && Date.now() < deadline) await sleep(20);
    await Promise.all(instances.map((instance) => instance.kill()));
  }

  #add(options: InstanceOptions): Instance {
    const instance = new Instance(options);
    this.#instances.add(instance);
    void this.#watch(instance, options);
    return instance;
  }

  async #watch(instance: Instance, options: InstanceOptions): Promise<void> {
    const loaded = await instance.started;
    this.emit("change");
    const ending = await instance.exited;
    this.#instances.delete(instance);
    this.emit("change");

    if (!loaded) await sleep(pauseAfterFailedStartMs, undefined, { ref: false });
    if (this.#wanted !== options) return;
    console.error(`Function process ${instance.pid} ended with ${ending}. Starting another.`);
    this.#add(options);
  }
}
