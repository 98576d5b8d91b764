import { z } from "zod";
import { bareEtag } from "../storage/inbox-blobs.ts";
import { enqueue } from "../storage/queues.ts";

const uploadHintSchema = z.object({
  upload: z.string(),
  /** Set on the delayed message that checks whether the worker with this claim is still alive. */
  watch: z.string().optional(),
});

/** Says that an upload may need importing. Only its record says whether it does. */
export type UploadHint = z.infer<typeof uploadHintSchema>;

const inboxHintSchema = z.object({
  inbox: z.string(),
  /** The version that an event was about, and the event's time in milliseconds. */
  etag: z.string().optional(),
  time: z.number().optional(),
});

/** Says that the inbox's blob of this name may have a version that is not imported yet. */
export type InboxHint = z.infer<typeof inboxHintSchema>;

const hintSchema = z.union([uploadHintSchema, inboxHintSchema]);
type Hint = z.infer<typeof hintSchema>;

// Event Grid's own schema says `eventType` and `eventTime`, CloudEvents `type` and `time`.
const eventSchema = z.object({
  eventType: z.string().optional(),
  type: z.string().optional(),
  eventTime: z.string().optional(),
  time: z.string().optional(),
  subject: z.string(),
  data: z.object({ eTag: z.string().optional() }).optional(),
});

const ORIGINAL = /^\/blobServices\/default\/containers\/uploads\/blobs\/(\w+)$/;
const IN_INBOX = /^\/blobServices\/default\/containers\/inbox\/blobs\/(.+)$/s;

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
  if (upload !== undefined) return { upload };

  const inbox = IN_INBOX.exec(event.subject)?.[1];
  if (inbox === undefined) return undefined;
  const etag = event.data?.eTag && bareEtag(event.data.eTag);
  return { inbox, etag, time: Date.parse(event.eventTime ?? event.time ?? "") || undefined };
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

export const queueImport = (upload: string, delayMs = 0): Promise<void> =>
  enqueue("imports", { upload } satisfies Hint, Math.ceil(delayMs / 1_000));

export const queueInboxBlob = (inbox: string): Promise<void> =>
  enqueue("imports", { inbox } satisfies Hint);

export const queueWatch = (upload: string, claim: string, delayMs: number): Promise<void> =>
  enqueue("imports", { upload, watch: claim } satisfies Hint, Math.ceil(delayMs / 1_000));
