import { Problem } from "#shared/problem.ts";
import { randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import type { StoredUpload } from "../uploads/records.ts";
import { checkFeed } from "./check.ts";
import { isFetching, readFeed, updateFeed, type FeedState } from "./records.ts";
import { feedMessageSchema, followedSheet, sendFor } from "./schedule.ts";
import { isImporting, offeredUpload } from "./status.ts";

/** A message may come this early, by the difference between the queue's clock and ours. */
const EARLY_MS = 30_000;
const BUSY_RETRY_MS = 10_000;

function failureOf(error: unknown): Pick<FeedState, "error"> {
  if (error instanceof Problem) return { error: { code: error.code, detail: error.detail } };
  logError("feed-check-failed", error);
  const detail = "Cartable failed unexpectedly, and will try again. The log has the cause.";
  return { error: { code: "internal-error", detail } };
}

/** Takes the check that the feed's generation stands for. Only one worker succeeds. */
async function claim(feed: FeedState, upload?: StoredUpload): Promise<FeedState | undefined> {
  const since = Date.now();
  const successor = { generation: randomId(), next: since + feed.everyMinutes * 60_000 };
  // Sent first, so that a crash cannot break the chain. If the claim fails, it is ignored.
  await sendFor({ ...feed, ...successor }, successor.next);

  const fetching = { generation: feed.generation, since };
  const settled = upload?.state === "done" && { imported: feed.offered, offered: undefined };
  const claimed = await updateFeed(feed, (current) =>
    current?.generation === feed.generation
      ? { ...current, ...settled, ...successor, fetching, isAsked: false }
      : undefined,
  );
  return claimed?.generation === successor.generation ? claimed : undefined;
}

async function runCheck(feed: FeedState, upload?: StoredUpload): Promise<void> {
  const claimed = await claim(feed, upload);
  if (!claimed) return;
  const outcome = await checkFeed({ ...claimed, isAsked: feed.isAsked }, upload).catch(failureOf);
  await updateFeed(feed, (current) => {
    if (current?.fetching?.generation !== feed.generation) return undefined;
    return { ...current, error: null, ...outcome, checked: Date.now(), fetching: undefined };
  });
}

/** A failure of the check itself is noted and not thrown: the next check is its retry. */
export async function handleFeedMessage(body: unknown): Promise<void> {
  const message = feedMessageSchema.parse(body);
  const feed = await readFeed(message);
  // The clean-up drops the feed of a deleted sheet, or restarts it if the sheet is back by then.
  if (feed?.generation !== message.generation || !(await followedSheet(feed))) return;

  const now = Date.now();
  if (now < feed.next - EARLY_MS) return sendFor(message, feed.next);
  const upload = await offeredUpload(feed);
  if (isFetching(feed, now) || isImporting(upload)) return sendFor(message, now + BUSY_RETRY_MS);
  await runCheck(feed, upload);
}
