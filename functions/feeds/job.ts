import { z } from "zod";
import { describeFailure } from "../chains/failures.ts";
import type { StoredUpload } from "../uploads/records.ts";
import { checkFeed } from "./check.ts";
import { feedChains, isFetching, readFeed, updateFeed, type FeedState } from "./records.ts";
import { followedSheet } from "./schedule.ts";
import { isImporting, offeredUpload } from "./status.ts";

const messageSchema = z.object({ workbook: z.string(), sheet: z.int(), generation: z.string() });

const failureOf = (error: unknown) => ({ error: describeFailure(error, "feed-check-failed") });

function claim(feed: FeedState, upload?: StoredUpload): Promise<FeedState | undefined> {
  const since = Date.now();
  return feedChains.claim(feed, {
    ...(upload?.state === "done" && { imported: feed.offered, offered: undefined }),
    next: since + feed.everyMinutes * 60_000,
    fetching: { generation: feed.generation, since },
    isAsked: false,
  });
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
  const message = messageSchema.parse(body);
  const feed = await readFeed(message);
  // The clean-up drops the feed of a deleted sheet, or restarts it if the sheet is back by then.
  if (feed?.generation !== message.generation || !(await followedSheet(feed))) return;

  const upload = await offeredUpload(feed);
  if (await feedChains.putOff(feed, isFetching(feed, Date.now()) || isImporting(upload))) return;
  await runCheck(feed, upload);
}
