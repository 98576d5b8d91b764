import { isOverdue } from "../chains/chains.ts";
import { logError } from "../runtime/invocation.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import { sheetByNumber, type SheetState } from "../workbooks/state.ts";
import { feedChains, feeds, isFetching, keyOf, type FeedKey, type FeedState } from "./records.ts";

/** Starts a new chain with a check now, which ends the old chain. `decide` may decline. */
export function restartChain(
  key: FeedKey,
  decide: (feed: FeedState | undefined) => Omit<FeedState, "generation" | "next"> | undefined,
): Promise<FeedState | undefined> {
  return feedChains.restart(key, (current) => {
    const decided = decide(current);
    return decided && { ...decided, next: Date.now() };
  });
}

export async function followedSheet(feed: FeedKey): Promise<SheetState | undefined> {
  const workbook = (await loadWorkbook(feed.workbook))?.state;
  return workbook && sheetByNumber(workbook, feed.sheet);
}

function isLost(feed: FeedState, now: number): boolean {
  const hasDied = feed.fetching !== undefined && !isFetching(feed, now);
  return hasDied || isOverdue(feed, now);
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
