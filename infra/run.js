// The entry of the npm scripts. It must run on a fresh clone, so it is plain JavaScript and
// imports no package until they are installed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installMissingPackages } from "./install.js";
import { stopWithNpm } from "./stop-with-npm.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const [task = "", ...flags] = process.argv.slice(2);

stopWithNpm();
installMissingPackages(root);

// npm runs scripts in the package's folder, but a relative path means the user's own.
if (process.env.npm_lifecycle_event === task && process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD);
}
// A later --data overrides this one.
const defaults = ["start", "dev"].includes(task) ? ["--data", join(root, ".cartable")] : [];

if (task === "start") {
  await buildInAnotherProcess();
  await run("../dist/cli/cartable.js", ["start", ...defaults, ...flags]);
} else {
  const { register } = await import("tsx/esm/api");
  register();
  await run(`./tasks/${task.replace(":", "-")}.ts`, [...defaults, ...flags]);
}

/** Keeps the compilers out of the process that goes on to serve requests. */
async function buildInAnotherProcess() {
  const task = ["build", "cli", "functions", "site"];
  const child = spawn(process.execPath, [fileURLToPath(import.meta.url), ...task], {
    stdio: "inherit",
  });
  await once(child, "exit");
  if (child.exitCode !== 0) process.exit(1);
}

/**
 * @param {string} module
 * @param {string[]} args
 */
async function run(module, args) {
  process.argv.splice(2, Infinity, ...args);
  await import(new URL(module, import.meta.url).href);
}
