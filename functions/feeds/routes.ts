import {
  fedSheetsSchema,
  feedSchema,
  feedSettingsSchema,
  type FeedSettings,
} from "#shared/api/feeds.ts";
import { Problem } from "#shared/problem.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { collect } from "../runtime/concurrency.ts";
import { randomId } from "../runtime/ids.ts";
import { settings } from "../settings.ts";
import type { Snapshot } from "../workbooks/load.ts";
import { requireSheet, sheetByNumber } from "../workbooks/state.ts";
import type { Fingerprint } from "./download.ts";
import { checkUrl } from "./guard.ts";
import { feeds, keyOf, readFeed, type FeedKey, type FeedState } from "./records.ts";
import { restartChain } from "./schedule.ts";
import { describeFeed } from "./status.ts";

const path = "/workbooks/{workbook}/sheets/{sheet}/feed";

function feedKey(context: { snapshot: Snapshot; parameters: { sheet: string } }): FeedKey {
  const { state } = context.snapshot;
  return { workbook: state.id, sheet: requireSheet(state, context.parameters.sheet).number };
}

function required(feed: FeedState | undefined): FeedState {
  if (feed) return feed;
  throw new Problem(404, "no-feed", "This sheet follows no address. Give it one with PUT.");
}

function withoutCredentials(address: string): string {
  const url = new URL(address);
  url.username = url.password = "";
  return url.href;
}

/** An ETag or a date means nothing to another address, but the same bytes are the same file. */
const hashOnly = (file?: Fingerprint) => file && { sha256: file.sha256 };

function withSettings(feed: FeedState, given: FeedSettings): FeedState {
  if (given.url === feed.url) return { ...feed, ...given };
  const files = { imported: hashOnly(feed.imported), offered: hashOnly(feed.offered) };
  return { ...feed, ...given, ...files, error: null, checked: undefined, fetching: undefined };
}

const listFeeds = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/feeds",
    name: "listFeeds",
    summary: "Which of a workbook's sheets follow an address",
    access: "editor",
    response: { status: 200, schema: fedSheetsSchema },
  },
  async ({ snapshot: { state } }) => {
    const records = await collect(feeds.list({ partition: state.id }));
    const sheets = records.flatMap(({ value }) => sheetByNumber(state, value.sheet)?.id ?? []);
    return { json: { sheets } };
  },
);

const getFeed = unversionedRoute(
  {
    method: "GET",
    path,
    name: "getFeed",
    summary: "The address that a sheet follows, and how its last check went",
    access: "editor",
    response: { status: 200, schema: feedSchema },
  },
  async (context) => {
    const feed = await describeFeed(required(await readFeed(feedKey(context))));
    const isOwner = context.caller?.role === "owner";
    return { json: isOwner ? feed : { ...feed, url: withoutCredentials(feed.url) } };
  },
);

const setFeed = unversionedRoute(
  {
    method: "PUT",
    path,
    name: "setFeed",
    summary: "Has a sheet follow an address, and checks it at once",
    access: "owner",
    body: feedSettingsSchema,
    response: { status: 200, schema: feedSchema },
  },
  async (context) => {
    const [key, given] = [feedKey(context), context.body];
    checkUrl(new URL(given.url), settings().CARTABLE_FEED_ALLOW_HOSTS);
    const fresh = { ...key, ...given, id: randomId(), error: null };
    const feed = await restartChain(key, (current) => ({
      ...(current ? withSettings(current, given) : fresh),
      isAsked: true,
    }));
    return { json: await describeFeed(feed!) };
  },
);

const deleteFeed = unversionedRoute(
  {
    method: "DELETE",
    path,
    name: "deleteFeed",
    summary: "Stops following the address, and keeps the sheet's rows",
    access: "owner",
    response: { status: 204 },
  },
  async (context) => {
    await feeds.delete(keyOf(required(await readFeed(feedKey(context)))));
    return {};
  },
);

const checkNow = unversionedRoute(
  {
    method: "POST",
    path: `${path}/check`,
    name: "checkFeed",
    summary: "Fetches the address now, and counts the next check from this one",
    access: "owner",
    response: { status: 202, schema: feedSchema },
  },
  async (context) => {
    const feed = await restartChain(feedKey(context), (current) => ({
      ...required(current),
      isAsked: true,
    }));
    return { json: await describeFeed(feed!) };
  },
);

export const feedRoutes = [listFeeds, getFeed, setFeed, deleteFeed, checkNow];
