import { setTimeout as sleep } from "node:timers/promises";
import { randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { lifetimes, needsWorker } from "./lifetimes.ts";
import { queueWatch } from "./messages.ts";
import { updateUpload, type StoredUpload, type Upload } from "./records.ts";

// Far more often than the claim needs, because the heartbeat also carries the progress.
const HEARTBEAT_MS = 500;

/** The upload was cancelled, or another worker has taken it over. */
export class ClaimLost extends Error {
  override readonly name = "ClaimLost";
}

/**
 * Has a worker look at the upload again just after this claim would lapse. The host redelivers a
 * dead worker's own message only after ten minutes.
 */
export const watchClaim = (uploadId: string, claimId: string): Promise<void> =>
  queueWatch(uploadId, claimId, lifetimes.claim + 2_000);

/** One worker's right to import an upload, which lasts while its heartbeat does. */
export class Claim {
  private progress: number;
  private isLost = false;

  private constructor(
    private readonly id: string,
    public upload: StoredUpload,
  ) {
    this.progress = upload.progress;
  }

  /** Gives nothing if another worker is quicker. */
  static async take(known: StoredUpload): Promise<Claim | undefined> {
    const id = randomId();
    // The watch is set first, so that there is no moment at which a death would go unnoticed.
    await watchClaim(known.id, id);
    const upload = await updateUpload(known, (current) =>
      needsWorker(current, Date.now())
        ? { state: "importing", claim: id, attempts: current.attempts + 1 }
        : undefined,
    );
    return upload?.claim === id ? new Claim(id, upload) : undefined;
  }

  /** Notes progress for the next heartbeat, and throws `ClaimLost` if the work should stop. */
  report(progress: number): void {
    this.throwIfLost();
    this.progress = Math.max(this.progress, Math.floor(progress * 1_000) / 1_000);
  }

  /** Renews the claim now, with a change to the upload if given. Throws `ClaimLost` if it cannot. */
  async renew(change: Partial<Upload> = {}): Promise<void> {
    const upload = await this.update(change);
    if (!upload || !this.holds(upload)) this.isLost = true;
    this.throwIfLost();
  }

  /** Gives the claim up, leaving the upload as `change` says if the claim was still good. */
  release(change: Partial<Upload>): Promise<StoredUpload | undefined> {
    return this.update({ ...change, claim: undefined });
  }

  async keepDuring<Result>(work: () => Promise<Result>): Promise<Result> {
    const finished = new AbortController();
    const heartbeat = this.beatUntil(finished.signal);
    try {
      return await work();
    } finally {
      finished.abort();
      await heartbeat;
    }
  }

  private async beatUntil(signal: AbortSignal): Promise<void> {
    for (;;) {
      try {
        await sleep(HEARTBEAT_MS, undefined, { signal });
        await this.renew();
      } catch (error) {
        if (signal.aborted || this.isLost) return;
        logError("heartbeat-failed", error);
      }
    }
  }

  private async update(change: Partial<Upload>): Promise<StoredUpload | undefined> {
    const upload = await updateUpload(this.upload, (current) =>
      this.holds(current) ? { progress: this.progress, ...change } : undefined,
    );
    if (upload) this.upload = upload;
    return upload;
  }

  private holds(upload: Upload): boolean {
    return upload.state === "importing" && upload.claim === this.id;
  }

  private throwIfLost(): void {
    if (this.isLost) throw new ClaimLost(`The claim on upload ${this.upload.id} has ended.`);
  }
}
