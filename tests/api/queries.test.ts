import { beforeAll, describe, expect, inject, test } from "vitest";
import { numberedLines, workbookWith, type SheetResource } from "../support/api.ts";

const cartable = inject("cartable");
let sheet: SheetResource;

beforeAll(async () => {
  ({ sheet } = await workbookWith(cartable, [
    "name,kind,price,cost,day,ok,lat,lon",
    "item 10,beta,0.3,1,2021-01-31,true,10,179",
    "Éclair,alpha,,2,2021-02-01,false,10,-179",
    "item 2,beta,150,100,2020-12-31,true,50,0",
    "O'Brien,,150,150,,false,,",
    "apple,alpha,-5,3,2021-01-01,,-20,30",
    "Straße,gamma,99.5,,2021-01-01,true,0,180",
  ]));
});

const queryOf = (query: object) => `?${new URLSearchParams({ ...query }).toString()}`;

describe("sorting", () => {
  test("text sorts as people expect", async () => {
    const names = ["apple", "Éclair", "item 2", "item 10", "O'Brien", "Straße"];
    expect(await sheet.cells("name", { sort: "name" })).toEqual(names);
  });

  test("empty cells come last either way, and ties go by _id", async () => {
    expect(await sheet.ids({ sort: "price" })).toEqual([5, 1, 6, 3, 4, 2]);
    expect(await sheet.ids({ sort: "-price" })).toEqual([3, 4, 6, 1, 5, 2]);
  });

  test("later columns break ties", async () => {
    expect(await sheet.ids({ sort: "kind,-price" })).toEqual([5, 2, 3, 1, 6, 4]);
    expect(await sheet.ids({ sort: "-price,-_id" })).toEqual([4, 3, 6, 1, 5, 2]);
  });
});

describe("paging", () => {
  test("the last page is partial", async () => {
    const page = await sheet.page({ pageSize: 4, page: 2, select: "name" });
    expect(page).toMatchObject({ page: 2, pageSize: 4, pageCount: 2, total: 6 });
    expect(page.rows).toEqual([
      { _id: 5, _rev: 2, name: "apple" },
      { _id: 6, _rev: 2, name: "Straße" },
    ]);
  });

  test.each(["3", "0", "-1", "1.5", "last"])(
    "page %s, which does not exist, gives page 1",
    async (page) => {
      expect(await sheet.page({ pageSize: 4, page })).toMatchObject({
        page: 1,
        rows: { 0: { _id: 1 } },
      });
    },
  );

  test("no rows are one empty page", async () => {
    expect(await sheet.page({ q: "zebra" })).toMatchObject({
      rows: [],
      page: 1,
      pageCount: 1,
      total: 0,
    });
  });

  test("locate gives the page that holds a row", async () => {
    const page = await sheet.page({ pageSize: 2, sort: "-price", filter: "_id ne 3", locate: 5 });
    expect(page).toMatchObject({ page: 2, rows: [{ _id: 1 }, { _id: 5 }] });
  });

  test("rows far larger than a table's record come back whole, up to 32 MiB a page", async () => {
    const noise = (id: number) =>
      Array.from({ length: 90_000 }, (_, at) =>
        Math.sin(id * 1e6 + at)
          .toString(36)
          .slice(3, 13),
      ).join("");
    const { sheet: large } = await workbookWith(
      cartable,
      numberedLines("id,text", 3, (id) => `${id},x${noise(id)}`),
    );
    expect((await large.row(2)).text).toBe(`x${noise(2)}`);

    await large.ok("POST", "/changes", { insert: Array.from({ length: 40 }, () => ({})) });
    await large.ok("POST", "/columns", { name: "more", default: noise(4) });
    expect(await large.refused("GET", "/rows?pageSize=50")).toMatchObject({
      code: "page-too-large",
    });
  });
});

test.each([
  ["kind eq 'beta' and price gt 100 and day ge 2020-01-01", [3]],
  ["kind eq 'alpha' or kind eq 'beta' and price gt 100", [2, 3, 5]],
  ["not (price ge 0)", [2, 5]],
  ["price ne 150", [1, 2, 5, 6]],
  ["100 lt price", [3, 4]],
  ["price gt cost", [3]],
  ["kind eq null", [4]],
  ["kind in ('gamma', null)", [4, 6]],
  ["name eq 'O''Brien'", [4]],
  ["name ge 'item 3'", [1, 4, 6]],
  ["contains(name,'tem') and endswith(name,'0')", [1]],
  ["startswith(name,'É')", [2]],
  ["ok", [1, 3, 6]],
  ["ok eq false", [2, 4]],
  ["day in (2021-01-01, 2021-02-01)", [2, 5, 6]],
])("filter=%s", async (filter, ids) => {
  expect(await sheet.ids({ filter })).toEqual(ids);
});

test.each([
  ["ECLAIR", [2]],
  ["strasse", [6]],
  ["bet 2 ite", [3]],
  ["10item", []],
  ["150", []],
])("q=%s", async (q, ids) => {
  expect(await sheet.ids({ q })).toEqual(ids);
});

describe("bbox", () => {
  test.each([
    ["-1,-30,31,50", [3, 5]],
    ["170,0,-170,20", [1, 2, 6]],
    ["-190,5,-178,20", [1, 2]],
  ])("%s", async (bbox, ids) => {
    expect(await sheet.ids({ bbox })).toEqual(ids);
  });

  test("a shape must itself meet the box, not only its envelope", async () => {
    const { workbook } = await workbookWith(cartable, ["a", "1"]);
    await workbook.ok("POST", "/sheets", {
      name: "shapes",
      columns: [{ name: "shape", type: "geometry" }],
    });
    const square = (low: number, high: number) => [
      [low, low],
      [high, low],
      [high, high],
      [low, high],
      [low, low],
    ];
    const shapes = workbook.sheet("shapes");
    await shapes.ok("POST", "/changes", {
      insert: [
        {
          shape: {
            type: "LineString",
            coordinates: [
              [0, 0],
              [10, 10],
            ],
          },
        },
        { shape: { type: "Polygon", coordinates: [square(0, 10), square(4, 6)] } },
      ],
    });
    expect(await shapes.ids({ bbox: "8,1,9,2" })).toEqual([2]);
    expect(await shapes.ids({ bbox: "4.5,4.5,5.5,5.5" })).toEqual([1]);
    expect(await shapes.get()).toMatchObject({ bbox: [0, 0, 10, 10] });
  });
});

describe("aggregates", () => {
  const groups = async (query: object) =>
    (
      await sheet.get<{ groups: { keys: unknown[]; values: unknown[] }[] }>("/aggregate", query)
    ).groups.map(({ keys, values }) => [...keys, ...values]);

  test("groups are ordered by key, with the empty one last", async () => {
    expect(await groups({ group: "kind", measure: "count,count(price),sum(price)" })).toEqual([
      ["alpha", 2, 1, -5],
      ["beta", 2, 2, 150.3],
      ["gamma", 1, 1, 99.5],
      [null, 1, 1, 150],
    ]);
  });

  test("without a grouping there is one group, even of no rows", async () => {
    const measure = "count,distinct(price),mean(cost),median(cost),min(name),max(day)";
    expect(await groups({ measure })).toEqual([[6, 4, 51.2, 3, "apple", "2021-02-01"]]);
    expect(await groups({ measure, q: "zebra" })).toEqual([[0, 0, null, null, null, null]]);
  });

  test("dates group by period, and numbers by bin", async () => {
    expect(await groups({ group: "year(day),month(day)" })).toEqual([
      ["2020", "2020-12", 1],
      ["2021", "2021-01", 3],
      ["2021", "2021-02", 1],
      [null, null, 1],
    ]);
    expect(await groups({ group: "bin(price,0.1)", filter: "price lt 1" })).toEqual([
      [-5, 1],
      [0.3, 1],
    ]);
  });

  test("a column's values come with their counts, commonest first", async () => {
    expect(await sheet.get("/columns/price/values", { limit: 2 })).toMatchObject({
      values: [
        { value: 150, count: 2 },
        { value: -5, count: 1 },
      ],
      total: 5,
    });
    expect(
      await sheet.get("/columns/name/values", { match: "ITEM", order: "value" }),
    ).toMatchObject({
      values: [{ value: "item 2" }, { value: "item 10" }],
    });
  });

  test("a column's statistics follow the filter", async () => {
    const figures = {
      count: 3,
      empty: 1,
      flagged: 0,
      distinct: 3,
      min: -5,
      max: 150,
      median: 0.3,
      sum: 145.3,
    };
    expect(await sheet.get("/columns/price/statistics", { filter: "kind lt 'c'" })).toMatchObject(
      figures,
    );
  });
});

test.each([
  ["/rows", { sort: "-colour" }, "unknown-column", "colour"],
  ["/rows", { select: "name,colour" }, "unknown-column", "colour"],
  ["/rows", { filter: "colour eq 'red'" }, "unknown-column", "colour"],
  ["/rows", { filter: "price = 5" }, "malformed-filter", "character 7"],
  ["/rows", { filter: "price eq 'five'" }, "filter-type-mismatch", "price"],
  ["/rows", { filter: "contains(price,'5')" }, "filter-type-mismatch", "price"],
  ["/rows", { bbox: "1,2,3" }, "malformed-bbox", "1,2,3"],
  ["/rows", { pageSize: 1001 }, "invalid-parameter", "1000"],
  ["/aggregate", { measure: "sum(name)" }, "malformed-aggregate", "name"],
  ["/aggregate", { group: "bin(price,0)" }, "malformed-aggregate", "width"],
  ["/aggregate", { group: "month(colour)" }, "unknown-column", "colour"],
  ["/tiles/1/2/0.mvt", {}, "no-such-tile", "1/2/0"],
])("%s with %j is a 400 that names the fault", async (path, query, code, named) => {
  const problem = await sheet.refused("GET", path + queryOf(query));
  expect(problem).toMatchObject({ status: 400, code, detail: expect.stringContaining(named) });
});
