import type { Feed } from "#shared/api/feeds.ts";
import { readUpload, type StoredUpload } from "../uploads/records.ts";
import { isFetching, type FeedState } from "./records.ts";

const CANCELLED = {
  code: "import-cancelled",
  detail: "The feed's newest file was not imported. Check now to be offered it again.",
};

/** The upload whose outcome the feed has yet to act on. */
export const offeredUpload = async (feed: FeedState): Promise<StoredUpload | undefined> =>
  feed.offered ? readUpload(feed.upload!) : undefined;

export const isImporting = (upload: StoredUpload | undefined): boolean =>
  upload !== undefined && ["uploading", "queued", "importing"].includes(upload.state);

function errorOf(feed: FeedState, upload: StoredUpload | undefined): Feed["error"] {
  if (feed.error || !feed.offered) return feed.error;
  // An upload that did not end in an import is forgotten after some days.
  if (!upload || upload.state === "cancelled") return upload?.error ?? CANCELLED;
  return upload.state === "failed" ? upload.error : null;
}

function stateOf(feed: FeedState, upload: StoredUpload | undefined): Feed["state"] {
  if (isFetching(feed, Date.now())) return "fetching";
  if (isImporting(upload)) return "importing";
  if (feed.isAsked || feed.fetching) return "pending";
  if (errorOf(feed, upload)) return "failed";
  return upload?.state === "waiting" ? "waiting" : "ok";
}

/** The import's part of the state is read from its upload, so imports need not know of feeds. */
export async function describeFeed(feed: FeedState): Promise<Feed> {
  const upload = await offeredUpload(feed);
  return {
    url: feed.url,
    everyMinutes: feed.everyMinutes,
    checked: feed.checked === undefined ? null : new Date(feed.checked).toISOString(),
    next: new Date(feed.next).toISOString(),
    upload: feed.upload ?? null,
    state: stateOf(feed, upload),
    error: errorOf(feed, upload),
  };
}
