#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exitWithError, UserError } from "../local/errors.ts";
import { root } from "../local/paths.ts";
import { stopWithNpm } from "../stop-with-npm.js";
import { start } from "./start.ts";

const commands = new Map([["start", { summary: "Run Cartable on this machine", run: start }]]);

const help = [
  "Usage: cartable COMMAND [options]",
  "",
  ...[...commands].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`),
  "",
  "cartable COMMAND --help lists a command's options.",
].join("\n");

function version(): string {
  const manifest = readFileSync(join(root, "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

const [name = "--help", ...args] = process.argv.slice(2);
const command = commands.get(name);
stopWithNpm();

if (command) await command.run(args).catch(exitWithError);
else if (name === "--version") console.log(version());
else if (["--help", "-h", "help"].includes(name)) console.log(help);
else exitWithError(new UserError(`There is no command "${name}".\n\n${help}`));
