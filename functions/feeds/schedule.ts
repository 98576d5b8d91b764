// A feed is a chain of delayed messages: each check sends the message for the next. A message
// works once, because it names a generation that its check replaces.
import { z } from "zod";
import { DAY_MS } from "#shared/values/time.ts";
import { randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { enqueue } from "../storage/queues.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { sheetByNumber, type SheetState } from "../workbooks/state.ts";
import { feeds, isFetching, keyOf, updateFeed, type FeedKey, type FeedState } from "./records.ts";

export const feedMessageSchema = z.object({
  workbook: z.string(),
  sheet: z.int(),
  generation: z.string(),
});
export type FeedMessage = z.infer<typeof feedMessageSchema>;

/** Azure drops a message 7 days after it was sent, so a longer wait takes two. */
const LONGEST_DELAY_MS = 6 * DAY_MS;
/** A check that is this late has lost its message. */
const OVERDUE_MS = 15 * 60_000;

export async function sendFor({ workbook, sheet, generation }: FeedMessage, time: number) {
  const delay = Math.min(Math.max(time - Date.now(), 0), LONGEST_DELAY_MS);
  await enqueue("feeds", { workbook, sheet, generation }, Math.ceil(delay / 1_000));
}

/** Starts a new chain with a check now, which ends the old chain. `decide` may decline. */
export async function restartChain(
  key: FeedKey,
  decide: (feed: FeedState | undefined) => Omit<FeedState, "generation" | "next"> | undefined,
): Promise<FeedState | undefined> {
  const start = { generation: randomId(), next: Date.now() };
  const feed = await updateFeed(key, (current) => {
    const decided = decide(current);
    return decided && { ...decided, ...start };
  });
  if (feed?.generation === start.generation) await sendFor(feed, feed.next);
  return feed;
}

export async function followedSheet(feed: FeedKey): Promise<SheetState | undefined> {
  const workbook = (await loadWorkbook(feed.workbook))?.state;
  return workbook && sheetByNumber(workbook, feed.sheet);
}

function isLost(feed: FeedState, now: number): boolean {
  const hasDied = feed.fetching !== undefined && !isFetching(feed, now);
  return hasDied || now > feed.next + OVERDUE_MS;
}

async function sweepFeed(feed: FeedState, now: number): Promise<void> {
  if (!(await followedSheet(feed))) {
    await feeds.delete(keyOf(feed));
  } else if (isLost(feed, now)) {
    await restartChain(feed, (current) => (current && isLost(current, now) ? current : undefined));
  }
}

/** The hourly clean-up: restarts lost chains, and drops the feeds of deleted sheets. */
export async function sweepFeeds(now: Date): Promise<void> {
  for await (const { value: feed } of feeds.list({})) {
    await sweepFeed(feed, now.getTime()).catch((error: unknown) => {
      logError("feed-not-swept", error);
    });
  }
}
