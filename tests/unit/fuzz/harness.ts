// Every parser makes one promise: a result or a clear refusal, whatever it is given.
import { inspect } from "node:util";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { Problem } from "#shared/problem.ts";
import { TemplateError } from "#shared/templates/parse.ts";
import { Random } from "../../support/random.ts";

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);
/** How many times the usual number of cases to run. */
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);
const MINUTE = 60_000;
/** A slower case fails nothing, but is worth a look: its time may grow faster than its size. */
const SLOW_SECONDS = 1;

/** An input for a message, with each long repetition written once. */
const describe = (input: unknown): string =>
  inspect(input, { maxStringLength: null, breakLength: Infinity })
    .replace(/(.{1,100}?)\1{20,}/g, (run, part) => `«${part} × ${run.length / part.length}»`)
    .slice(0, 2_000);

function isRefusal(error: unknown): boolean {
  if (error instanceof TemplateError) return true;
  if (!(error instanceof Problem)) return false;
  const { status, code, detail } = error;
  return status >= 400 && status < 500 && /^[a-z]+(-[a-z]+)*$/.test(code) && detail !== "";
}

/** The result, or undefined for a clear refusal. Any other error is thrown on. */
export async function unlessRefused<Result>(attempt: () => Result | Promise<Result>) {
  try {
    return await attempt();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

interface Target<Input> {
  cases: number;
  make: (random: Random) => Input | Promise<Input>;
  /** Throws where the promise is broken. Gives `undefined` for an input that was refused. */
  check: (input: Input) => unknown;
}

/** A test of many cases, each made from a seed of its own. It lists each fault once. */
export function fuzz<Input>(title: string, { cases, make, check }: Target<Input>): void {
  test(title, { timeout: 2 * MINUTE * Math.max(1, ROUNDS) }, async ({ onTestFinished }) => {
    const running = new Int32Array(new SharedArrayBuffer(4));
    const workerData = { title, running };
    const watchdog = new Worker(new URL("watchdog.js", import.meta.url), { workerData });
    onTestFinished(async () => void (await watchdog.terminate()));

    const faults = new Map<string, string>();
    let accepted = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + cases * ROUNDS; seed++) {
      Atomics.store(running, 0, seed);
      const input = await make(new Random(seed));
      const before = process.cpuUsage();
      try {
        if ((await check(input)) !== undefined) accepted++;
      } catch (error) {
        const [message, ...trace] = String((error as Error).stack).split("\n");
        const places = trace.filter((line) => line.startsWith("    at ")).slice(0, 3);
        const fault = [`FUZZ_SEED=${seed}: ${message!.slice(0, 300)}`, ...places, describe(input)];
        if (!faults.has(places.join())) faults.set(places.join(), fault.join("\n"));
      }
      const seconds = process.cpuUsage(before).user / 1e6;
      if (seconds > SLOW_SECONDS) console.warn(`FUZZ_SEED=${seed}: ${seconds} s`, describe(input));
    }
    if (faults.size > 0) expect.fail([...faults.values()].join("\n\n"));
    expect(accepted, "Inputs that got past the first check").toBeGreaterThan(0);
  });
}
