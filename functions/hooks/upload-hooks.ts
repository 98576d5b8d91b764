import { setTimeout as sleep } from "node:timers/promises";
import type { FileContent, Hooks, UploadEvent, UploadFinished } from "#shared/hooks.ts";
import { Problem } from "#shared/problem.ts";
import { lifetimes } from "../uploads/lifetimes.ts";
import { existingWorkbookOf, type Upload } from "../uploads/records.ts";
import { ownerHooks, runHook } from "./owner-hooks.ts";

const MESSAGE_LENGTH = 2_000;

const toText = (value: unknown): string => String(value).slice(0, MESSAGE_LENGTH);

/** A hook has ended its upload, on purpose or by failing. */
export class StoppedByHook extends Problem {
  /** How the upload's record should end. */
  get ending(): Partial<Upload> {
    const error = { code: this.code, detail: this.detail };
    return this.code === "refused-by-hook"
      ? { state: "cancelled", error, message: this.detail }
      : { state: "failed", error };
  }
}

/** Not a 5xx, upon which a tus client would send the whole file again. */
export const hookFailed = (detail: string) => new StoppedByHook(424, "hook-failed", detail);

function cancel(reason: unknown = "The site refused this file."): never {
  throw new StoppedByHook(422, "refused-by-hook", toText(reason));
}

async function failAfter(ms: number): Promise<never> {
  await sleep(ms, undefined, { ref: false });
  throw new Error(`No answer in ${ms} ms.`);
}

export interface FinishingFile {
  stream(): AsyncIterable<Uint8Array>;
  /** Stores what the hook gave in the file's place. */
  replace(content: FileContent): Promise<void>;
}

export interface Verdict {
  filename: string;
  isDiscarded: boolean;
}

/** The owner's hooks for one upload. All but `finished` may throw `StoppedByHook`. */
export class UploadHooks {
  /** The last that a hook set. Whoever next writes the upload's record saves it. */
  message: string | undefined;

  private constructor(
    private readonly hooks: Hooks,
    private readonly upload: Upload,
    private readonly size: number | null,
  ) {
    this.message = upload.message;
  }

  static async of(upload: Upload, size: number | null = upload.size): Promise<UploadHooks> {
    return new UploadHooks(await ownerHooks(), upload, size);
  }

  has(name: "finishing" | "finished"): boolean {
    return this.hooks[name] !== undefined;
  }

  async starting(): Promise<void> {
    await this.run("starting", () => this.hooks.starting?.({ ...this.event(), cancel }));
  }

  /** Resolves to whether the hook took the bytes. */
  async chunk(bytes: Uint8Array, offset: number): Promise<boolean> {
    let isTaken = false;
    const take = () => void (isTaken = true);
    // A copy, since the hook may keep it and the block's buffer is used again.
    await this.run("chunk", () =>
      this.hooks.chunk?.({ ...this.event(), cancel, bytes: Buffer.from(bytes), offset, take }),
    );
    return isTaken;
  }

  async finishing(file: FinishingFile): Promise<Verdict> {
    const verdict = { filename: this.upload.filename, isDiscarded: false };
    const finish = async () => {
      let content: FileContent | undefined;
      await this.hooks.finishing?.({
        ...this.event(),
        cancel,
        stream: () => file.stream(),
        rename: (filename) => void (verdict.filename = toText(filename)),
        replace: (given) => void (content = given),
        discard: () => void (verdict.isDiscarded = true),
      });
      // The content may be a generator, which is the owner's code too.
      if (content !== undefined && !verdict.isDiscarded) await file.replace(content);
    };
    // A whole file takes longer than `runHook` waits, so that is given only the outcome.
    const outcome = Promise.race([finish(), failAfter(lifetimes.finishingHook)]);
    await Promise.allSettled([outcome]);
    await this.run("finishing", () => outcome);
    return verdict;
  }

  /** The outcome is final, so a hook that fails is logged and no more. */
  async finished(upload: Upload): Promise<void> {
    const { error, sheets, file, filename, isDiscarded } = upload;
    const state = upload.state as UploadFinished["state"];
    const finalName = state === "done" && !isDiscarded ? (file?.name ?? filename) : null;
    const outcome = structuredClone({ state, error, sheets, finalName });
    const finish = () => this.hooks.finished?.({ ...this.event(), ...outcome });
    await runHook("finished", finish).catch(() => undefined);
  }

  private event(): UploadEvent {
    const { id, origin, filename, caller, fields } = this.upload;
    return {
      ...structuredClone({ id, origin, filename, caller, fields }),
      size: this.size,
      temporaryName: `uploads/${id}`,
      workbook: existingWorkbookOf(this.upload),
      setMessage: (message) => void (this.message = toText(message)),
    };
  }

  private async run(name: "starting" | "chunk" | "finishing", call: () => unknown): Promise<void> {
    if (!this.hooks[name]) return;
    try {
      await runHook(name, call);
    } catch (error) {
      throw error instanceof StoppedByHook ? error : hookFailed((error as Problem).detail);
    }
  }
}
