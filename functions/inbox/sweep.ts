import { listInboxBlobs } from "../storage/inbox-blobs.ts";
import { queueInboxBlob } from "../uploads/messages.ts";
import { listTaken, unmarkTaken } from "./taken.ts";

/** Queues the blobs whose events were lost. Where there are none, it costs two listings. */
export async function sweepInbox(): Promise<void> {
  const unseen = new Map((await listTaken()).map(({ name, etag }) => [name, etag]));
  for await (const { name, etag } of listInboxBlobs()) {
    if (unseen.get(name) !== etag) await queueInboxBlob(name);
    unseen.delete(name);
  }
  for (const name of unseen.keys()) await unmarkTaken(name);
}
