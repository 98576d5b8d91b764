import { setTimeout as sleep } from "node:timers/promises";
import { account } from "./account.ts";
import { Container } from "./blobs.ts";
import {
  call,
  StorageConflict,
  StorageMissing,
  StorageUnavailable,
  unlessMissing,
} from "./calls.ts";
import type { ContainerName } from "./names.ts";

/** Azure commits no more than this. Azurite does, so the limit is checked here. */
export const MAX_BLOCKS = 50_000;

const COPY_POLL_MS = 500;

export interface Block {
  /** ASCII of at most 64 characters, and of one length throughout a blob. */
  id: string;
  size: number;
}

const encodeId = (id: string): string => Buffer.from(id).toString("base64");
const decodeId = (encoded: string): string => Buffer.from(encoded, "base64").toString();

/** A container whose blobs are put together from blocks, and do not exist until committed. */
export class StagedContainer extends Container {
  constructor(private readonly container: ContainerName) {
    super(container);
  }

  private blockBlob(blob: string) {
    return account().blobs.getContainerClient(this.container).getBlockBlobClient(blob);
  }

  async stage(blob: string, blockId: string, bytes: Uint8Array): Promise<void> {
    if (bytes.length === 0) throw new Error(`A block of ${blob} cannot be empty.`);
    const id = encodeId(blockId);
    await call((limits) => this.blockBlob(blob).stageBlock(id, bytes, bytes.length, limits));
  }

  /** Staged and committed blocks alike, in no useful order. */
  async blocks(blob: string): Promise<Block[]> {
    const list = await unlessMissing(
      call((limits) => this.blockBlob(blob).getBlockList("all", limits)),
    );
    const blocks = [...(list?.committedBlocks ?? []), ...(list?.uncommittedBlocks ?? [])];
    return blocks.map(({ name, size }) => ({ id: decodeId(name), size }));
  }

  /** Makes the blob from these blocks and drops all others. A blob that exists is left as it is. */
  async commit(blob: string, blockIds: readonly string[]): Promise<void> {
    try {
      await this.commitIf({ ifNoneMatch: "*" }, blob, blockIds);
    } catch (error) {
      if (!(error instanceof StorageConflict)) throw error;
    }
  }

  overwrite(blob: string, blockIds: readonly string[]): Promise<void> {
    return this.commitIf({}, blob, blockIds);
  }

  private async commitIf(conditions: object, blob: string, blockIds: readonly string[]) {
    if (blockIds.length > MAX_BLOCKS) {
      throw new Error(`${blob} cannot be made of ${blockIds.length} blocks.`);
    }
    const ids = blockIds.map(encodeId);
    await call((limits) => this.blockBlob(blob).commitBlockList(ids, { ...limits, conditions }));
  }

  /**
   * Has storage copy a blob, which within one account is quick whatever its size. A target that
   * exists is left as it is. Resolves to false if there is no source.
   */
  async copy(source: string, blob: string): Promise<boolean> {
    const target = this.blockBlob(blob);
    // Within one account, the request's own key or token also opens the source.
    const { url } = this.blockBlob(source);
    const conditions = { ifNoneMatch: "*" };
    try {
      await call((limits) => target.beginCopyFromURL(url, { ...limits, conditions }));
    } catch (error) {
      if (error instanceof StorageMissing) return false;
      if (!(error instanceof StorageConflict)) throw error;
    }
    for (;;) {
      const { copyStatus } = await call((limits) => target.getProperties(limits));
      if (copyStatus === "success") return true;
      if (copyStatus !== "pending") break;
      await sleep(COPY_POLL_MS);
    }
    // A failed copy leaves an empty blob, which would stand in the way of the next try.
    await this.delete(blob);
    throw new StorageUnavailable(`${source} was not copied.`);
  }

  /** Frees the blob and its staged blocks. */
  async discard(blob: string): Promise<void> {
    // Staged blocks cannot be deleted one by one, but a commit drops those that it does not list.
    await this.commit(blob, []);
    await this.delete(blob);
  }
}

/** Uploaded files as they were sent, each named by its upload's id. */
export const originals = new StagedContainer("uploads");
