import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../local/errors.ts";
import { withLock } from "../local/lock.ts";
import { paths, root } from "../local/paths.ts";
import { bundle, writeBundle } from "./bundle.ts";
import { buildClient } from "./client.ts";
import { fingerprint } from "./fingerprint.ts";
import { buildFunctionApp } from "./function-app.ts";
import { runPackage } from "./programs.ts";

const commonInputs = ["package-lock.json", "infra/build", "shared"];

/** Each is built into the folder of its name under `dist`. */
const targets = {
  cli: { inputs: ["infra", "client", "functions/storage/names.ts"], build: buildCli },
  functions: {
    inputs: ["functions", "host.json"],
    build: () => buildFunctionApp(join(root, "functions", "index.ts"), paths.functions),
  },
  site: { inputs: ["web", "client"], build: buildSite },
  client: { inputs: ["client", "tsconfig.json"], build: buildClient },
};

export type Target = keyof typeof targets;
export const allTargets = Object.keys(targets) as Target[];

/**
 * Builds those that are stale, by default what a running Cartable needs. Safe beside other builds
 * and beside running servers.
 */
export async function build(wanted: Target[] = ["cli", "functions", "site"]): Promise<void> {
  await Promise.all(
    wanted.map((target) => withLock(`build ${paths[target]}`, () => buildIfStale(target))),
  );
}

export function inputsOf(target: Target): string[] {
  return [...commonInputs, ...targets[target].inputs].map((input) => join(root, input));
}

async function buildIfStale(target: Target): Promise<void> {
  // Taken first, so that a file saved during the build leaves it stale.
  const current = fingerprint(inputsOf(target));
  const stamp = join(paths.dist, `.${target}-inputs`);
  const exists = existsSync(paths[target]) && existsSync(stamp);
  if (exists && readFileSync(stamp, "utf8") === current) return;

  mkdirSync(paths.dist, { recursive: true });
  rmSync(stamp, { force: true });
  await targets[target].build();
  writeFileSync(stamp, current);
}

async function buildCli(): Promise<void> {
  const files = await bundle({
    entryPoints: {
      cartable: "infra/cli/main.ts",
      instance: "infra/local/instance/main.ts",
      storage: "infra/local/storage/main.ts",
    },
    outdir: paths.cli,
  });
  writeBundle(files, 0o755);
}

const runVite = (...options: string[]) =>
  runPackage("vite", ["build", "--logLevel", "warn", ...options], {
    cwd: paths.web,
    // Test runners set another mode.
    env: { ...process.env, NODE_ENV: "production" },
    // Errors go to standard error. The rest is advice that does not apply to this project.
    stdio: ["ignore", "ignore", "inherit"],
  });

async function buildSite(): Promise<void> {
  console.error("Building the site…");
  // In turn, because the second needs the tsconfig that SvelteKit writes, and the folder that it clears.
  const succeeded = (await runVite()) && (await runVite("--config", "embed.config.js"));
  if (!succeeded) throw new UserError("The site did not build. Its errors are printed above.");
}
