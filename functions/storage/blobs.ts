import { account } from "./account.ts";
import { call, unlessMissing } from "./calls.ts";
import { checkFormat, STORED_FORMAT } from "./format.ts";
import type { ContainerName } from "./names.ts";

export interface ByteRange {
  offset: number;
  length: number;
}

const DOWNLOAD_RETRIES = 3;

/** A container of blobs. Reading one that does not exist throws `StorageMissing`. */
export class Container {
  constructor(private readonly name: ContainerName) {}

  private get client() {
    return account().blobs.getContainerClient(this.name);
  }

  async write(blob: string, bytes: Uint8Array): Promise<void> {
    await call(() => this.client.getBlockBlobClient(blob).upload(bytes, bytes.length));
  }

  /** The result starts its own `ArrayBuffer`, so typed arrays can be laid over it. */
  async read(blob: string, range?: ByteRange): Promise<Buffer> {
    const { contentLength, readableStreamBody } = await this.download(blob, range);
    const bytes = Buffer.allocUnsafeSlow(contentLength!);
    let filled = 0;
    for await (const chunk of readableStreamBody!) filled += (chunk as Buffer).copy(bytes, filled);
    if (filled !== bytes.length) throw new Error(`The download of ${blob} ended early.`);
    return bytes;
  }

  async *stream(blob: string, range?: ByteRange): AsyncGenerator<Uint8Array> {
    const { readableStreamBody } = await this.download(blob, range);
    yield* readableStreamBody as AsyncIterable<Buffer>;
  }

  private download(blob: string, range?: ByteRange) {
    const options = { maxRetryRequests: DOWNLOAD_RETRIES };
    return call(() =>
      this.client.getBlobClient(blob).download(range?.offset, range?.length, options),
    );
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
    let continuationToken: string | undefined;
    do {
      const next = await call(() =>
        this.client.listBlobsFlat({ prefix }).byPage({ continuationToken }).next(),
      );
      if (next.done) return;
      for (const { name, properties } of next.value.segment.blobItems) {
        yield { name, modified: properties.lastModified };
      }
      continuationToken = next.value.continuationToken;
    } while (continuationToken);
  }

  async delete(blob: string): Promise<void> {
    await unlessMissing(call(() => this.client.deleteBlob(blob)));
  }

  async deleteAll(prefix: string): Promise<void> {
    for await (const { name } of this.list(prefix)) await this.delete(name);
  }
}

/** Bases, checkpoints and large log entries. */
export const dataBlobs = new Container("data");
