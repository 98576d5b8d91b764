import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { open, type FileHandle } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import {
  Problem,
  type TransferOptions,
  type UploadSource,
  type UploadStatus,
} from "#client/index.ts";
import { DAY_MS } from "#shared/values/time.ts";
import { UserError } from "../local/errors.ts";
import { wholeNumber } from "./command.ts";
import { UsageError } from "./failures.ts";
import { note } from "./output.ts";
import { withProgress } from "./progress.ts";
import { siteUrl } from "./site.ts";

export const transferFlags = {
  "chunk-size": {
    value: "BYTES",
    help: "Sent in one request; lower it on a slow line (default: 4194304)",
  },
  restart: { help: "Begin again, and do not resume an interrupted run" },
} as const;

/** As long as the server keeps an unfinished upload. */
const RESUMABLE_MS = 3 * DAY_MS;
const MOST_CHUNK_BYTES = 100 * 1024 * 1024;

/** Keeps an upload's id between runs. Only the same file, sent in the same way, finds it. */
class Bookmark {
  private readonly path: string;

  constructor(identity: unknown[]) {
    const state = process.env.XDG_STATE_HOME ?? "";
    const folder = state === "" ? join(homedir(), ".local", "state") : state;
    const hash = createHash("sha256").update(JSON.stringify(identity)).digest("hex");
    this.path = join(folder, "cartable", "uploads", hash);
  }

  read(): string | undefined {
    try {
      const isFresh = Date.now() - statSync(this.path).mtimeMs < RESUMABLE_MS;
      return (isFresh && readFileSync(this.path, "utf8")) || undefined;
    } catch {
      return undefined;
    }
  }

  write(id: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      writeFileSync(this.path, id);
    } catch {
      note(`${dirname(this.path)} cannot be written, so this upload cannot be resumed.`);
    }
  }

  remove(): void {
    if (existsSync(this.path)) rmSync(this.path, { force: true });
  }
}

function sourceOf(path: string, handle: FileHandle, { size, mtimeMs }: Stats): UploadSource {
  const read = async (start: number, end: number) => {
    const bytes = new Uint8Array(end - start);
    const { bytesRead } = await handle.read(bytes, 0, bytes.length, start);
    const now = await handle.stat();
    // Parts of two versions would be imported as one file.
    if (now.size !== size || now.mtimeMs !== mtimeMs) {
      throw new UserError(`${path} changed while it was being sent. Run the command again.`);
    }
    return bytes.buffer.slice(0, bytesRead);
  };
  return {
    name: basename(path),
    size,
    slice: (start, end) => ({ arrayBuffer: () => read(start, end) }),
  };
}

/** Sends a file with a progress bar. `purpose` tells this upload from others of the same file. */
export async function send(
  path: string,
  flags: { "chunk-size"?: string; restart?: boolean; json: boolean },
  purpose: unknown,
  transfer: (file: UploadSource, options: TransferOptions) => Promise<UploadStatus>,
): Promise<UploadStatus> {
  const chunkSize = wholeNumber("--chunk-size", flags["chunk-size"], 1_024, MOST_CHUNK_BYTES);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new UsageError(`There is no file ${path}.`);
  const bookmark = new Bookmark([siteUrl(), resolve(path), stats.size, stats.mtimeMs, purpose]);
  const resume = flags.restart ? undefined : bookmark.read();
  if (resume !== undefined && !flags.json) note("Resuming the upload that was interrupted.");

  const handle = await open(path);
  let marked: string | undefined;
  try {
    const status = await withProgress((show) =>
      transfer(sourceOf(path, handle, stats), {
        resume,
        chunkSize,
        onProgress({ id, stage, progress }) {
          if (id !== marked) bookmark.write((marked = id));
          show(stage === "sending" ? "Sending" : "Importing", progress);
        },
      }),
    );
    bookmark.remove();
    return status;
  } catch (error) {
    const hasEnded = error instanceof Problem && "upload" in error.extra;
    if (hasEnded) bookmark.remove();
    throw error;
  } finally {
    await handle.close();
  }
}
