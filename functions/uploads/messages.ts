import { z } from "zod";
import { enqueue } from "../storage/queues.ts";

const hintSchema = z.object({
  upload: z.string(),
  /** Set on the delayed message that checks whether the worker with this claim is still alive. */
  watch: z.string().optional(),
});

/** Says that an upload may need importing. Only its record says whether it does. */
export type Hint = z.infer<typeof hintSchema>;

// Event Grid's own schema says `eventType`, and CloudEvents says `type`.
const eventSchema = z.object({
  eventType: z.string().optional(),
  type: z.string().optional(),
  subject: z.string(),
});

const ORIGINAL = /^\/blobServices\/default\/containers\/uploads\/blobs\/(\w+)$/;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function hintOfEvent(message: unknown): Hint | undefined {
  const event = eventSchema.safeParse(message).data;
  if (!event || (event.eventType ?? event.type) !== "Microsoft.Storage.BlobCreated") return;
  const upload = ORIGINAL.exec(event.subject)?.[1];
  return upload === undefined ? undefined : { upload };
}

/**
 * The hints in a queue message. How Event Grid encodes its messages has changed over the years,
 * so every form is taken. A message about anything else holds none.
 */
export function hintsIn(message: unknown): Hint[] {
  if (typeof message === "string") {
    return hintsIn(parseJson(message) ?? parseJson(Buffer.from(message, "base64").toString()));
  }
  if (message instanceof Uint8Array) return hintsIn(Buffer.from(message).toString());
  if (Array.isArray(message)) return message.flatMap(hintsIn);
  const hint = hintSchema.safeParse(message).data ?? hintOfEvent(message);
  return hint ? [hint] : [];
}

export const queueImport = (upload: string): Promise<void> =>
  enqueue("imports", { upload } satisfies Hint);

export const queueWatch = (upload: string, claim: string, delayMs: number): Promise<void> =>
  enqueue("imports", { upload, watch: claim } satisfies Hint, Math.ceil(delayMs / 1_000));
