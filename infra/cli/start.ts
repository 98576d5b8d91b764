import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { errorMessage, exitWithError, UserError } from "../local/errors.ts";
import { paths } from "../local/paths.ts";
import { staticSite } from "../local/site/static-site.ts";
import { Supervisor, type SupervisorOptions } from "../local/supervisor.ts";

export const startHelp = `Usage: cartable start [options]

Runs Cartable on this machine until Ctrl-C.

  --port NUMBER       The port of the site and the API; 0 takes any free one (default: 4280)
  --data FOLDER       Where everything is kept (default: .cartable)
  --instances NUMBER  How many function processes to run (default: 1)
  --no-samples        Begin a new data folder empty`;

export async function start(args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) {
    console.log(startHelp);
    return;
  }
  await runUntilStopped(new Supervisor(startOptions(args)));
}

export function startOptions(args: string[]): SupervisorOptions {
  const flags = parseFlags(args);
  return {
    port: wholeNumber("--port", flags.port, 0, 65_535),
    data: resolve(flags.data),
    instances: wholeNumber("--instances", flags.instances, 1, 64),
    samples: flags["no-samples"] ? undefined : paths.samples,
    app: paths.functions,
    site: staticSite(paths.site),
    env: process.env,
  };
}

/** Resolves once Cartable is ready. The process exits when it has stopped. */
export async function runUntilStopped(supervisor: Supervisor): Promise<void> {
  let stopping = false;
  const stop = (failure?: unknown) => {
    if (stopping) return;
    stopping = true;
    supervisor.stop().then(
      () => (failure ? exitWithError(failure) : process.exit(0)),
      (error: unknown) => exitWithError(failure ?? error),
    );
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop());
  // A program that starts Cartable with a channel stops it by closing that, on Windows too.
  process.on("disconnect", () => stop());
  // A closed terminal or pipe must not end the process before the data is saved.
  for (const output of [process.stdout, process.stderr]) output.on("error", () => undefined);

  try {
    const { url, adminKey, storageEnded } = await supervisor.start();
    void storageEnded.then(() => stop());
    console.log(
      `Cartable is ready at ${url}\nSign in: ${url}/signin#key=${encodeURIComponent(adminKey)}`,
    );
  } catch (error) {
    stop(error);
  }
}

function parseFlags(args: string[]) {
  try {
    const options = {
      port: { type: "string", default: "4280" },
      data: { type: "string", default: ".cartable" },
      instances: { type: "string", default: "1" },
      "no-samples": { type: "boolean", default: false },
    } as const;
    return parseArgs({ args, options }).values;
  } catch (error) {
    throw new UserError(`${errorMessage(error)}\n\n${startHelp}`);
  }
}

function wholeNumber(flag: string, text: string, min: number, max: number): number {
  const value = Number(text);
  if (!/^\d+$/.test(text) || value < min || value > max) {
    throw new UserError(`${flag} takes a whole number from ${min} to ${max}, not "${text}".`);
  }
  return value;
}
