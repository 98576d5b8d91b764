import { beforeAll, describe, expect, inject, test } from "vitest";
import type { Points, Series } from "#shared/api/charts.ts";
import { workbookWith, type SheetResource } from "../support/api.ts";
import { generatedRow, kinds, type GeneratedRow } from "../support/million.ts";

const COLUMNS = ["id", "name", "kind", "quantity", "price", "day", "latitude"] as const;
let rows = Array.from({ length: 3_000 }, (_, index) => generatedRow(index + 1));
let sheet: SheetResource;

beforeAll(async () => {
  const lines = rows.map((row) => COLUMNS.map((id) => row[id] ?? "").join());
  ({ sheet } = await workbookWith(inject("cartable"), [COLUMNS.join(), ...lines]));
  const outlier = { price: 1_400.5, quantity: 2_500 };
  await sheet.ok("POST", "/changes", { update: [{ _id: 77, ...outlier }], delete: [5] });
  rows = rows
    .filter(({ id }) => id !== 5)
    .map((row) => (row.id === 77 ? { ...row, ...outlier } : row));
});

const series = (query: object) => sheet.get<Series>("/series", query);
const points = async (query: object) => (await sheet.get<Points>("/points", query)).series;
const pricesOf = (some: GeneratedRow[]) =>
  some.flatMap(({ price }) => price ?? []).sort((a, b) => a - b);
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const near = (number: number) => expect.closeTo(number, 6);

const countsBetween = (edges: number[], values: number[]) =>
  edges
    .slice(1)
    .map((to, at) => values.filter((value) => value >= edges[at]! && value < to).length || null);

describe("series", () => {
  test("each measure of each category follows the filter", async () => {
    const measure = "count,sum(price),mean(price),median(price),max(price),distinct(day)";
    const answer = await series({ x: "kind", measure, filter: "quantity gt 1000" });
    expect(answer.keys).toEqual(kinds.toSorted());
    answer.keys!.forEach((kind, index) => {
      const group = rows.filter((row) => row.kind === kind && row.quantity! > 1000);
      const prices = pricesOf(group);
      const middle = (prices[(prices.length - 1) >> 1]! + prices[prices.length >> 1]!) / 2;
      expect(answer.series.map(({ values }) => values[index])).toEqual([
        group.length,
        near(sum(prices)),
        near(sum(prices) / prices.length),
        near(middle),
        prices.at(-1),
        new Set(group.map(({ day }) => day)).size,
      ]);
    });
  });

  test("of too many categories, those that measure most are given", async () => {
    const answer = await series({ x: "name", measure: "sum(price)", limit: 3, order: "largest" });
    const top = rows.toSorted((a, b) => b.price! - a.price!).slice(0, 3);
    expect(answer).toMatchObject({ keys: top.map(({ name }) => name), keyCount: rows.length });
    const inSheet = await series({ x: "kind", order: "sheet" });
    expect(inSheet.keys).toEqual([...new Set(rows.map(({ kind }) => kind))]);
  });

  test.each([
    [{ limit: 200 }, "month", 120],
    [{ limit: 60 }, "quarter", 40],
    [{ limit: 3 }, "year", 2],
    [{ by: "week" }, "week", 523],
    [{ by: "hour" }, "day", 3_653],
  ])("ten years with %j are grouped by %s", async (query, by, most) => {
    const answer = await series({ x: "day", ...query });
    expect(answer.by).toBe(by);
    expect(answer.keyCount).toBeLessThanOrEqual(most);
    const times = rows.map(({ day }) => Date.parse(day));
    expect(answer.series[0]!.values).toEqual(countsBetween(answer.edges!, times));
    expect(sum(answer.series[0]!.values as number[])).toBe(rows.length);
  });

  test("yearly dates are not spread over empty months", async () => {
    const lines = [2019, 2020, 2021, 2022, 2023].map((year) => `${year}-01-01`);
    const yearly = await workbookWith(inject("cartable"), ["day", ...lines]);
    expect(await yearly.sheet.get("/series", { x: "day", limit: 200 })).toMatchObject({
      by: "year",
    });
  });

  test("bins account for every row", async () => {
    const answer = await series({ x: "price", limit: 20 });
    expect(answer.edges).toEqual(Array.from({ length: 16 }, (_, index) => 100 * index));
    expect(answer.series[0]!.values).toEqual(countsBetween(answer.edges!, pricesOf(rows)));
    expect(answer.empty).toBe(rows.length - pricesOf(rows).length);

    const log = await series({ x: "latitude", by: "bin", xScale: "log" });
    const north = rows.map(({ latitude }) => latitude).filter((latitude) => latitude > 0);
    expect(log.series[0]!.values).toEqual(countsBetween(log.edges!, north));
    expect(sum(log.series[0]!.values as number[])).toBe(north.length);
    expect(log.notPositive).toBe(rows.length - north.length);
  });

  test("a split names its commonest values, and measures the others together", async () => {
    const answer = await series({ x: "kind", split: "day", measure: "mean(price)", limit: 2 });
    const named = answer.series.flatMap(({ split }) => split ?? []);
    expect(named).toHaveLength(9);
    expect(answer.series[9]!.others).toBe(new Set(rows.map(({ day }) => day)).size - 9);
    for (const { split, values } of answer.series) {
      const part = rows.filter(({ day }) => (split ? day === split : !named.includes(day)));
      const groups = answer.keys!.map((key) => pricesOf(part.filter(({ kind }) => kind === key)));
      expect(values).toEqual(
        groups.map((all) => (all.length ? near(sum(all) / all.length) : null)),
      );
    }
  });

  test.each(["kind", "day", "price"])("no rows give no groups of %s", async (x) => {
    const answer = await series({ x, filter: "price lt 0", split: "kind", measure: "sum(price)" });
    expect(answer).toMatchObject({ total: 0, keyCount: 0, series: [] });
  });
});

describe("points", () => {
  const placed = () => rows.filter(({ price, quantity }) => price !== null && quantity !== null);

  test("a thinned scatter keeps its outlier and has only true points", async () => {
    const [thinned] = await points({ x: "quantity", y: "price", select: "kind", limit: 200 });
    expect(thinned).toMatchObject({ total: placed().length, empty: rows.length - placed().length });
    expect(thinned!.rows.length).toBeGreaterThan(150);
    expect(thinned!.rows.length).toBeLessThanOrEqual(200);
    const kept = new Set(thinned!.rows.map(({ _id }) => _id));
    expect(kept).toContain(77);
    expect(thinned!.rows).toEqual(
      rows
        .filter(({ id }) => kept.has(id))
        .map(({ id, quantity, price, kind }) => ({ _id: id, quantity, price, kind })),
    );
  });

  test("within narrow bounds every point is given", async () => {
    const bounds = { xMin: 100, xMax: 900, yMax: 200, limit: 200 };
    const [part] = await points({ x: "quantity", y: "price", ...bounds });
    const within = placed().filter(
      ({ quantity, price }) => quantity! >= 100 && quantity! <= 900 && price! <= 200,
    );
    expect(part!.rows.map(({ _id }) => _id)).toEqual(within.map(({ id }) => id));
  });

  test("a logarithmic scale counts what it cannot place, series by series", async () => {
    const both = await points({ x: "kind", y: "latitude,price", yScale: "log" });
    const south = rows.filter(({ latitude }) => latitude <= 0).length;
    expect(both.map(({ notPositive }) => notPositive)).toEqual([south, 0]);
  });
});

test("a column's domain follows the filter", async () => {
  const chosen = rows.filter(({ kind }) => kind === "beta");
  const sorted = chosen.map(({ latitude }) => latitude).sort((a, b) => a - b);
  const query = { filter: "kind eq 'beta'", classes: 4 };
  expect(await sheet.get("/columns/latitude/domain", query)).toMatchObject({
    count: chosen.length,
    min: sorted[0],
    max: sorted.at(-1),
    smallestPositive: sorted.find((value) => value > 0),
    quantiles: [0.25, 0.5, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]),
  });
  const count = (kind: string) => rows.filter((row) => row.kind === kind).length;
  expect(await sheet.get("/columns/kind/domain", { categories: 2 })).toMatchObject({
    categories: kinds.toSorted((a, b) => count(b) - count(a)).slice(0, 2),
    categoryCount: 5,
  });
});

test.each([
  ["/series?x=nope", "unknown-column", "nope"],
  ["/series?x=kind&by=bin", "unsuitable-column", "kind"],
  ["/series?x=price&by=month", "unsuitable-column", "price"],
  ["/series?x=kind&measure=max(day)", "unsuitable-column", "day"],
  ["/series?x=kind&measure=mode(price)", "malformed-aggregate", "mode"],
  ["/series?x=kind&limit=5000", "invalid-parameter", "limit"],
  ["/points?x=price&y=kind", "unsuitable-column", "kind"],
  ["/points?x=day&y=price&xScale=log", "unsuitable-column", "day"],
])("%s is refused as %s", async (path, code, named) => {
  const detail = expect.stringContaining(named);
  expect(await sheet.refused("GET", path)).toMatchObject({ status: 400, code, detail });
});
