#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../local/paths.ts";
import { stopWithNpm } from "../stop-with-npm.js";
import { backup, restore } from "./commands/backup.ts";
import { exportCommand } from "./commands/export.ts";
import { list } from "./commands/list.ts";
import { publish, unpublish } from "./commands/publish.ts";
import { query } from "./commands/query.ts";
import { report } from "./commands/report.ts";
import { upload } from "./commands/upload.ts";
import { fail, UsageError } from "./failures.ts";
import { endQuietlyOnClosedPipe, printLines } from "./output.ts";
import { DEFAULT_URL } from "./site.ts";
import { start } from "./start.ts";

const commands = [
  start,
  upload,
  list,
  query,
  exportCommand,
  report,
  publish,
  unpublish,
  backup,
  restore,
];

const help = [
  "Usage: cartable COMMAND [options]",
  "",
  ...commands.map(({ name, summary }) => `  ${name.padEnd(11)}${summary}`),
  "",
  "Environment:",
  `  CARTABLE_URL  Where the API is served (default: ${DEFAULT_URL})`,
  "  CARTABLE_KEY  An API key or the admin key. Without one, only what is published can be read.",
  "",
  "Exit codes: 0 done, 1 refused or failed, 2 wrong usage, 3 key refused or role too low,",
  "4 not found, 5 server unreachable or busy.",
  "",
  "cartable COMMAND --help lists a command's options. Every command takes --json.",
];

function version(): string {
  const manifest = readFileSync(join(root, "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

async function run([name = "help", ...args]: string[]): Promise<void> {
  if (name === "help" && args[0]) return run([args[0], "--help"]);
  if (name === "--json" && args.some((arg) => arg !== name)) return run([...args, name]);
  // A running Cartable has data to save before it may end.
  if (name !== start.name) endQuietlyOnClosedPipe();

  if (name === "--version") return printLines([version()]);
  if (["--help", "-h", "help"].includes(name)) return printLines(help);
  const command = commands.find((candidate) => candidate.name === name);
  if (!command) throw new UsageError([`There is no command "${name}".`, "", ...help].join("\n"));
  await command.run(args);
}

const args = process.argv.slice(2);
stopWithNpm();
await run(args).catch((error: unknown) => fail(error, args.includes("--json")));
