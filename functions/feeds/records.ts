import type { Feed, FeedSettings } from "#shared/api/feeds.ts";
import { Chains, type Link } from "../chains/chains.ts";
import { Table } from "../storage/tables.ts";
import type { Fingerprint } from "./download.ts";

export interface FeedKey {
  workbook: string;
  /** The sheet's number, since its id may pass to a new sheet once it is deleted. */
  sheet: number;
}

/** Times are in milliseconds. */
export interface FeedState extends FeedKey, FeedSettings, Link {
  /** Random, and new for each feed that a sheet is given. */
  id: string;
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

/** A check that has not reported by now has died. It may take two minutes to fetch, then store. */
const CHECK_LIFE_MS = 15 * 60_000;

export const feeds = new Table<FeedState>("feeds");

export const keyOf = ({ workbook, sheet }: FeedKey) => ({
  partition: workbook,
  key: String(sheet),
});

export const feedChains = new Chains<FeedKey, FeedState>(
  feeds,
  "feeds",
  ({ workbook, sheet }) => ({ workbook, sheet }),
  keyOf,
);

export const readFeed = (key: FeedKey): Promise<FeedState | undefined> => feedChains.read(key);

export const isFetching = ({ fetching }: FeedState, now: number): boolean =>
  fetching !== undefined && now < fetching.since + CHECK_LIFE_MS;

export const updateFeed = feedChains.update.bind(feedChains);
