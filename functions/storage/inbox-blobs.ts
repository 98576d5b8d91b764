import { account } from "./account.ts";
import { call, pagesOf, unlessMissing } from "./calls.ts";
import { download } from "./downloads.ts";

/** One version of a blob in the inbox. */
export interface InboxBlob {
  name: string;
  /** Without quotes, as events and listings have it. */
  etag: string;
  size: number;
  /** In whole seconds. */
  modified: Date;
}

const container = () => account().blobs.getContainerClient("inbox");

export const bareEtag = (etag: string): string => etag.replaceAll('"', "");

/** The blob as it is now, if there is one. */
export async function findInboxBlob(name: string): Promise<InboxBlob | undefined> {
  const blob = container().getBlobClient(name);
  const found = await unlessMissing(call((limits) => blob.getProperties(limits)));
  if (!found) return undefined;
  const { etag, contentLength, lastModified } = found;
  return { name, etag: bareEtag(etag!), size: contentLength!, modified: lastModified! };
}

/** Throws `StorageConflict` or `StorageMissing` once the blob is no longer this version. */
export async function* streamInboxBlob({ name, etag }: InboxBlob): AsyncGenerator<Uint8Array> {
  yield* (await download(container().getBlobClient(name), undefined, `"${etag}"`)).pieces;
}

export async function* listInboxBlobs(): AsyncGenerator<Pick<InboxBlob, "name" | "etag">> {
  const pages = pagesOf((limits, continuationToken) =>
    container().listBlobsFlat(limits).byPage({ continuationToken }),
  );
  for await (const { segment } of pages) {
    for (const { name, properties } of segment.blobItems) {
      yield { name, etag: bareEtag(properties.etag) };
    }
  }
}
