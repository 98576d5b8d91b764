import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Download, WaitOptions } from "#client/index.ts";
import { plural } from "#shared/wording.ts";
import { UsageError } from "./failures.ts";
import { answer, write } from "./output.ts";
import { withProgress } from "./progress.ts";

export const outputFlag = {
  short: "o",
  value: "PATH",
  help: "A file, a folder, or - for standard output (default: a new file here)",
} as const;

const STANDARD_OUTPUT = "-";
/** In characters of up to four bytes, where file systems take 255 bytes. */
const LONGEST_STEM = 56;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The format that the ending of `--output` asks for. */
export const formatOfPath = <Format extends string>(
  path: string | undefined,
  formats: readonly Format[],
) => formats.find((format) => extname(path ?? "").toLowerCase() === `.${format}`);

/** The server's name is a user's text: it must not leave the folder, hide, or replace a file. */
function freePath(folder: string, suggested: string): string {
  const plain = suggested
    .replace(/[\p{Cc}\p{Cf}/\\:*?"<>|]/gu, "_")
    .replace(/^[\s.-]+|[\s.]+$/g, "");
  const ending = /\.\w{1,10}$/.exec(plain)?.[0] ?? "";
  const stem = Array.from(plain.slice(0, plain.length - ending.length) || "download")
    .slice(0, LONGEST_STEM)
    .join("")
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "_$1");
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? ` (${number})` : ""}${ending}`);
    if (!existsSync(path)) return path;
  }
}

/** Under its name, the file is whole or absent. */
async function writeWhole(pieces: AsyncIterable<Uint8Array>, folder: string, name: () => string) {
  const partial = join(folder, `.cartable-${randomUUID()}.partial`);
  const remove = () => rmSync(partial, { force: true });
  const interrupt = (signal: NodeJS.Signals) => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await pipeline(pieces, createWriteStream(partial, { flush: true }));
    const path = name();
    renameSync(partial, path);
    return path;
  } finally {
    remove();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

type Writer = (pieces: AsyncIterable<Uint8Array>, suggested: string) => Promise<string>;

/** Refuses a place that cannot be written before the server is put to work. */
function writerFor(output: string, asJson: boolean): Writer {
  if (output === STANDARD_OUTPUT) {
    if (asJson) throw new UsageError("--json and --output - would both use standard output.");
    if (process.stdout.isTTY) throw new UsageError("--output - needs a pipe or a redirection.");
    return async (pieces) => {
      for await (const piece of pieces) await write(piece);
      return output;
    };
  }
  const found = statSync(output, { throwIfNoEntry: false });
  if (found?.isDirectory()) {
    return (pieces, suggested) =>
      writeWhole(pieces, output, () => freePath(resolve(output), suggested));
  }
  // A device or a named pipe must be written to, and never replaced.
  if (found && !found.isFile()) {
    return (pieces) => pipeline(pieces, createWriteStream(output)).then(() => output);
  }
  const path = found ? realpathSync(output) : resolve(output);
  const folder = /[/\\]$/.test(output) ? path : dirname(path);
  if (!existsSync(folder)) throw new UsageError(`There is no folder ${folder}.`);
  return (pieces) => writeWhole(pieces, folder, () => path);
}

/** Waits for a file, saves it where the flags say, and prints the result. */
export async function save<File extends Download>(
  { output = ".", json }: { output?: string; json: boolean },
  request: (options: WaitOptions) => Promise<File>,
  factsOf: (download: File) => object = () => ({}),
): Promise<File> {
  const writer = writerFor(output, json);
  let size = 0;
  const { download, file } = await withProgress(async (show) => {
    const download = await request({ onProgress: (share) => show("Preparing", share) });
    async function* counted() {
      for await (const piece of download) {
        size += piece.length;
        if (download.size) show("Downloading", size / download.size);
        yield piece;
      }
    }
    return { download, file: await writer(counted(), download.filename) };
  });
  if (output !== STANDARD_OUTPUT) {
    await answer(json, { file, size, ...factsOf(download) }, [
      `Saved ${file} (${plural(size, "byte")})`,
    ]);
  }
  return download;
}
