// Runs compaction and clean-up in this process, as another instance would, beside a real server.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { DAY_MS } from "#shared/values/time.ts";
import { basePrefix } from "../../functions/bases/manifest.ts";
import { keepRegistered, listRegistered } from "../../functions/bases/registry.ts";
import { writeBase } from "../../functions/bases/write-base.ts";
import { collect } from "../../functions/runtime/concurrency.ts";
import { dataBlobs } from "../../functions/storage/blobs.ts";
import { Table } from "../../functions/storage/tables.ts";
import { cleanUp } from "../../functions/upkeep/clean-up.ts";
import { compact } from "../../functions/upkeep/compact.ts";
import * as requests from "../../functions/upkeep/requests.ts";
import { beginWorkbook } from "../../functions/workbooks/catalogue.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import { numberedLines, workbookWith, WorkbookResource } from "../support/api.ts";
import { eventually, startCartable, type Cartable } from "../support/cartable.ts";
import { holdsBytes, useStorageOf } from "../support/upload-storage.ts";
import { Uploader } from "../support/uploader.ts";

let cartable: Cartable;

beforeAll(async () => {
  cartable = await startCartable({
    instances: 2,
    env: { CARTABLE_TABLE_CAPACITY_BYTES: "1000000" },
  });
  useStorageOf(cartable);
});
afterAll(() => cartable.stop());

const items = (count = 300) =>
  workbookWith(
    cartable,
    numberedLines("name,size", count, (id) => `item ${id},${id}`),
  );
const resize = (count: number) => ({
  update: Array.from({ length: count }, (_, index) => ({ _id: index + 1, size: 0 })),
});
const stored = async ({ id }: WorkbookResource) => (await loadWorkbook(id))!;
const baseOf = async (workbook: WorkbookResource) =>
  (await stored(workbook)).state.sheets[0]!.base.id;
const basesOf = async (id: string) =>
  (await listRegistered())
    .filter(({ kind, workbook }) => kind === "base" && workbook === id)
    .map((base) => base.id);
const inDays = (days: number) => new Date(Date.now() + days * DAY_MS);

async function* oneRow() {
  yield await Promise.resolve([["a"]]);
}

async function remainsOf(base: string) {
  const all = await collect(new Table("blocks").list({}));
  const blocks = all.filter(({ partition }) => partition.startsWith(base));
  return [...blocks, ...(await collect(dataBlobs.list(basePrefix(base))))];
}

describe("compaction", () => {
  test("the queue writes a checkpoint after 200 entries, and no new base for few edits", async () => {
    const { workbook, sheet } = await items();
    const base = await baseOf(workbook);
    await Promise.all(
      Array.from({ length: 205 }, (_, size) => sheet.ok("PATCH", "/rows/1", { size })),
    );
    await eventually(async () =>
      expect((await stored(workbook)).head.checkpoint?.version).toBeGreaterThanOrEqual(200),
    );
    expect([await baseOf(workbook), await workbook.version()]).toEqual([base, 207]);
  });

  test("many edits bring a new base, which changes no answer and no conflict", async () => {
    const { workbook, sheet } = await items();
    const base = await baseOf(workbook);
    await sheet.ok("POST", "/changes", { delete: [200], insert: [{ name: "new" }] });
    await sheet.ok("POST", "/changes", resize(150));
    const before = await sheet.page({ pageSize: 1_000, sort: "-size" });
    await eventually(async () => expect(await baseOf(workbook)).not.toBe(base));

    expect((await stored(workbook)).state.sheets[0]!.edits.size).toBe(0);
    expect(await sheet.page({ pageSize: 1_000, sort: "-size" })).toEqual(before);
    expect(await sheet.refused("PATCH", "/rows/1", { _rev: 2, size: 1 })).toMatchObject({
      status: 412,
    });
    await sheet.ok("PATCH", "/rows/1", { _rev: 2, name: "merged" });
    await workbook.ok("POST", "/undo", { version: 3 });
    expect(await sheet.ids({ filter: "_id ge 199 and _id le 201 or _id gt 299" })).toEqual([
      199, 200, 201, 300,
    ]);
  });

  test("rival compactions, writers and a changing schema lose nothing", async () => {
    const { workbook, sheet } = await items();
    for (let round = 1; round <= 4; round++) {
      await sheet.ok("POST", "/changes", resize(150));
      await Promise.all([
        compact(workbook.id),
        compact(workbook.id),
        sheet.ok("POST", "/rows", { name: `round ${round}` }),
        sheet.ok("DELETE", `/rows/${200 + round}`),
        round % 2 === 0 && sheet.ok("POST", "/columns", { name: `c${round}`, default: "x" }),
        expect(sheet.page({ filter: "size eq 0" })).resolves.toMatchObject({ total: 150 }),
      ]);
    }
    expect(await sheet.page({ filter: "c2 eq 'x' and c4 eq 'x'" })).toMatchObject({ total: 300 });
    expect(await sheet.ids({ q: "round" })).toEqual([301, 302, 303, 304]);
  });

  test("an import's sort orders are stored without any query asking", async () => {
    const { workbook } = await items(12_000);
    const ranks = `${basePrefix(await baseOf(workbook))}ranks/`;
    await eventually(async () => expect(await collect(dataBlobs.list(ranks))).toHaveLength(2));
  });
});

describe("clean-up", () => {
  test("keeps a replaced base while history reaches it, and frees it a run after that", async () => {
    const { workbook, sheet } = await items();
    const replaced = await baseOf(workbook);
    await sheet.ok("POST", "/changes", resize(90), { "idempotency-key": "k" });
    await workbook.import("items", ["name,size", "only,1"]);
    await eventually(async () => expect((await stored(workbook)).head.checkpoint?.version).toBe(4));
    await sheet.ok("PATCH", "/rows/301", { size: 2 });

    await cleanUp(inDays(29));
    expect(await workbook.get("/history")).toMatchObject({ oldestVersion: 1 });
    await cleanUp(inDays(31));
    expect(await workbook.refused("POST", "/restore", { version: 3 })).toMatchObject({
      code: "version-out-of-reach",
    });
    expect(await remainsOf(replaced)).not.toEqual([]);

    await cleanUp(inDays(32));
    expect(await remainsOf(replaced)).toEqual([]);
    const records = await collect(new Table("changes").list({ partition: workbook.id }));
    expect(records.map(({ key }) => key.split("-")[0])).toEqual([
      "checkpoint",
      "head",
      "log",
      "log",
    ]);
    await workbook.ok("POST", "/restore", { version: 4 });
    expect(await sheet.cells("size")).toEqual([1]);
  });

  test("keeps an old base that a restore has brought back", async () => {
    const { workbook, sheet } = await items();
    await workbook.import("items", ["name,size", "only,1"]);
    await workbook.ok("POST", "/restore", { version: 2 });
    for (const days of [31, 32, 33]) await cleanUp(inDays(days));
    expect(await remainsOf(await baseOf(workbook))).not.toEqual([]);
    expect(await sheet.row(300)).toMatchObject({ size: 300 });
  });

  test("keeps the base that the oldest entry of a row's history opens", async () => {
    const { workbook, sheet } = await items();
    const imported = await baseOf(workbook);
    await sheet.ok("POST", "/changes", resize(150));
    await eventually(async () => expect(await baseOf(workbook)).not.toBe(imported));
    await sheet.ok("PATCH", "/rows/1", { size: 2 });
    await workbook.ok("POST", "/restore", { version: 3 });
    const restored = await baseOf(workbook);
    // The checkpoint of the restore gets a new base, so that only the entry names the old one.
    const wanted = vi.spyOn(requests, "needsNewBase").mockReturnValue(true);
    await compact(workbook.id).finally(() => wanted.mockRestore());
    expect(await baseOf(workbook)).not.toBe(restored);

    for (const days of [31, 32]) await cleanUp(inDays(days));
    expect(await remainsOf(restored)).not.toEqual([]);
    expect((await sheet.get("/rows/300/history")).entries).toMatchObject([
      { version: 5, action: "load" },
    ]);
  });

  test("frees the base of a job that died, but not while the job could be running", async () => {
    const { workbook } = await items();
    for (const owner of [workbook.id, "never-created"]) {
      const { id } = await writeBase({
        workbook: owner,
        types: ["text"],
        placing: [],
        rows: oneRow(),
      });
      await cleanUp(new Date());
      expect(await basesOf(owner)).toContain(id);
      await cleanUp(inDays(1));
      expect([await basesOf(owner), await remainsOf(id)]).toEqual([
        expect.not.arrayContaining([id]),
        [],
      ]);
    }
  });

  test("frees a deleted file in time, however quiet its workbook stays", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const uploader = new Uploader(cartable);
    const id = await uploader.start("%PDF-1.4", { filename: "plan.pdf", workbook: workbook.id });
    await uploader.imported(id);
    await workbook.ok("DELETE", `/files/${id}`);
    await eventually(async () => expect((await stored(workbook)).head.checkpoint).not.toBeNull());
    await cleanUp(inDays(31));
    expect(await holdsBytes(id)).toBe(true);
    await cleanUp(inDays(32));
    expect(await holdsBytes(id)).toBe(false);
  });

  test("leaves a second try at a workbook whose first import never committed", async () => {
    const id = "second-try";
    await beginWorkbook(id, undefined);
    const base = await writeBase({ workbook: id, types: ["text"], placing: [], rows: oneRow() });
    await keepRegistered(base.id, inDays(3));
    await cleanUp(inDays(1));
    expect(await basesOf(id)).toEqual([base.id]);
    await cleanUp(inDays(4));
    expect(await basesOf(id)).toEqual([]);
  });

  test("frees all that a deleted workbook stored", async () => {
    const { workbook } = await items();
    const base = await baseOf(workbook);
    await eventually(async () => expect((await stored(workbook)).head.checkpoint).not.toBeNull());
    await workbook.ok("DELETE");
    await cleanUp(inDays(1));
    expect(await remainsOf(base)).toEqual([]);
    expect(await collect(new Table("changes").list({ partition: workbook.id }))).toEqual([]);
    expect(await collect(dataBlobs.list(`workbooks/${workbook.id}/`))).toEqual([]);
  });
});

test("an import that would outgrow the tables is refused, and leaves nothing", async () => {
  const { workbook } = await items();
  const bases = await basesOf(workbook.id);
  const uploader = new Uploader(cartable);
  const lines = numberedLines("noise", 60_000, () => crypto.randomUUID());
  const id = await uploader.start(lines.join("\n"), {
    filename: "large.csv",
    workbook: workbook.id,
  });
  expect(await uploader.outcome(id)).toMatchObject({
    state: "failed",
    error: { code: "table-capacity-reached" },
  });
  expect(await basesOf(workbook.id)).toEqual(bases);
});
