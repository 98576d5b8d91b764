import { buffer } from "node:stream/consumers";
import { expect, inject, test } from "vitest";
import { generatedCsv, generatedRow, MILLION } from "../support/million.ts";
import { until, Uploader } from "../support/uploader.ts";

const api = new Uploader(inject("cartable"));

const rowsFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => ({
    _id: first + index,
    ...generatedRow(first + index),
  }));

test("a stock tus client sends 20 MB in 1 MB chunks over two instances, and every row arrives once", async () => {
  const rowCount = 220_000;
  const file = await buffer(generatedCsv(rowCount));
  expect(file.length).toBeGreaterThan(20_000_000);
  const options = { chunkSize: 1_000_000, retryDelays: null, metadata: { filename: "assets.csv" } };
  const status = await api.imported(await api.withTusClient(file, options));

  const ids: number[] = [];
  for (let page = 1; page <= rowCount / 1_000; page++) {
    const { rows, total } = await api.rows(status, `select=id&pageSize=1000&page=${page}`);
    expect(total).toBe(rowCount);
    ids.push(...rows.map((row) => (row as { id: number }).id));
  }
  expect(ids).toHaveLength(rowCount);
  expect(ids.findIndex((id, index) => id !== index + 1)).toBe(-1);
});

test("a million rows import with rising progress, and the last, partial page is right", async () => {
  const id = await api.start(generatedCsv(MILLION), { filename: "million.csv" });
  const seen: number[] = [];
  await until(async () => {
    const { state, progress } = await api.status(id);
    if (progress !== null) seen.push(progress);
    return state !== "queued" && state !== "importing";
  });
  const status = await api.imported(id);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBeGreaterThan(0);
  expect(seen.at(-1)).toBeLessThan(1);

  const last = await api.rows(status, "pageSize=300&page=3334");
  expect(last).toMatchObject({ total: MILLION, page: 3_334, pageCount: 3_334 });
  expect(last.rows).toMatchObject(rowsFrom(999_901, 100));
});

test("while a sheet is replaced, a reader sees only the old total or the new one", async () => {
  const old = await api.imported(await api.start(generatedCsv(1_000)));
  const options = { filename: "data.csv", workbook: old.workbook! };
  const totals = [(await api.rows(old)).total];
  const id = await api.start(generatedCsv(60_000), options);

  await until(async () => {
    const { state } = await api.status(id);
    const { total, rows } = await api.rows(old, "sort=-id&pageSize=1");
    expect(rows).toMatchObject([generatedRow(total)]);
    if (total !== totals.at(-1)) totals.push(total);
    return state !== "queued" && state !== "importing";
  });
  expect(totals).toEqual([1_000, 60_000]);
});
