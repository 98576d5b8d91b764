// A Cartable whose function process has no more memory than the instance of infra/azure/main.bicep.
import { readFileSync } from "node:fs";
import { startCartable, type Cartable } from "../support/cartable.ts";
import { peakMegabytes, replaceInstance } from "./subject.ts";
import { timeOf } from "./timing.ts";

export const INSTANCE_MEGABYTES = 2_048;
/** Half of the instance, since the cache and the queries' arrays lie outside the heap. */
const HEAP_MEGABYTES = 1_024;
const WATCH_MS = 100;
/** Linux counts a process's time in hundredths of a second. */
const TICK_MS = 10;

export interface Usage {
  ms: number;
  /** Of the function process, on all its threads. */
  cpuMs: number;
  /** The most that the function process has held since it started. */
  megabytes: number;
}

function cpuMs(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ");
  return (Number(fields[11]) + Number(fields[12])) * TICK_MS;
}

export async function withCappedCartable<Result>(
  work: (cartable: Cartable) => Promise<Result>,
  data?: string,
): Promise<Result> {
  const NODE_OPTIONS = `--max-old-space-size=${HEAP_MEGABYTES}`;
  const cartable = await startCartable({ data, env: { NODE_OPTIONS } });
  return work(cartable).finally(() => cartable.stop());
}

/** Fails as soon as the function process outgrows the instance, or ends, as it does on a full heap. */
export async function usageOf(cartable: Cartable, work: () => Promise<unknown>): Promise<Usage> {
  const pid = cartable.pids()[0]!;
  const cpuBefore = cpuMs(pid);
  const check = () => {
    if (cartable.pids()[0] !== pid) throw new Error("The function process ended.");
    const megabytes = peakMegabytes(cartable);
    if (megabytes > INSTANCE_MEGABYTES) throw new Error(`The process took ${megabytes} MB.`);
    return megabytes;
  };

  let timer: NodeJS.Timeout | undefined;
  const watchdog = new Promise<never>((_, reject) => {
    timer = setInterval(() => void Promise.resolve().then(check).catch(reject), WATCH_MS);
  });
  const ms = await Promise.race([timeOf(work), watchdog]).finally(() => clearInterval(timer));
  return { ms, megabytes: check(), cpuMs: cpuMs(pid) - cpuBefore };
}

/** Starts from an empty cache, and from a peak that no earlier work has raised. */
export async function coldUsageOf(cartable: Cartable, work: () => Promise<unknown>) {
  await replaceInstance(cartable);
  return usageOf(cartable, work);
}
