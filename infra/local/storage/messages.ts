/** What the storage process tells the supervisor, whose only request is to save. */
export type FromStorage =
  | { type: "ready"; connectionString: string }
  | { type: "saved" }
  | { type: "enqueued"; queue: string };
