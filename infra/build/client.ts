import { rmSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { UserError } from "../local/errors.ts";
import { paths, root } from "../local/paths.ts";
import { bundle, writeBundle } from "./bundle.ts";

const entry = join(root, "client", "index.ts");
const typesFolder = join(paths.client, "types");

/** A consumer's compiler knows neither this project's aliases nor its `.ts` endings. */
function withPortableImports(text: string, file: string): string {
  const top = relative(dirname(file), typesFolder).replaceAll(sep, "/");
  return text.replace(
    /(from |import\()"(#|\.)([^"]+)\.ts"/g,
    (_, keyword: string, start: string, path: string) =>
      `${keyword}"${start === "#" ? `${top}/` : "."}${path}.js"`,
  );
}

async function declarations() {
  const { default: ts } = await import("typescript");
  const config = ts.readConfigFile(join(root, "tsconfig.json"), (path) => ts.sys.readFile(path));
  const { compilerOptions } = config.config as { compilerOptions: unknown };
  const program = ts.createProgram([entry], {
    ...ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: root,
    outDir: typesFolder,
    // `npm run check` does that, and it would be most of the time.
    noCheck: true,
  });

  const files: { path: string; contents: Uint8Array }[] = [];
  const { diagnostics } = program.emit(undefined, (path, text) => {
    files.push({ path, contents: Buffer.from(withPortableImports(text, path)) });
  });
  if (diagnostics.length === 0) return files;
  const faults = ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}));
  throw new UserError(`The client's types could not be written.\n${faults}`);
}

/** One module for browsers and Node alike, and its types. */
export async function buildClient(): Promise<void> {
  const options = { platform: "neutral", target: "es2022", banner: {} } as const;
  const script = await bundle({ ...options, entryPoints: [entry], outdir: paths.client });
  const types = await declarations();
  rmSync(typesFolder, { recursive: true, force: true });
  writeBundle([...script, ...types]);
}
