import { beforeAll, expect, inject, test } from "vitest";
import { exportFormats } from "#shared/api/exports.ts";
import { workbookWith, type SheetResource, type WorkbookResource } from "../support/api.ts";
import { download, unzip } from "../support/exports.ts";

const cartable = inject("cartable");
const lines = [
  "Town name,People,Founded,lat,lon",
  "Oslo,709000,1040-01-01,59.9,10.7",
  "Zürich,443000,,47.4,8.5",
  "Lima,10092000,1535-01-18,-12.1,-77",
  "Atlantis,n/a,,,",
];

let workbook: WorkbookResource;
let sheet: SheetResource;
beforeAll(async () => ({ workbook, sheet } = await workbookWith(cartable, lines)));

const text = async (query: object, from = sheet) => (await download(cartable, from, query)).text();

test("a small export is the response itself, named after its sheet", async () => {
  const response = await download(cartable, sheet, { format: "csv" });
  expect(response.redirected).toBe(false);
  expect(response.headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect(response.headers.get("content-disposition")).toContain('attachment; filename="items.csv"');
  expect(await response.text()).toBe(`${lines.join("\r\n").replace("n/a", '"n/a"')}\r\n`);
});

test("bom=true marks a CSV file as UTF-8", async () => {
  const response = await download(cartable, sheet, { format: "csv", bom: true });
  expect(Buffer.from(await response.arrayBuffer()).toString("hex", 0, 4)).toBe("efbbbf54");
});

test.each([
  [{ filter: "people gt 500000", sort: "-people" }, ["Lima", "Oslo"]],
  [{ q: "zurich" }, ["Zürich"]],
  [{ bbox: "0,40,20,70", sort: "lat" }, ["Zürich", "Oslo"]],
  [{ filter: "people lt 0" }, []],
])("an export has the rows of the query %j", async (query, towns) => {
  const exported = JSON.parse(await text({ format: "json", select: "town_name", ...query }));
  expect(exported).toEqual(towns.map((town) => ({ "Town name": town })));
});

test("GeoJSON places its features even where the coordinates are not selected", async () => {
  const query = { format: "geojson", select: "people", filter: "_id ge 3" };
  expect(JSON.parse(await text(query)).features).toEqual([
    {
      type: "Feature",
      geometry: { type: "Point", coordinates: [-77, -12.1] },
      properties: { People: 10_092_000 },
    },
    { type: "Feature", geometry: null, properties: { People: "n/a" } },
  ]);
});

test("an export has the edits, and the columns' present names", async () => {
  const { sheet: edited } = await workbookWith(cartable, ["a", "1", "2", "3"]);
  const changes = { insert: [{ a: 4 }], update: [{ _id: 1, a: 9 }], delete: [2] };
  await edited.ok("POST", "/changes", changes);
  await edited.ok("PATCH", "/columns/a", { name: "Count" });
  expect(await text({ format: "ndjson" }, edited)).toBe('{"Count":9}\n{"Count":3}\n{"Count":4}\n');
});

test("a workbook's export has every sheet", async () => {
  await workbook.import("more", ["word", "hello"]);
  const response = await download(cartable, workbook, { format: "xlsx" });
  const parts = await unzip(Buffer.from(await response.arrayBuffer()));
  expect(parts["xl/workbook.xml"]).toMatch(/name="items".*name="more"/);
  expect(parts["xl/worksheets/sheet1.xml"]).toContain("Zürich");
  expect(parts["xl/worksheets/sheet2.xml"]).toContain("hello");
});

test("a public export can be cached, and is revalidated by version", async () => {
  const open = await workbookWith(cartable, lines);
  await open.workbook.ok("PATCH", "", { public: true });
  const { headers } = await open.sheet.as({}).send("GET", "/export?format=csv");
  expect(headers.get("cache-control")).toMatch(/^public/);
  const again = open.sheet.as({ "if-none-match": headers.get("etag")! });
  expect((await again.send("GET", "/export?format=csv")).status).toBe(304);
});

test.each([
  ["", "invalid-parameter", exportFormats.join(", ")],
  ["format=doc", "invalid-parameter", "xml, pdf, xps"],
  ["format=pdf&sort=nope", "unknown-column", '"nope"'],
  ["format=pdf&timeZone=Mars", "invalid-parameter", "Europe/Oslo"],
  ["format=csv&select=nope", "unknown-column", '"nope"'],
  ["format=csv&sort=nope", "unknown-column", '"nope"'],
  ["format=csv&bbox=1", "malformed-bbox", "west,south"],
])("the export %j is refused", async (query, code, words) => {
  const detail = expect.stringContaining(words);
  expect(await sheet.refused("GET", `/export?${query}`)).toMatchObject({
    status: 400,
    code,
    detail,
  });
});

test("a workbook is exported only as XLSX", async () => {
  expect((await workbook.refused("GET", "/export?format=csv")).detail).toContain("from xlsx");
});
