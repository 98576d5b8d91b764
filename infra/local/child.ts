// The link between the supervisor and the processes that it starts, seen from both ends.
import { fork, type ChildProcess } from "node:child_process";
import { join } from "node:path";
import { paths } from "./paths.ts";

export interface Child {
  process: ChildProcess;
  /** Resolves to how it ended, such as "code 1" or "SIGKILL". */
  exited: Promise<string>;
  tell(message: object): void;
  /** Closes the channel, which is the child's cue to finish. */
  dismiss(): Promise<string>;
}

export function startChild(
  program: "instance" | "storage",
  args: string[],
  options: { env?: NodeJS.ProcessEnv; execArgv?: string[] } = {},
): Child {
  const child = fork(join(paths.cli, `${program}.js`), args, {
    execArgv: [],
    stdio: ["ignore", "inherit", "inherit", "ipc"],
    // Windows would otherwise kill storage together with the supervisor, before it has saved.
    detached: process.platform === "win32" && program === "storage",
    ...options,
  });
  const exited = new Promise<string>((resolve) => {
    child.on("exit", (code, signal) => resolve(signal ?? `code ${code}`));
    child.on("error", (error) => resolve(error.message));
  });
  return {
    process: child,
    exited,
    tell: (message) => child.send(message, ignoreClosedChannel),
    dismiss() {
      if (child.connected) child.disconnect();
      return exited;
    },
  };
}

export function tellSupervisor(message: object): void {
  process.send?.(message, ignoreClosedChannel);
}

/** Ctrl-C reaches every process at once, but they must stop in order: children ignore it. */
export function whenSupervisorLeaves(ignoredSignals: NodeJS.Signals[]): Promise<void> {
  for (const signal of ignoredSignals) process.on(signal, () => undefined);
  return new Promise((resolve) => {
    if (process.connected) process.once("disconnect", resolve);
    else resolve();
  });
}

/** Each end learns from an event of its own that the other has gone. */
function ignoreClosedChannel(): undefined {
  return undefined;
}
