import { beforeAll, expect, inject, test } from "vitest";
import { Cartable, Problem, type WorkbookClient } from "#client/index.ts";
import { numberedLines } from "../support/api.ts";
import { startFeedServer } from "../support/feed-server.ts";

const { url, adminKey } = inject("cartable");
const cartable = new Cartable({ url: `${url}/api/`, key: adminKey });
const file = (name: string, count: number) =>
  new File([numberedLines("name,price", count, (id) => `n${id},${id}`).join("\n")], name);

async function all<Item>(items: AsyncIterable<Item>) {
  const found: Item[] = [];
  for await (const item of items) found.push(item);
  return found;
}

let book: WorkbookClient;
beforeAll(async () => {
  book = cartable.workbook((await cartable.workbooks.create({ name: "Client" })).id);
});

async function sheetOf(name: string, count: number) {
  const { sheets } = await book.upload(file(`${name}.csv`, count));
  return book.sheet<{ name: string; price: number }>(sheets[0]!);
}

test("an upload goes in chunks, reports its progress, and resumes where it was stopped", async () => {
  const stop = new AbortController();
  const source = file("Größe 表.csv", 300);
  let id = "";
  const first = book.upload(source, {
    chunkSize: 1_000,
    signal: stop.signal,
    onProgress(step) {
      id = step.id;
      if (step.progress > 0) stop.abort(new Error("Stopped"));
    },
  });
  await expect(first).rejects.toThrow("Stopped");

  const sent: number[] = [];
  const status = await book.upload(source, {
    chunkSize: 1_000,
    resume: id,
    onProgress: ({ stage, progress }) =>
      stage === "sending" && sent.push(Math.round(progress * source.size)),
  });
  expect(sent).toEqual([1_000, 2_000, source.size]);
  expect(status).toMatchObject({
    id,
    filename: "Größe 表.csv",
    report: { sheets: [{ rowCount: 300 }] },
  });
});

test("a preview waits until it is approved", async () => {
  const { id, state } = await book.upload(file("later.csv", 2), {
    preview: true,
    fields: { by: "Zoë" },
  });
  expect(state).toBe("waiting");
  expect(await cartable.uploads.approve(id)).toMatchObject({
    state: "done",
    sheets: ["later"],
    fields: { by: "Zoë" },
  });
});

test("reading every row misses none when rows are deleted meanwhile, and a sorted read says that it might", async () => {
  const sheet = await sheetOf("paged", 9);
  const seen: number[] = [];
  for await (const row of sheet.rows({ filter: "price le 3 or price gt 4", pageSize: 2 })) {
    seen.push(row.price);
    if (row.price < 3) await sheet.deleteRow(row._id);
  }
  expect(seen).toEqual([1, 2, 3, 5, 6, 7, 8, 9]);

  const sorted = await all(sheet.rows({ sort: ["-price"], select: ["price"], pageSize: 3 }));
  expect(sorted.map(({ price }) => price)).toEqual([9, 8, 7, 6, 5, 4, 3]);
  const rows = sheet.rows({ sort: "-price", pageSize: 3 });
  await sheet.deleteRow((await rows.next()).value._id);
  await expect(all(rows)).rejects.toMatchObject({ code: "rows-changed" });
});

test("rows, cells, names, views and history can be changed and read", async () => {
  const sheet = await sheetOf("items", 3);
  const once = { idempotencyKey: "once" };
  const row = await sheet.insertRow({ name: "x", price: 10 }, once);
  expect(await sheet.insertRow({ name: "x", price: 10 }, once)).toEqual(row);
  await sheet.updateRow(row._id, { price: 20 });
  await expect(sheet.updateRow(row._id, { _rev: row._rev, price: 30 })).rejects.toMatchObject({
    status: 412,
  });
  expect(await sheet.change({ insert: [{ price: 4 }], delete: [1] })).toMatchObject({
    inserted: [5],
  });
  expect((await sheet.aggregate({ measure: ["count", "sum(price)"] })).groups[0]!.values).toEqual([
    4, 29,
  ]);

  await sheet.updateCell("B2", { value: 3 });
  const name = await book.names.create({ name: "First", formula: "=items!$B$2" });
  expect(await book.evaluate("=First*2")).toMatchObject({ value: 6 });
  await book.names.delete(name.id);
  expect(await book.names.list()).toEqual([]);
  await book.undo((await all(book.history()))[0]!.version);
  expect(await book.names.list()).toHaveLength(1);

  const view = await book.views.create({
    name: "All",
    kind: "grid",
    definition: { sheet: "items" },
  });
  await book.views.update(view.id, { name: "Every item" });
  expect(await book.views.list()).toEqual([await book.views.get(view.id)]);
  const download = await sheet.export("json", { filter: "price eq 20" });
  expect([download.filename, JSON.parse(await download.text())]).toMatchObject([
    "items.json",
    [{ name: "x" }],
  ]);
});

test("a refusal is a Problem with its code and members, and a key works until it is revoked", async () => {
  const sheet = await sheetOf("refusing", 1);
  const refusal = await sheet.page({ sort: "nothing" }).catch((error) => error);
  expect(refusal).toBeInstanceOf(Problem);
  expect(refusal).toMatchObject({
    status: 400,
    code: "unknown-column",
    extra: { column: "nothing" },
  });

  const { id, key } = await cartable.keys.create({
    name: "Reader",
    role: "viewer",
    workbook: book.id,
  });
  const reader = new Cartable({ url, key: () => key });
  expect(await reader.me()).toMatchObject({ role: "viewer" });
  await cartable.keys.delete(id);
  await expect(reader.me()).rejects.toMatchObject({ status: 401 });

  // The API answers it as a visitor, whose rows may lack columns.
  await book.update({ public: true });
  await expect(reader.workbook(book.id).get()).rejects.toMatchObject({ status: 401 });
  expect(await new Cartable({ url }).workbook(book.id).get()).toMatchObject({ role: null });
});

test("a finished export is fetched again when storage is busy, and not made again", async () => {
  const storage = await startFeedServer((_, response) => {
    if (storage.requests.length === 1) response.writeHead(503).end();
    else response.end("name\nOslo\n");
  });
  const site = await startFeedServer((_, response) => {
    response.setHeader("Content-Type", "application/json");
    response.end(JSON.stringify({ url: storage.url }));
  });
  const cities = new Cartable({ url: site.url }).workbook("atlas").sheet("cities");
  expect(await (await cities.export("csv")).text()).toBe("name\nOslo\n");
  expect([site.requests.length, storage.requests.length]).toEqual([1, 2]);
});

test.each(["", ".", ".."])("deleting the sheet %j does not delete its workbook", async (id) => {
  await expect(book.sheet(id).delete()).rejects.toMatchObject({ code: "invalid-id" });
  expect(await book.get()).toMatchObject({ name: "Client" });
});
