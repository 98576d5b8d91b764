import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { errorMessage, UserError } from "./errors.ts";
import { replaceFile } from "./files.ts";
import { tryLock, type Unlock } from "./lock.ts";

/** The content of `run.json`. */
export interface RunInfo {
  url: string;
  connectionString: string;
  pids: number[];
}

const ownerOnly = 0o600;
/** Long enough for a copy that was told to stop just now to let go. */
const lockPatienceMs = 1_000;

/** The folder given as `--data`, held by one running copy of Cartable at a time. */
export class DataFolder {
  /** Azurite's databases and blobs. */
  readonly storage: string;
  /** The running copy of the function app, which a new build therefore cannot disturb. */
  readonly app: string;
  /** Exists from the first start until the samples are safely stored. */
  readonly samplesPending: string;
  readonly #runFile: string;
  readonly #keyFile: string;
  #unlock: Unlock | undefined;

  private constructor(path: string, unlock: Unlock) {
    this.storage = join(path, "storage");
    this.app = join(path, "running-app");
    this.samplesPending = join(path, "samples-pending");
    this.#runFile = join(path, "run.json");
    this.#keyFile = join(path, "admin-key");
    this.#unlock = unlock;
    rmSync(this.#runFile, { force: true });
  }

  static async open(path: string): Promise<DataFolder> {
    try {
      mkdirSync(path, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new UserError(
        `The data folder cannot be made (${errorMessage(error)}). Choose another with --data.`,
      );
    }
    const unlock = await tryLock(`data ${realpathSync(path)}`, lockPatienceMs);
    if (!unlock) {
      throw new UserError(
        `The data folder ${path} is in use by another Cartable. ` +
          "Stop that one, or choose another folder with --data.",
      );
    }
    return new DataFolder(realpathSync(path), unlock);
  }

  /** Made on first use and kept, so that a signed-in browser stays signed in. */
  storedAdminKey(): string {
    const stored = existsSync(this.#keyFile) ? readFileSync(this.#keyFile, "utf8").trim() : "";
    if (stored) return stored;
    const key = randomBytes(24).toString("base64url");
    replaceFile(this.#keyFile, `${key}\n`, ownerOnly);
    return key;
  }

  writeRunInfo(info: RunInfo): void {
    if (this.#unlock) replaceFile(this.#runFile, `${JSON.stringify(info, null, 2)}\n`, ownerOnly);
  }

  release(): void {
    if (!this.#unlock) return;
    rmSync(this.#runFile, { force: true });
    this.#unlock();
    this.#unlock = undefined;
  }
}
