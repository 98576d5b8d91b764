import { spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { envWithoutSettings } from "./cartable.ts";

export interface Command {
  child: ChildProcess;
  /** Resolves once the command and all that it started have let go of its output. */
  finished: Promise<{ code: number | null; stdout: string; stderr: string }>;
}

/** Runs a command in a process group of its own, as a terminal does, until the test ends. */
export function launch(program: string, args: string[], options: SpawnOptions = {}): Command {
  const child = spawn(program, args, {
    detached: process.platform !== "win32",
    ...options,
    env: { ...envWithoutSettings(), ...options.env },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout!.on("data", (chunk) => (output.stdout += chunk));
  child.stderr!.on("data", (chunk) => (output.stderr += chunk));

  let running = true;
  const finished = once(child, "close").then(() => {
    running = false;
    return { code: child.exitCode, ...output };
  });
  onTestFinished(async () => {
    if (running) signalGroup(child, "SIGKILL");
    await finished;
  });
  return { child, finished };
}

export function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  process.kill(process.platform === "win32" ? pid! : -pid!, signal);
}

/** A folder that is deleted when the test ends. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cartable-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
