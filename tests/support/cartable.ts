import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "../../infra/build/targets.ts";
import type { RunInfo } from "../../infra/local/data-folder.ts";
import { paths } from "../../infra/local/paths.ts";

export interface CartableOptions {
  instances?: number;
  env?: Record<string, string>;
  /** A folder given here is kept by `stop`. Without one, a temporary folder is used. */
  data?: string;
  /** Off unless asked for. */
  samples?: boolean;
  /** Drops what it logs as errors, for tests that cause them by the hundred. */
  isQuiet?: boolean;
}

export interface Cartable {
  url: string;
  adminKey: string;
  data: string;
  connectionString: string;
  /** The function processes that run now. */
  pids(): number[];
  /** The lines of JSON that the app has logged under `CARTABLE_LOG_REQUESTS=true`. */
  logged(): Record<string, any>[];
  stop(): Promise<void>;
}

let built: Promise<unknown> | undefined;

/** Runs `cartable start` on a free port. It builds a stale function app first, but not the site. */
export async function startCartable(options: CartableOptions = {}): Promise<Cartable> {
  await (built ??= build(["cli", "functions"]));
  const data = options.data ?? (await mkdtemp(join(tmpdir(), "cartable-")));
  const flags = ["--port", "0", "--data", data, "--instances", String(options.instances ?? 1)];
  if (!options.samples) flags.push("--no-samples");

  // The channel closes with this process, so even a crashed test run leaves no server behind.
  const child = fork(join(paths.cli, "cartable.js"), ["start", ...flags], {
    env: { ...envWithoutSettings(), ...options.env },
    execArgv: [],
    stdio: ["ignore", "pipe", options.isQuiet ? "ignore" : "inherit", "ipc"],
  });
  let printed = "";
  child.stdout!.on("data", (chunk) => (printed += chunk));
  const logged = () =>
    [...printed.matchAll(/^\[\w+\] (\{.*\})\n/gm)].map(([, line]) => JSON.parse(line!));
  const exited = once(child, "exit");
  const stop = async () => {
    if (child.connected) child.disconnect();
    await exited;
    if (!options.data) await rm(data, { recursive: true, force: true });
  };

  try {
    const { url, adminKey } = await whenReady(child);
    const { connectionString } = readRunInfo(data);
    const pids = () => readRunInfo(data).pids;
    return { url, adminKey, data, connectionString, pids, logged, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Reads the address and the key from what a start command prints. */
export function whenReady(child: ChildProcess): Promise<{ url: string; adminKey: string }> {
  return new Promise((resolve, reject) => {
    let printed = "";
    child.stdout!.on("data", function read(chunk: Buffer) {
      printed += chunk.toString();
      const match = /^Cartable is ready at (\S+)\n.*\/signin#key=(\S+)\n/m.exec(printed);
      if (!match) return;
      child.stdout!.off("data", read).resume();
      resolve({ url: match[1]!, adminKey: decodeURIComponent(match[2]!) });
    });
    child.once("exit", (code) => reject(new Error(`Cartable exited with ${code}.\n${printed}`)));
  });
}

export function readRunInfo(data: string): RunInfo {
  return JSON.parse(readFileSync(join(data, "run.json"), "utf8")) as RunInfo;
}

/** Tests must not depend on the settings in a developer's shell, or on how npm started them. */
export function envWithoutSettings(): NodeJS.ProcessEnv {
  const entries = Object.entries(process.env);
  return Object.fromEntries(entries.filter(([name]) => !/^(CARTABLE_|npm_lifecycle)/.test(name)));
}

/** Repeats a check until it stops throwing. The limit only ends a test that would hang. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + 60_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(25);
    }
  }
}
