// An instance with so little memory that a modest sheet takes the ways of a very large one.
import { afterAll, beforeAll, expect, test } from "vitest";
import { queuedWorkDone, replaceInstance } from "../bench/subject.ts";
import { numberedLines, WorkbookResource, type SheetResource } from "../support/api.ts";
import { download } from "../support/exports.ts";
import { startProxiedCartable, type ProxiedCartable } from "../support/proxied-cartable.ts";
import { Uploader } from "../support/uploader.ts";

/** Two groups of rows, whose codes take several passes to index. */
const ROWS = 70_000;
/** Shuffles the rows, since it shares no factor with their number. */
const rankOf = (id: number) => (id * 7_919) % ROWS;
const codeOf = (rank: number) => `Part ${rank} of the ${"very ".repeat(12)}long kind`;
const line = (id: number, count = id) => `"${codeOf(rankOf(id))}",${count}`;

let cartable: ProxiedCartable;
let workbook: WorkbookResource;
let sheet: SheetResource;

beforeAll(async () => {
  cartable = await startProxiedCartable({ env: { CARTABLE_MEMORY_BYTES: "10000000" } });
  workbook = await WorkbookResource.create(cartable);
  sheet = await workbook.import("items", numberedLines("code,count", ROWS, line));
});
afterAll(() => cartable.stop());

test("a new instance loads a column once, however many requests wait for it", async () => {
  await queuedWorkDone(cartable);
  await replaceInstance(cartable);
  const reads: string[] = [];
  cartable.proxy.plan = ({ url }) => void reads.push(decodeURIComponent(url.pathname));

  const sum = () => sheet.get("/aggregate", { measure: "sum(count)" });
  for (const { groups } of await Promise.all(Array.from({ length: 40 }, sum))) {
    expect(groups).toMatchObject([{ values: [(ROWS * (ROWS + 1)) / 2] }]);
  }
  const ofBase = reads.flatMap((path) => /\/bases\/[^/]+\/(.+)/.exec(path)?.[1] ?? []);
  expect(ofBase.sort()).toEqual(["groups/0", "groups/1", "manifest"]);
});

test("text that is too much to rank at once, or to cache, is exported in order", async () => {
  const response = await download(cartable, sheet, { format: "csv", sort: "code" });
  const lines = (await response.text()).trimEnd().split(/\r?\n/).slice(1);
  const ids = Array.from({ length: ROWS }, (_, index) => index + 1);
  const expected = ids.sort((a, b) => rankOf(a) - rankOf(b)).map((id) => line(id));
  expect(lines.length).toBe(ROWS);
  expect(lines.find((text, index) => text !== expected[index])).toBeUndefined();
});

test("keys that are too many to index at once all find their rows, and a repeat is found", async () => {
  const uploader = new Uploader(cartable);
  const options = { filename: "items.csv", workbook: workbook.id, sheet: "items" };
  const merge = async (lines: string[]) =>
    uploader.outcome(
      await uploader.start(lines.join("\n"), { ...options, mode: "merge", key: "code" }),
    );
  const reversed = numberedLines("code,count", ROWS, (n) => line(ROWS + 1 - n, 1));

  expect((await merge([...reversed, line(5)])).error).toMatchObject({ code: "duplicate-key" });
  expect(await merge(reversed)).toMatchObject({ state: "done" });
  expect(await sheet.get("/aggregate", { measure: "count,sum(count)" })).toMatchObject({
    groups: [{ values: [ROWS, ROWS] }],
  });
});
