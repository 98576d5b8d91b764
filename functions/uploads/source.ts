import type { SourceFile } from "../importers/importer.ts";
import { originals } from "../storage/staged-blobs.ts";
import type { Claim } from "./claim.ts";
import { storedSize } from "./records.ts";

const HEAD_BYTES = 64 * 1024;

// The share of the progress bar at which each pass over the file ends. The rest is the switch.
const INSPECTED = 0.35;
const WRITTEN = 0.99;

/** A claimed upload's bytes. Reading them reports progress, and stops once the claim is lost. */
export class ClaimedFile implements SourceFile {
  readonly name: string;
  readonly size: number;
  private pass = { from: 0, to: INSPECTED, wholeReads: 1, share: 0 };

  constructor(private readonly claim: Claim) {
    this.name = claim.upload.filename;
    this.size = storedSize(claim.upload);
  }

  async head(): Promise<Uint8Array> {
    if (this.size === 0) return new Uint8Array();
    const length = Math.min(this.size, HEAD_BYTES);
    return originals.read(this.claim.upload.id, { offset: 0, length });
  }

  /** Each table reads either the whole file again, or its own ranges of an archive. */
  startWriting(tableCount: number): void {
    this.pass = { from: INSPECTED, to: WRITTEN, wholeReads: tableCount, share: 0 };
  }

  readonly stream: SourceFile["stream"] = (range) => this.read(range);

  private async *read(range: Parameters<SourceFile["stream"]>[0]): AsyncGenerator<Uint8Array> {
    // Storage takes a length of 0 to mean the rest of the blob.
    if (range?.length === 0 || (range?.offset ?? 0) >= this.size) return;
    for await (const piece of originals.stream(this.claim.upload.id, range)) {
      const { pass } = this;
      pass.share += piece.length / this.size / (range ? 1 : pass.wholeReads);
      this.claim.report(pass.from + Math.min(pass.share, 1) * (pass.to - pass.from));
      yield piece;
    }
  }
}
