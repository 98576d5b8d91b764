import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

const npmFlags = [
  // Each of these three overrides what a surrounding npm command may have left in the environment.
  "--include=dev",
  "--global=false",
  "--dry-run=false",
  "--no-save",
  // No dependency needs its script, and our own `prepare` would come back here.
  "--ignore-scripts",
  "--no-audit",
  "--no-fund",
  "--loglevel=error",
];

/**
 * Brings node_modules up to the lock file, and leaves it alone where it already is.
 * @param {string} root
 */
export function installMissingPackages(root) {
  if (isInstalled(root)) return;
  refuseOldNode();
  refuseLinkedGitInstall();
  console.error("Installing packages…");
  // Windows runs npm through a shell only. Standard output is kept for the task's own use.
  const { status } = spawnSync(`npm install ${npmFlags.join(" ")}`, {
    cwd: root,
    env: { ...process.env, npm_config_prefix: undefined, npm_config_location: undefined },
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) {
    console.error("The packages could not be installed. Check the network, then try again.");
    process.exit(1);
  }
}

/** On these versions npm silently leaves out Vite's compiler, and the build fails obscurely. */
function refuseOldNode() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  console.error(`Cartable builds on Node 20.19+ or 22.12+. Update from ${process.version}.`);
  process.exit(1);
}

/**
 * To build a package from git for a global install, npm links its temporary clone into the very
 * folder that it is installing to, and leaves a dead link there. `--install-links` avoids the link,
 * but can still race with the outer install, so the cure that we give is to pack first.
 */
function refuseLinkedGitInstall() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global, npm_config_install_links } = process.env;
  if (!fromGit || npm_config_global !== "true" || npm_config_install_links === "true") return;
  console.error("For a global install from git, run `npm pack URL` and install that file.");
  process.exit(1);
}

/** @param {string} root */
function isInstalled(root) {
  // npm writes this record last, so an interrupted install has none.
  const record = join(root, "node_modules", ".package-lock.json");
  if (!existsSync(record)) return false;
  const installed = readPackages(record);
  return Object.entries(readPackages(join(root, "package-lock.json"))).every(
    ([path, { version, optional }]) =>
      path === "" || optional === true || installed[path]?.version === version,
  );
}

/** @param {string} lockFile */
function readPackages(lockFile) {
  /** @type {unknown} */
  const lock = JSON.parse(readFileSync(lockFile, "utf8"));
  return /** @type {{ packages: Packages }} */ (lock).packages;
}
