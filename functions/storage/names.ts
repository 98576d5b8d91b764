/** Everything that Cartable keeps in its storage account. */
export const tableNames = [
  "catalogue",
  "changes",
  "blocks",
  "uploads",
  "exports",
  "feeds",
  "access",
  "schedules",
] as const;
export const containerNames = ["uploads", "inbox", "data", "exports"] as const;
export const queueNames = ["imports", "upkeep", "exports", "feeds", "schedules"] as const;

export type TableName = (typeof tableNames)[number];
export type ContainerName = (typeof containerNames)[number];
export type QueueName = (typeof queueNames)[number];

/** A blob created in one of these raises an event, which is delivered to `blobEventQueue`. */
export const watchedContainers: readonly ContainerName[] = ["uploads", "inbox"];
export const blobEventQueue: QueueName = "imports";
