import { account } from "./account.ts";
import { call } from "./calls.ts";
import type { QueueName } from "./names.ts";

/** Sends plain JSON, as `messageEncoding` in host.json expects. Send ids, never payloads. */
export async function enqueue(queue: QueueName, message: object, delaySeconds = 0): Promise<void> {
  const client = account().queues.getQueueClient(queue);
  await call((limits) =>
    client.sendMessage(JSON.stringify(message), { ...limits, visibilityTimeout: delaySeconds }),
  );
}

/** Drops the messages that the host has given up on, which it would keep for ever. */
export async function emptyPoisonQueue(queue: QueueName): Promise<void> {
  const client = account().queues.getQueueClient(`${queue}-poison`);
  if (await call((limits) => client.exists(limits))) {
    await call((limits) => client.clearMessages(limits));
  }
}
