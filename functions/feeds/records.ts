import type { Feed, FeedSettings } from "#shared/api/feeds.ts";
import { StorageConflict, StorageMissing, StorageUnavailable } from "../storage/calls.ts";
import { Table } from "../storage/tables.ts";
import type { Fingerprint } from "./download.ts";

export interface FeedKey {
  workbook: string;
  /** The sheet's number, since its id may pass to a new sheet once it is deleted. */
  sheet: number;
}

/** Times are in milliseconds. */
export interface FeedState extends FeedKey, FeedSettings {
  /** Random, and new for each feed that a sheet is given. */
  id: string;
  /** Only a message of this generation starts a check, and that check replaces it. */
  generation: string;
  next: number;
  /** A person has asked for the next check. */
  isAsked: boolean;
  /** The check that is under way, named by the generation that started it. */
  fetching?: { generation: string; since: number };
  checked?: number;
  /** Why the last check failed before it could make an upload. */
  error: Feed["error"];
  /** The newest upload. */
  upload?: string;
  /** The file of that upload, until it is seen to be imported or the server withdraws it. */
  offered?: Fingerprint;
  /** The last file that is known to be imported. */
  imported?: Fingerprint;
}

const UPDATE_TRIES = 10;
/** A check that has not reported by now has died. It may take two minutes to fetch, then store. */
const CHECK_LIFE_MS = 15 * 60_000;

export const feeds = new Table<FeedState>("feeds");

export const keyOf = ({ workbook, sheet }: FeedKey) => ({
  partition: workbook,
  key: String(sheet),
});

export const readFeed = async (key: FeedKey): Promise<FeedState | undefined> =>
  (await feeds.get(keyOf(key)))?.value;

export const isFetching = ({ fetching }: FeedState, now: number): boolean =>
  fetching !== undefined && now < fetching.since + CHECK_LIFE_MS;

/**
 * Writes what `decide` makes of the newest state, or nothing where it returns nothing. After a
 * conflict, which may be with our own first try, it is asked again. Gives the state afterwards.
 */
export async function updateFeed(
  key: FeedKey,
  decide: (feed: FeedState | undefined) => FeedState | undefined,
): Promise<FeedState | undefined> {
  for (let tries = 0; tries < UPDATE_TRIES; tries++) {
    const stored = await feeds.get(keyOf(key));
    const value = decide(stored?.value);
    if (!value) return stored?.value;
    try {
      const record = { ...keyOf(key), value };
      await (stored ? feeds.replace(record, stored.etag) : feeds.insert(record));
      return value;
    } catch (error) {
      if (!(error instanceof StorageConflict || error instanceof StorageMissing)) throw error;
    }
  }
  throw new StorageUnavailable(`A feed of the workbook ${key.workbook} is too busy.`);
}
