import { setTimeout as sleep } from "node:timers/promises";
import type { ProxiedCartable } from "../support/proxied-cartable.ts";
import { Random } from "../support/random.ts";
import { isRead, seededFaults, type FaultPlan } from "../support/storage-proxy/faults.ts";
import { isListing } from "../support/storage-proxy/pages.ts";

const FAULTS_PER_KILL = 10;
const KILLS_PER_OUTAGE = 5;
/** Longer than a request waits for storage. */
const OUTAGE_MS = 2_500;

/** Kills function processes, takes storage away, and gives single requests a fault. */
export class Saboteur {
  readonly #random: Random;
  readonly #counts: Record<string, number> = {};
  #isDown = false;
  #onWrite: (() => void) | undefined;

  constructor(
    private readonly cartable: ProxiedCartable,
    private readonly seed: number,
  ) {
    this.#random = new Random(seed);
  }

  /** An outage counts once, however many requests it refuses. */
  get injected(): Record<string, number> {
    return { ...this.#counts };
  }

  /** Goes on until there have been this many faults, and a kill for every ten of them. */
  async run(faults: number, awaitProgress: () => Promise<void>): Promise<void> {
    const { proxy } = this.cartable;
    const total = () => Object.values(this.#counts).reduce((sum, count) => sum + count, 0);
    proxy.plan = this.#plan();
    try {
      for (let kills = 0; kills * FAULTS_PER_KILL < faults || total() < faults; kills++) {
        await sleep(this.#random.between(500, 2_500));
        if (kills % KILLS_PER_OUTAGE === 0) await this.#takeStorageAway();
        await this.#killDuringWrite();
        await awaitProgress();
      }
    } finally {
      proxy.plan = undefined;
    }
  }

  #plan(): FaultPlan {
    // Point reads are most of the requests, and listings the fewest.
    const ofReads = seededFaults(this.seed, 0.02);
    const ofWrites = seededFaults(this.seed + 1, 0.08);
    const ofListings = seededFaults(this.seed + 2, 0.3);
    return (request) => {
      if (this.#isDown) return "drop";
      if (!isRead(request)) this.#onWrite?.();
      const fault = (isListing(request) ? ofListings : isRead(request) ? ofReads : ofWrites)(
        request,
      );
      if (fault) this.#count(fault);
      return fault;
    };
  }

  async #takeStorageAway() {
    this.#isDown = true;
    await sleep(OUTAGE_MS);
    this.#isDown = false;
    this.#count("outage");
  }

  /** The write still lands, so its process may die between two steps that belong together. */
  async #killDuringWrite() {
    const victim = this.#random.pick(this.cartable.pids());
    await new Promise<void>((resolve) => {
      const timer = setTimeout(() => this.#onWrite?.(), 5_000);
      this.#onWrite = () => {
        this.#onWrite = undefined;
        clearTimeout(timer);
        process.kill(victim, "SIGKILL");
        resolve();
      };
    });
    this.#count("kill");
  }

  #count(fault: string) {
    this.#counts[fault] = (this.#counts[fault] ?? 0) + 1;
  }
}
