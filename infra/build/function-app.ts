import { copyFile, mkdir, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { builtInFonts, FONT_FOLDER, fontLicences } from "#shared/reports/fonts.ts";
import { withAppFolder } from "../local/app-folder.ts";
import { root } from "../local/paths.ts";
import { bundle, writeBundle } from "./bundle.ts";

const manifest = { name: "cartable-functions", private: true, type: "module", main: "index.js" };

/** Lays out a whole function app, which needs no node_modules. */
export async function buildFunctionApp(entry: string, folder: string): Promise<void> {
  const files = await bundle({
    entryPoints: { index: entry },
    outdir: folder,
    // Keeps what is imported on demand out of a cold start.
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    external: ["@azure/functions-core"],
    sourcemap: true,
    sourcesContent: false,
  });
  await withAppFolder(folder, async () => {
    await rm(folder, { recursive: true, force: true });
    writeBundle(files);
    await copyFile(join(root, "host.json"), join(folder, "host.json"));
    await copyFonts(join(folder, FONT_FOLDER));
    await writeFile(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  });
}

async function copyFonts(folder: string): Promise<void> {
  const packages = createRequire(join(root, "package.json"));
  await mkdir(folder);
  for (const { file, module } of [...Object.values(builtInFonts), ...fontLicences]) {
    await copyFile(packages.resolve(module), join(folder, file));
  }
}
