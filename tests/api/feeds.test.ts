// Every address here is that of the test's own server. tests/unit/feeds has the other refusals.
import { afterAll, expect, inject, test, vi } from "vitest";
import { feedSchema, type Feed } from "#shared/api/feeds.ts";
import { handleFeedMessage } from "../../functions/feeds/job.ts";
import { readFeed, updateFeed, type FeedState } from "../../functions/feeds/records.ts";
import { sweepFeeds } from "../../functions/feeds/schedule.ts";
import { account } from "../../functions/storage/account.ts";
import { numberedLines, workbookWith } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import { startFeedServer } from "../support/feed-server.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { until, Uploader } from "../support/uploader.ts";

const env = { CARTABLE_FEED_ALLOW_HOSTS: "127.0.0.1", CARTABLE_FEED_MAX_BYTES: "10000" };
const cartable = await startCartable({ env });
afterAll(() => cartable.stop());
useStorageOf(cartable);
Object.assign(process.env, env);
const uploader = new Uploader(cartable);

const table = (level: number) => numberedLines("station,level", 4, (id) => `s${id},${level}`);
const csv = (level: number) => table(level).join("\n");

/** A sheet that follows a server, after its first check. Tests change what `served` holds. */
async function following(first: { etag?: string; everyMinutes?: number } = {}) {
  const { etag, everyMinutes = 60 } = first;
  const served = { status: 200, body: csv(1), etag };
  const server = await startFeedServer((request, response) => {
    const isKnown = served.etag && request.headers["if-none-match"] === served.etag;
    response.writeHead(isKnown ? 304 : served.status, served.etag ? { etag: served.etag } : {});
    response.end(served.body);
  });
  const { workbook, sheet } = await workbookWith(cartable, table(0));
  const settled = () =>
    until(async () => {
      const feed = feedSchema.parse(await sheet.get("/feed"));
      return ["ok", "failed", "waiting"].includes(feed.state) && feed;
    });
  const check = async (change: Partial<typeof served> = {}) => {
    Object.assign(served, change);
    expect((await sheet.send("POST", "/feed/check")).status).toBe(202);
    return settled();
  };
  const url = `${server.url}/levels`;
  const given = await sheet.ok<Feed>("PUT", "/feed", { url, everyMinutes });
  expect(given).toMatchObject({ url, everyMinutes, state: "pending", checked: null });

  const key = { workbook: workbook.id, sheet: 1 };
  const plant = async (change: Partial<FeedState>) =>
    (await updateFeed(key, (feed) => ({ ...feed!, ...change })))!;
  /** Delivers the chain's message as if its time had come. */
  const onSchedule = async () => {
    await handleFeedMessage(await plant({ next: Date.now() }));
    return settled();
  };
  const level = async () => (await sheet.cells("level"))[0];
  const tools = { check, settled, plant, onSchedule, level };
  return { workbook, sheet, served, server, key, feed: await settled(), ...tools };
}

test("a sheet follows its address, and the feed itself makes no version", async () => {
  const { workbook, sheet, served, feed, onSchedule, level } = await following();
  expect(feed).toMatchObject({ state: "ok", error: null, upload: expect.any(String) });
  expect(Date.parse(feed.next) - Date.parse(feed.checked!)).toBeGreaterThan(50 * 60_000);
  expect(await level()).toBe(1);
  served.body = csv(2);
  await onSchedule();
  expect(await level()).toBe(2);

  const version = await workbook.version();
  expect(await workbook.get("/feeds")).toEqual({ sheets: ["items"] });
  await sheet.ok("DELETE", "/feed");
  expect(await workbook.get("/feeds")).toEqual({ sheets: [] });
  expect(await workbook.version()).toBe(version);
  for (const request of ["GET /feed", "DELETE /feed", "POST /feed/check"]) {
    const [method, path] = request.split(" ");
    expect(await sheet.refused(method!, path)).toMatchObject({ status: 404, code: "no-feed" });
  }
});

test("a file that has not changed imports nothing, by its ETag or by its bytes", async () => {
  const { workbook, server, feed, check } = await following({ etag: '"a"' });
  const version = await workbook.version();
  for (const etag of ['"a"', '"b"', '"b"']) {
    expect(await check({ etag })).toMatchObject({ state: "ok", upload: feed.upload });
  }
  const sent = server.requests.map(({ headers }) => headers["if-none-match"]);
  expect(sent).toEqual([undefined, '"a"', '"a"', '"b"']);
  expect(await workbook.version()).toBe(version);
});

test("a feed imports in the sheet's remembered mode", async () => {
  const { sheet, check } = await following();
  await sheet.ok("PATCH", "/refresh", { mode: "merge", key: "station" });
  await check({ body: "station,level\ns2,7\ns5,8" });
  expect(await sheet.cells("level")).toEqual([1, 7, 1, 1, 8]);
});

test("a failed fetch keeps the data and shows why, until a check works", async () => {
  const { check, level } = await following();
  expect(await check({ status: 503, body: csv(2) })).toMatchObject({
    state: "failed",
    error: { code: "feed-http-error", detail: expect.stringContaining("503") },
  });
  const large = await check({ status: 200, body: csv(2).repeat(1_000) });
  expect(large.error).toMatchObject({ code: "feed-too-large" });
  expect(await level()).toBe(1);
  expect(await check({ body: csv(2) })).toMatchObject({ state: "ok", error: null });
  expect(await level()).toBe(2);
});

test("a failed import keeps the data, and is tried again though the file is the same", async () => {
  const { sheet, check, onSchedule, level } = await following({ etag: '"a"' });
  await sheet.ok("PATCH", "/refresh", { key: "station" });
  const failed = await check({ body: `${csv(2)}\ns1,2`, etag: '"b"' });
  expect(failed).toMatchObject({
    state: "failed",
    error: (await uploader.status(failed.upload!)).error,
  });
  expect(await level()).toBe(1);
  await sheet.ok("PATCH", "/refresh", { key: null });
  expect(await onSchedule()).toMatchObject({ state: "ok", error: null });
  expect(await level()).toBe(2);
});

test.each([
  ["a page", "<!doctype html><html><body><p>Sign in<br></body></html>"],
  ["a PDF", "%PDF-1.7\n\0\0"],
])("%s fails, and does not become a file of the workbook", async (_name, body) => {
  const { workbook, check, level } = await following();
  const version = await workbook.version();
  const feed = await check({ body });
  expect(feed.state).toBe("failed");
  expect([await level(), await workbook.version()]).toEqual([1, version]);
});

test("only the newest file waits for approval", async () => {
  const { sheet, check, settled } = await following();
  const first = await check({ body: "station\ns1\ns2" });
  expect(first.state).toBe("waiting");
  expect(await check()).toMatchObject({ state: "waiting", upload: first.upload });
  const second = await check({ body: "station\ns8\ns9" });
  expect(second.state).toBe("waiting");
  expect(await uploader.status(first.upload!)).toMatchObject({ state: "cancelled" });

  expect((await uploader.request("POST", `/uploads/${second.upload}/approve`)).ok).toBe(true);
  expect(await settled()).toMatchObject({ state: "ok" });
  expect(await sheet.cells("station")).toEqual(["s8", "s9"]);
});

test("a file that was turned down comes back only when a person asks", async () => {
  const { check, onSchedule } = await following();
  const { upload } = await check({ body: "station\ns1\ns2" });
  expect((await uploader.tus("DELETE", `/uploads/${upload}`)).ok).toBe(true);
  expect(await onSchedule()).toMatchObject({ upload, error: { code: "import-cancelled" } });
  const again = await check();
  expect(again.state).toBe("waiting");

  // The server goes back to the file that the sheet has.
  expect(await check({ body: csv(1) })).toMatchObject({ state: "ok", upload: again.upload });
  expect(await uploader.status(again.upload!)).toMatchObject({ state: "cancelled" });
});

test("a repeated message checks once, and one of an old chain not at all", async () => {
  const { server, plant, check } = await following();
  const message = await plant({ next: Date.now() });
  await Promise.all([handleFeedMessage(message), handleFeedMessage(message)]);
  await handleFeedMessage(message);
  expect(server.requests).toHaveLength(2);

  const old = await plant({ next: Date.now() });
  await check();
  await plant({ next: Date.now() });
  await handleFeedMessage(old);
  expect(server.requests).toHaveLength(3);
});

test("a weekly check is reached in steps that a queue message outlives", async () => {
  const { server, key } = await following({ everyMinutes: 10_080 });
  const queue = Object.getPrototypeOf(account().queues.getQueueClient("feeds"));
  const send = vi.spyOn(queue, "sendMessage");
  const feed = (await readFeed(key))!;
  await handleFeedMessage(feed);
  const message = JSON.stringify({ ...key, generation: feed.generation });
  expect(send.mock.calls).toMatchObject([[message, { visibilityTimeout: 6 * 86_400 }]]);
  send.mockRestore();
  expect(server.requests).toHaveLength(1);
});

test("the clean-up restarts a lost chain, and drops the feed of a deleted sheet", async () => {
  const [lost, died, sound, deleted] = await Promise.all(
    Array.from({ length: 4 }, () => following()),
  );
  const anHourAgo = Date.now() - 3_600_000;
  await lost!.plant({ next: anHourAgo, generation: "lost" });
  await died!.plant({ fetching: { generation: "dead", since: anHourAgo } });
  await deleted!.sheet.ok("DELETE");
  const untouched = await readFeed(sound!.key);

  await sweepFeeds(new Date());
  await until(async () => lost!.server.requests.length + died!.server.requests.length === 4);
  expect(await died!.settled()).toMatchObject({ state: "ok" });
  expect(await readFeed(sound!.key)).toEqual(untouched);
  expect(await readFeed(deleted!.key)).toBeUndefined();
});

test("a feed is refused a host that is not allowed, and bad settings", async () => {
  const { url, requests } = await startFeedServer((_request, response) => response.end());
  const { workbook, sheet } = await workbookWith(inject("cartable"), table(0));
  const refusal = (body: object) =>
    sheet.refused("PUT", "/feed", { url, everyMinutes: 5, ...body });
  expect(await refusal({})).toMatchObject({ status: 422, code: "feed-address-refused" });
  expect(await refusal({ url: "file:///data.csv" })).toMatchObject({ code: "invalid-body" });
  expect(await refusal({ everyMinutes: 0 })).toMatchObject({ code: "invalid-body" });
  expect(requests).toEqual([]);

  await workbook.ok("PATCH", "", { public: true });
  expect(await sheet.as({}).refused("GET", "/feed")).toMatchObject({ status: 401 });
  expect(await sheet.as({}).refused("PUT", "/feed", {})).toMatchObject({ status: 401 });
});
