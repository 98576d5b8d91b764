import { QueueClient, type DequeuedMessageItem } from "@azure/storage-queue";
import { errorCode, errorMessage } from "../errors.ts";
import type { Invocation } from "../instance/messages.ts";
import type { QueueSettings } from "./host-settings.ts";
import type { InstancePool } from "./instance-pool.ts";
import type { Instance } from "./instance.ts";

/** Azure hides a running message for 10 minutes. Less brings it back sooner after a crash. */
const leaseSeconds = 30;
const renewalMs = 10_000;
const neverExpires = -1;

export interface QueueTriggerOptions {
  functionName: string;
  queueName: string;
  connectionString: string;
  settings: QueueSettings;
  pool: InstancePool;
}

/**
 * Feeds one queue to its function. It runs in the supervisor, so a busy function cannot miss a
 * renewal, and the message of a process that dies is put back at once.
 */
export class QueueTrigger {
  readonly #options: QueueTriggerOptions;
  readonly #queue: QueueClient;
  readonly #inHand = new Set<Promise<void>>();
  readonly #listening: Promise<void>;
  #stopped = false;
  #endPause: () => void = () => undefined;

  constructor(options: QueueTriggerOptions) {
    this.#options = options;
    this.#queue = this.#client(options.queueName);
    this.#listening = this.#listen();
  }

  /** Looks at the queue now instead of at the next poll. */
  wake(): void {
    this.#endPause();
  }

  /** Takes no more messages, and resolves once those in hand are settled. */
  async stop(): Promise<void> {
    this.#stopped = true;
    this.wake();
    await this.#listening;
    await Promise.all(this.#inHand);
  }

  async #listen(): Promise<void> {
    while (!this.#stopped) {
      // Made before the poll, so that a wake-up during the poll is not lost.
      const woken = new Promise<void>((resolve) => (this.#endPause = resolve));
      if (await this.#takeBatch()) continue;
      const poll = setTimeout(() => this.wake(), this.#options.settings.maxPollingIntervalMs);
      await woken;
      clearTimeout(poll);
    }
  }

  /** Resolves to whether there were messages, and an instance with room for them. */
  async #takeBatch(): Promise<boolean> {
    const { functionName, pool, settings } = this.#options;
    const instance = pool.ready.find(
      (candidate) => candidate.runsOf(functionName) <= settings.newBatchThreshold,
    );
    if (!instance) return false;
    try {
      const { receivedMessageItems: messages } = await this.#queue.receiveMessages({
        numberOfMessages: settings.batchSize,
        visibilityTimeout: leaseSeconds,
      });
      for (const message of messages) {
        const handling = this.#handle(message, instance)
          .catch((error: unknown) => this.#report(error))
          .finally(() => {
            this.#inHand.delete(handling);
            this.wake();
          });
        this.#inHand.add(handling);
      }
      return messages.length > 0;
    } catch (error) {
      if (errorCode(error) !== "QueueNotFound") this.#report(error);
      return false;
    }
  }

  async #handle(message: DequeuedMessageItem, instance: Instance): Promise<void> {
    const { maxDequeueCount, retryDelayMs } = this.#options.settings;
    if (message.dequeueCount > maxDequeueCount) return this.#moveToPoisonQueue(message);

    let renewals = Promise.resolve();
    const renewing = setInterval(() => {
      renewals = renewals
        .then(() => this.#hide(message, leaseSeconds))
        .catch((error: unknown) => this.#report(error));
    }, renewalMs);
    const outcome = await instance.invoke(this.#invocation(message));
    clearInterval(renewing);
    await renewals;

    if (outcome === "succeeded") {
      await this.#queue.deleteMessage(message.messageId, message.popReceipt);
    } else if (outcome === "interrupted") {
      await this.#hide(message, 0);
    } else if (message.dequeueCount < maxDequeueCount) {
      await this.#hide(message, Math.ceil(retryDelayMs / 1_000));
    } else {
      await this.#moveToPoisonQueue(message);
    }
  }

  #invocation(message: DequeuedMessageItem): Invocation {
    const { functionName, settings } = this.#options;
    const { messageText } = message;
    const text = settings.base64 ? Buffer.from(messageText, "base64").toString() : messageText;
    return {
      name: functionName,
      input: { string: text },
      metadata: {
        QueueTrigger: { string: text },
        Id: { string: message.messageId },
        PopReceipt: { string: message.popReceipt },
        DequeueCount: { int: message.dequeueCount },
        InsertionTime: { string: message.insertedOn.toISOString() },
        ExpirationTime: { string: message.expiresOn.toISOString() },
        NextVisibleTime: { string: message.nextVisibleOn.toISOString() },
      },
    };
  }

  async #hide(message: DequeuedMessageItem, seconds: number): Promise<void> {
    const { messageId, popReceipt, messageText } = message;
    const updated = await this.#queue.updateMessage(messageId, popReceipt, messageText, seconds);
    message.popReceipt = updated.popReceipt!;
  }

  async #moveToPoisonQueue(message: DequeuedMessageItem): Promise<void> {
    const { queueName } = this.#options;
    // A poison queue has none of its own: the real host leaves such a message where it is.
    if (queueName.endsWith("-poison")) return;
    const poisonQueue = this.#client(`${queueName}-poison`);
    await poisonQueue.createIfNotExists();
    await poisonQueue.sendMessage(message.messageText, { messageTimeToLive: neverExpires });
    await this.#queue.deleteMessage(message.messageId, message.popReceipt);
  }

  #client(queueName: string): QueueClient {
    // The SDK's own pauses of many seconds would hold up a shutdown after Azurite has died.
    const retryOptions = { maxTries: 3, retryDelayInMs: 100, tryTimeoutInMs: 60_000 };
    return new QueueClient(this.#options.connectionString, queueName, { retryOptions });
  }

  #report(error: unknown): void {
    console.error(`[host] Queue ${this.#options.queueName}: ${errorMessage(error)}`);
  }
}
