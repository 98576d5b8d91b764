// npm run build:azure [-- --hooks FILE]
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundle, writeBundle } from "../build/bundle.ts";
import { build } from "../build/targets.ts";
import { copyApp } from "../local/app-folder.ts";
import { exitWithError, UserError } from "../local/errors.ts";
import { paths } from "../local/paths.ts";

const folder = join(paths.dist, "azure");

async function bundleHooks(path: string) {
  if (!existsSync(path)) throw new UserError(`--hooks names ${path}, which does not exist.`);
  return bundle({ entryPoints: [path], outfile: join(folder, "hooks.mjs") });
}

async function buildForAzure(): Promise<void> {
  const { hooks } = parseArgs({ options: { hooks: { type: "string" } } }).values;
  const hookFiles = hooks ? await bundleHooks(resolve(hooks)) : [];
  await build(["functions"]);
  await copyApp(paths.functions, folder);
  writeBundle(hookFiles);
  console.log(`The function app is in ${folder}`);
  if (hooks) console.log("Give it the setting CARTABLE_HOOKS=hooks.mjs");
}

await buildForAzure().catch(exitWithError);
