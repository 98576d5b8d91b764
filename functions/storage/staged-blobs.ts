import { account } from "./account.ts";
import { Container } from "./blobs.ts";
import { call, StorageConflict, unlessMissing } from "./calls.ts";
import type { ContainerName } from "./names.ts";

/** Azure commits no more than this. Azurite does, so the limit is checked here. */
export const MAX_BLOCKS = 50_000;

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
    await call(() => this.blockBlob(blob).stageBlock(encodeId(blockId), bytes, bytes.length));
  }

  /** Staged and committed blocks alike, in no useful order. */
  async blocks(blob: string): Promise<Block[]> {
    const list = await unlessMissing(call(() => this.blockBlob(blob).getBlockList("all")));
    const blocks = [...(list?.committedBlocks ?? []), ...(list?.uncommittedBlocks ?? [])];
    return blocks.map(({ name, size }) => ({ id: decodeId(name), size }));
  }

  /** Makes the blob from these blocks and drops all others. A blob that exists is left as it is. */
  async commit(blob: string, blockIds: readonly string[]): Promise<void> {
    if (blockIds.length > MAX_BLOCKS) {
      throw new Error(`${blob} cannot be made of ${blockIds.length} blocks.`);
    }
    const options = { conditions: { ifNoneMatch: "*" } };
    try {
      await call(() => this.blockBlob(blob).commitBlockList(blockIds.map(encodeId), options));
    } catch (error) {
      if (!(error instanceof StorageConflict)) throw error;
    }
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
