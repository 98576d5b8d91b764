import { randomUUID } from "node:crypto";
import { QueueClient } from "@azure/storage-queue";
import { blobEventQueue, watchedContainers } from "../../../functions/storage/names.ts";
import { errorMessage } from "../errors.ts";
import type { CommittedBlob } from "./azurite.ts";

/** Stands in for the Event Grid subscription that reports new blobs to a queue. */
export class EventGrid {
  readonly #queue: QueueClient;
  readonly #deliveries = new Set<Promise<void>>();
  #sequence = Date.now() * 1_000;

  constructor(connectionString: string) {
    this.#queue = new QueueClient(connectionString, blobEventQueue);
  }

  /** As on Azure, the client that wrote the blob does not wait for the delivery. */
  publish(blob: CommittedBlob): void {
    if (!watchedContainers.some((name) => name === blob.container)) return;
    const delivery = this.#deliver(blobCreatedEvent(blob, ++this.#sequence))
      .catch((error: unknown) => {
        console.error(`The event for ${blob.url} was not delivered: ${errorMessage(error)}`);
      })
      .finally(() => this.#deliveries.delete(delivery));
    this.#deliveries.add(delivery);
  }

  async finishDeliveries(): Promise<void> {
    await Promise.all(this.#deliveries);
  }

  async #deliver(event: object): Promise<void> {
    await this.#queue.createIfNotExists();
    // Base64 is how Event Grid was last seen to write to a queue.
    await this.#queue.sendMessage(Buffer.from(JSON.stringify(event)).toString("base64"));
  }
}

function blobCreatedEvent({ api, container, blob, url, properties }: CommittedBlob, order: number) {
  return {
    id: randomUUID(),
    topic:
      "/subscriptions/local/resourceGroups/local/providers/Microsoft.Storage/storageAccounts/local",
    subject: `/blobServices/default/containers/${container}/blobs/${blob}`,
    eventType: "Microsoft.Storage.BlobCreated",
    eventTime: new Date().toISOString(),
    dataVersion: "",
    metadataVersion: "1",
    data: {
      api,
      url,
      // Unlike the header, the event's ETag has no quotes.
      eTag: properties.etag.replaceAll('"', ""),
      contentType: properties.contentType,
      contentLength: properties.contentLength,
      blobType: properties.blobType,
      sequencer: order.toString(16).padStart(32, "0"),
    },
  };
}
