import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { BuildOptions, OutputFile } from "esbuild";
import { UserError } from "../local/errors.ts";
import { replaceFile } from "../local/files.ts";
import { root } from "../local/paths.ts";

/** Bundled CommonJS libraries call `require`, which an ES module lacks. */
const requireBanner =
  'import { createRequire as createBundleRequire } from "node:module";\n' +
  "const require = createBundleRequire(import.meta.url);";

/** Bundles for Node, in memory, so that a failed build leaves the last good one in place. */
export async function bundle(options: BuildOptions): Promise<OutputFile[]> {
  const esbuild = await import("esbuild");
  try {
    const { outputFiles } = await esbuild.build({
      absWorkingDir: root,
      bundle: true,
      platform: "node",
      target: "node20",
      format: "esm",
      banner: { js: requireBanner },
      logLevel: "warning",
      ...options,
      write: false,
    });
    return outputFiles;
  } catch (error) {
    throw new UserError("The build failed. Its errors are printed above.", { cause: error });
  }
}

export function writeBundle(files: Pick<OutputFile, "path" | "contents">[], mode?: number): void {
  for (const { path, contents } of files) {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, contents, mode);
  }
}
