// Outside clients read the standard APIs. GDAL is Debian's gdal-bin.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { o } from "odata";
import { afterAll, expect, test } from "vitest";
import { numberedLines, WorkbookResource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";

const ROWS = 2_600;
const cartable = await startCartable();
afterAll(() => cartable.stop());
const workbook = await WorkbookResource.create(cartable);
// Only the last row shows that a depth has decimals, and that a serial number passes 32 bits.
const line = (id: number) =>
  `Ö ${id},${id / 100},${id / 50},${id === ROWS ? "0.5,5000000000" : `${id},${id}`}`;
await workbook.import("wells", numberedLines("name,lat,lon,depth,serial", ROWS, line));

async function readWithGdal(...options: string[]) {
  const source = `OAPIF:${cartable.url}/api/ogc/${workbook.id}`;
  const { stdout, stderr } = await promisify(execFile)(
    "ogr2ogr",
    [
      "-f",
      "GeoJSON",
      "-preserve_fid",
      "-oo",
      "PAGE_SIZE=500",
      ...options,
      "/vsistdout/",
      source,
      "wells",
    ],
    { env: { ...process.env, GDAL_HTTP_USERPWD: `key:${cartable.adminKey}` }, maxBuffer: 1e8 },
  );
  expect(stderr).toBe("");
  return JSON.parse(stdout).features;
}

test("GDAL's OAPIF driver reads a whole private collection, in its true types", async () => {
  const features = await readWithGdal();
  expect(new Set(features.map((feature: any) => feature.id)).size).toBe(ROWS);
  expect(features.at(-1)).toMatchObject({
    id: ROWS,
    properties: { name: `Ö ${ROWS}`, depth: 0.5, serial: 5_000_000_000 },
    geometry: { type: "Point", coordinates: [52, 26] },
  });
});

test("GDAL reads a box", async () => {
  const features = await readWithGdal("-spat", "1.99", "0", "2.05", "10");
  expect(features.map((feature: any) => feature.id)).toEqual([100, 101, 102]);
});

test("an OData client pages through a filter", async () => {
  const headers = { authorization: `Bearer ${cartable.adminKey}` };
  const client = (root: string) => o(root, { headers, fragment: "" });
  const query = {
    $filter: "depth gt 100 and startswith(name,'Ö ')",
    $orderby: "depth desc",
    $count: true,
  };

  let page = await client(`${cartable.url}/api/odata/${workbook.id}/`).get("wells").query(query);
  expect(page["@odata.count"]).toBe(ROWS - 101);
  const depths = page.value.map((row: any) => row.depth);
  while (page["@odata.nextLink"]) {
    page = await client(cartable.url).get(page["@odata.nextLink"]).query();
    depths.push(...page.value.map((row: any) => row.depth));
  }
  expect(depths).toEqual(Array.from({ length: ROWS - 101 }, (_, index) => ROWS - 1 - index));
});
