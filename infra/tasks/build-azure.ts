// npm run build:azure [-- --hooks FILE] [--out FOLDER]
import { existsSync } from "node:fs";
import { cp, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { addressSite } from "../build/address-site.ts";
import { bundle, writeBundle } from "../build/bundle.ts";
import { build } from "../build/targets.ts";
import { copyApp } from "../local/app-folder.ts";
import { exitWithError, UserError } from "../local/errors.ts";
import { paths } from "../local/paths.ts";

async function layOutFunctions(folder: string, hooks: string | undefined): Promise<void> {
  if (hooks && !existsSync(hooks)) {
    throw new UserError(`The hooks module ${resolve(hooks)} does not exist.`);
  }
  const outfile = join(folder, "hooks.mjs");
  const hookFiles = hooks ? await bundle({ entryPoints: [resolve(hooks)], outfile }) : [];
  await build(["functions"]);
  await copyApp(paths.functions, folder);
  writeBundle(hookFiles);
  console.log(`The function app is in ${folder}`);
  if (hooks) console.log("It needs the setting CARTABLE_HOOKS=hooks.mjs, which azd gives it.");
}

async function layOutSite(folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  if (!process.env.CARTABLE_API_URL) {
    console.log("Set CARTABLE_API_URL to lay out the site as well.");
    return;
  }
  await build(["site"]);
  await cp(paths.site, folder, { recursive: true });
  await addressSite(folder, process.env);
  console.log(`The site is in ${folder}`);
}

async function buildForAzure(): Promise<void> {
  const options = { hooks: { type: "string" }, out: { type: "string" } } as const;
  const { hooks = process.env.CARTABLE_HOOKS, out } = parseArgs({ options }).values;
  const folder = resolve(out ?? join(paths.dist, "azure"));
  await layOutFunctions(join(folder, "functions"), hooks);
  await layOutSite(join(folder, "site"));
  // azd runs npm here, which would otherwise climb to the project and build it once more.
  if (!out) await writeFile(join(folder, "package.json"), '{ "private": true }\n');
}

await buildForAzure().catch(exitWithError);
