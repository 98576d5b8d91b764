// A test's own time limit cannot end a loop that never yields, so another thread watches for one.
import { writeSync } from "node:fs";
import process from "node:process";
import { setInterval } from "node:timers";
import { workerData } from "node:worker_threads";

/** Of the processor, so a busy machine changes nothing. A usual case takes milliseconds. */
const MOST_SECONDS = 30;
const MOST_BYTES = 2 * 2 ** 30;
const STANDARD_ERROR = 2;

const { title, running } = workerData;
let watched;
let since = 0;

setInterval(() => {
  const seed = Atomics.load(running, 0);
  const seconds = process.cpuUsage().user / 1e6;
  if (seed !== watched) [watched, since] = [seed, seconds];

  const isHung = seconds - since > MOST_SECONDS;
  if (!isHung && process.memoryUsage.rss() < MOST_BYTES) return;
  const fault = isHung ? "hangs" : "runs out of memory";
  writeSync(STANDARD_ERROR, `"${title}" ${fault} with FUZZ_SEED=${seed}\n`);
  process.kill(process.pid, "SIGKILL");
}, 200);
