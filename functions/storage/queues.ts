import { account } from "./account.ts";
import { call } from "./calls.ts";
import type { QueueName } from "./names.ts";

/** Sends plain JSON, as `messageEncoding` in host.json expects. Send ids, never payloads. */
export async function enqueue(queue: QueueName, message: object, delaySeconds = 0): Promise<void> {
  const client = account().queues.getQueueClient(queue);
  await call(() =>
    client.sendMessage(JSON.stringify(message), { visibilityTimeout: delaySeconds }),
  );
}
