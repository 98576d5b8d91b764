import { createReadStream } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { derivedId, randomId } from "../runtime/ids.ts";
import { logError } from "../runtime/invocation.ts";
import { settings } from "../settings.ts";
import { cancelUpload } from "../uploads/cancel.ts";
import { ingest } from "../uploads/ingest.ts";
import { readUpload, type StoredUpload } from "../uploads/records.ts";
import { download, type Download, type Fingerprint } from "./download.ts";
import { systemNetwork } from "./network.ts";
import { readFeed, type FeedState } from "./records.ts";
import { followedSheet } from "./schedule.ts";

const FETCH_MS = 2 * 60_000;

type Findings = Partial<Pick<FeedState, "upload" | "offered" | "imported">>;

/** Frees an upload that newer data has overtaken, unless it has been approved meanwhile. */
async function withdraw(id: string | undefined): Promise<void> {
  const upload = id === undefined ? undefined : await readUpload(id);
  if (upload?.state !== "waiting" && upload?.state !== "failed") return;
  await cancelUpload(upload).catch((error: unknown) => logError("upload-not-withdrawn", error));
}

async function offer(feed: FeedState, file: Download, path: string): Promise<Findings> {
  // The fetch may have taken minutes, and an upload would make a deleted sheet anew.
  const [current, sheet] = await Promise.all([readFeed(feed), followedSheet(feed)]);
  if (!sheet || current?.id !== feed.id || current.url !== feed.url) return {};

  const { filename, size, ...offered } = file;
  // Opened only if it is read: a refused or repeated upload would leave it open.
  const bytes = { [Symbol.asyncIterator]: () => createReadStream(path)[Symbol.asyncIterator]() };
  const { id } = await ingest(bytes, {
    // A check that dies before it notes its upload must not have the same rows appended twice.
    id: derivedId(["feed", feed.id, feed.upload ?? "", file.sha256]),
    workbook: feed.workbook,
    sheet: sheet.id,
    filename,
    size,
  });
  await withdraw(feed.upload);
  return { upload: id, offered };
}

/** The file of an upload that waits, or that a person turned down, is not offered again unasked. */
function standingOffer(feed: FeedState, upload?: StoredUpload): Fingerprint | undefined {
  const stands = upload?.state === "waiting" || (upload?.state === "cancelled" && !feed.isAsked);
  return stands ? feed.offered : undefined;
}

/**
 * Fetches a feed, and makes an upload of a file that is new. `upload` is that of the offered
 * file, and is no longer importing. Gives the changes to the feed's state.
 */
export async function checkFeed(feed: FeedState, upload?: StoredUpload): Promise<Findings> {
  const { CARTABLE_FEED_ALLOW_HOSTS: allowedHosts, CARTABLE_FEED_MAX_BYTES: maxBytes } = settings();
  const standing = standingOffer(feed, upload);
  // On disk, because only the whole body's hash tells whether it is worth an upload.
  const path = join(tmpdir(), `cartable-feed-${randomId()}`);
  try {
    const file = await download(new URL(feed.url), {
      network: systemNetwork,
      allowedHosts,
      maxBytes,
      path,
      known: standing ?? feed.imported,
      signal: AbortSignal.timeout(FETCH_MS),
    });
    const { sha256, etag, lastModified } = file ?? standing ?? feed.imported!;
    const seen = { sha256, etag, lastModified };
    if (sha256 === standing?.sha256) return { offered: seen };
    if (sha256 !== feed.imported?.sha256) return await offer(feed, file!, path);

    // The server has the file that the sheet has, so any other that it offered is obsolete.
    if (feed.offered) await withdraw(feed.upload);
    return { imported: seen, offered: undefined };
  } finally {
    await rm(path, { force: true });
  }
}
