import { account } from "./account.ts";
import { call, pagesOf, unlessMissing } from "./calls.ts";
import { download, type ByteRange } from "./downloads.ts";
import { checkFormat, STORED_FORMAT } from "./format.ts";
import type { ContainerName } from "./names.ts";

export type { ByteRange };

/** A container of blobs. Reading one that does not exist throws `StorageMissing`. */
export class Container {
  constructor(private readonly name: ContainerName) {}

  private get client() {
    return account().blobs.getContainerClient(this.name);
  }

  async write(blob: string, bytes: Uint8Array): Promise<void> {
    await call((limits) =>
      this.client.getBlockBlobClient(blob).upload(bytes, bytes.length, limits),
    );
  }

  /** The result starts its own `ArrayBuffer`, so typed arrays can be laid over it. */
  async read(blob: string, range?: ByteRange): Promise<Buffer> {
    const { size, pieces } = await download(this.client.getBlobClient(blob), range);
    const bytes = Buffer.allocUnsafeSlow(size);
    let filled = 0;
    for await (const piece of pieces) filled += piece.copy(bytes, filled);
    if (filled !== size) throw new Error(`The download of ${blob} ended early.`);
    return bytes;
  }

  async *stream(blob: string, range?: ByteRange): AsyncGenerator<Uint8Array> {
    yield* (await download(this.client.getBlobClient(blob), range)).pieces;
  }

  async writeJson(blob: string, value: unknown): Promise<void> {
    await this.write(blob, Buffer.from(JSON.stringify({ format: STORED_FORMAT, value })));
  }

  async readJson<Value>(blob: string): Promise<Value> {
    const text = (await this.read(blob)).toString();
    const { format, value } = JSON.parse(text) as { format: unknown; value: Value };
    checkFormat(format);
    return value;
  }

  async *list(prefix: string): AsyncGenerator<{ name: string; modified: Date }> {
    const pages = pagesOf((limits, continuationToken) =>
      this.client.listBlobsFlat({ ...limits, prefix }).byPage({ continuationToken }),
    );
    for await (const { segment } of pages) {
      for (const { name, properties } of segment.blobItems) {
        yield { name, modified: properties.lastModified };
      }
    }
  }

  /** What stands between the prefix and the next slash in the names of blobs, each once. */
  async *folders(prefix: string): AsyncGenerator<string> {
    const pages = pagesOf((limits, continuationToken) =>
      this.client.listBlobsByHierarchy("/", { ...limits, prefix }).byPage({ continuationToken }),
    );
    for await (const { segment } of pages) {
      for (const { name } of segment.blobPrefixes ?? []) yield name.slice(prefix.length, -1);
    }
  }

  async delete(blob: string): Promise<void> {
    await unlessMissing(call((limits) => this.client.deleteBlob(blob, limits)));
  }

  async deleteAll(prefix: string): Promise<void> {
    for await (const { name } of this.list(prefix)) await this.delete(name);
  }
}

/** Bases, checkpoints and large log entries. */
export const dataBlobs = new Container("data");
