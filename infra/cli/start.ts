import { resolve } from "node:path";
import { exitWithError } from "../local/errors.ts";
import { paths } from "../local/paths.ts";
import { staticSite } from "../local/site/static-site.ts";
import { Supervisor, type SupervisorOptions } from "../local/supervisor.ts";
import { defineCommand, readArguments, wholeNumber, type FlagValues } from "./command.ts";

const description = {
  name: "start",
  summary: "Run Cartable on this machine",
  operands: [],
  details: ["It prints its address and a sign-in link, and runs until Ctrl-C."],
  flags: {
    port: {
      value: "NUMBER",
      help: "Of the site and the API; 0 takes any free one (default: 4280)",
    },
    data: { value: "FOLDER", help: "Where everything is kept (default: .cartable)" },
    instances: { value: "NUMBER", help: "How many function processes to run (default: 1)" },
    "no-samples": { help: "Begin a new data folder empty" },
  },
  examples: ["--port 8080 --data ~/cartable"],
} as const;

function optionsOf(flags: FlagValues<typeof description.flags>): SupervisorOptions {
  return {
    port: wholeNumber("--port", flags.port, 0, 65_535) ?? 4280,
    data: resolve(flags.data ?? ".cartable"),
    instances: wholeNumber("--instances", flags.instances, 1, 64) ?? 1,
    samples: flags["no-samples"] ? undefined : paths.samples,
    app: paths.functions,
    site: staticSite(paths.site),
    env: process.env,
  };
}

export const start = defineCommand(description, (_, flags) =>
  runUntilStopped(new Supervisor(optionsOf(flags)), flags.json),
);

export const startOptions = (args: string[]): SupervisorOptions =>
  optionsOf(readArguments(description, args).flags);

/** Resolves once Cartable is ready. The process exits when it has stopped. */
export async function runUntilStopped(supervisor: Supervisor, asJson = false): Promise<void> {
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
    const signIn = `${url}/signin#key=${encodeURIComponent(adminKey)}`;
    console.log(
      asJson ? JSON.stringify({ url, signIn }) : `Cartable is ready at ${url}\nSign in: ${signIn}`,
    );
  } catch (error) {
    stop(error);
  }
}
