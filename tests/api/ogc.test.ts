import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, expect, inject, test } from "vitest";
import { numberedLines, Resource, WorkbookResource, type SheetResource } from "../support/api.ts";

const cartable = inject("cartable");
const site = new Resource(cartable);
let workbook: WorkbookResource;
let places: SheetResource;
let service: Resource;

beforeAll(async () => {
  workbook = await WorkbookResource.create(cartable);
  const line = (id: number) => `${id},${id},2024-01-${10 + id},${id === 3 ? "deep" : id}`;
  places = await workbook.import("places", numberedLines("lat,lon,day,depth", 20, line));
  await workbook.import("plain", ["name,size", "a,1"]);
  service = new Resource(cartable, `/ogc/${workbook.id}`);
});

const linked = (document: any, rel: string) => document.links.find((link: any) => link.rel === rel);

async function follow(document: any, rel: string) {
  const { href, type } = linked(document, rel);
  const { status, headers, json } = await site.send<any>(
    "GET",
    href.split("/api").slice(1).join("/api"),
  );
  expect([status, headers.get("content-type")]).toEqual([200, type]);
  return json;
}

const items = (query: object) => service.get<any>("/collections/places/items", query);
const idsOf = (page: any) => page.features.map((feature: any) => feature.id);

test("links lead from the landing page to a feature", async () => {
  const landing = await service.get();
  expect((await follow(landing, "conformance")).conformsTo).toContain(
    "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/core",
  );
  const definition = await follow(landing, "service-desc");
  expect(await new Validator().validate(definition)).toEqual({ valid: true });

  const { collections } = await follow(landing, "data");
  expect(collections).toMatchObject([
    { id: "places", extent: { spatial: { bbox: [[1, 1, 20, 20]] } } },
  ]);
  expect(await follow(collections[0], "self")).toEqual(collections[0]);
  const page = await follow(collections[0], "items");
  expect(page).toMatchObject({ numberMatched: 20, numberReturned: 10 });
  expect(await service.get("/collections/places/items/3")).toMatchObject(page.features[2]);
  expect(page.features[2]).toEqual({
    type: "Feature",
    id: 3,
    geometry: { type: "Point", coordinates: [3, 3] },
    properties: { lat: 3, lon: 3, day: "2024-01-13", depth: null },
    typed: { depth: "deep" },
  });
});

test("next links keep the query, and end with its last feature", async () => {
  const first = await items({ bbox: "2.5,0,-100,7.5,90,100", limit: 3, offset: 1 });
  const second = await follow(first, "next");
  expect([idsOf(first), idsOf(second), second.numberMatched]).toEqual([[4, 5, 6], [7], 5]);
  expect(linked(second, "next")).toBeUndefined();
});

test.each([
  ["2024-01-12T15:00:00Z", [2]],
  ["2024-01-12", [2]],
  ["2024-01-12T23:00:00-02:00", [3]],
  ["2024-01-12T15:00:00Z/2024-01-14T00:00:00Z", [2, 3, 4]],
  ["../2024-01-12", [1, 2]],
  ["2024-01-29T01:00:00 02:00/", [18, 19, 20]],
])("datetime=%s", async (datetime, ids) => {
  expect(idsOf(await items({ datetime, limit: 1e6 }))).toEqual(ids);
});

test.each([
  ["places/items?datetime=soon", 400],
  ["places/items?datetime=../..", 400],
  ["places/items?datetime=2024-02-01/2024-01-01", 400],
  ["places/items?bbox=1,2,3", 400],
  ["places/items?limit=0", 400],
  ["places/items?colour=red", 400],
  ["places/items/99", 404],
  ["plain/items", 404],
])("%s is refused", async (path, status) => {
  expect((await service.refused("GET", `/collections/${path}`)).status).toBe(status);
});

test("TileJSON names the tiles of its query, and its attribution is no markup", async () => {
  await workbook.ok("PATCH", "", { publisher: "<b>Lab</b>" });
  const described = await places.get<any>("/tiles.json", { select: "day", filter: "lat gt 5" });
  expect(described).toMatchObject({
    tilejson: "3.0.0",
    bounds: [1, 1, 20, 20],
    attribution: "&lt;b&gt;Lab&lt;/b&gt;",
    vector_layers: [{ id: "rows", fields: { _id: "Number", _count: "Number", day: "String" } }],
  });
  const tile = described.tiles[0].replace("{z}/{x}/{y}", "0/0/0").split("/api")[1];
  expect(tile).toContain("filter=lat+gt+5");
  expect((await site.send("GET", tile)).status).toBe(200);
  expect((await places.refused("GET", "/tiles.json?select=height")).detail).toContain("height");
});
