import { account } from "./account.ts";
import { call, unlessMissing } from "./calls.ts";

/** One version of a blob in the inbox. */
export interface InboxBlob {
  name: string;
  /** Without quotes, as events and listings have it. */
  etag: string;
  size: number;
  /** In whole seconds. */
  modified: Date;
}

const DOWNLOAD_RETRIES = 3;

const container = () => account().blobs.getContainerClient("inbox");

export const bareEtag = (etag: string): string => etag.replaceAll('"', "");

/** The blob as it is now, if there is one. */
export async function findInboxBlob(name: string): Promise<InboxBlob | undefined> {
  const found = await unlessMissing(call(() => container().getBlobClient(name).getProperties()));
  if (!found) return undefined;
  const { etag, contentLength, lastModified } = found;
  return { name, etag: bareEtag(etag!), size: contentLength!, modified: lastModified! };
}

/** Throws `StorageConflict` or `StorageMissing` once the blob is no longer this version. */
export async function* streamInboxBlob({ name, etag }: InboxBlob): AsyncGenerator<Uint8Array> {
  const options = { conditions: { ifMatch: `"${etag}"` }, maxRetryRequests: DOWNLOAD_RETRIES };
  const blob = container().getBlobClient(name);
  const { readableStreamBody } = await call(() => blob.download(0, undefined, options));
  yield* readableStreamBody as AsyncIterable<Buffer>;
}

export async function* listInboxBlobs(): AsyncGenerator<Pick<InboxBlob, "name" | "etag">> {
  let continuationToken: string | undefined;
  do {
    const page = await call(() => container().listBlobsFlat().byPage({ continuationToken }).next());
    if (page.done) return;
    const { blobItems } = page.value.segment;
    yield* blobItems.map(({ name, properties }) => ({ name, etag: bareEtag(properties.etag) }));
    continuationToken = page.value.continuationToken;
  } while (continuationToken);
}
