import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { routes } from "../../functions/routes.ts";
import {
  numberedLines,
  Resource,
  workbookWith,
  type SheetResource,
  type WorkbookResource,
} from "../support/api.ts";

const cartable = inject("cartable");
const site = new Resource(cartable);

let workbook: WorkbookResource;
let sheet: SheetResource;

beforeAll(async () => {
  ({ workbook, sheet } = await workbookWith(
    cartable,
    numberedLines("name,size,lat,lon", 200, (id) => `item ${id},${id},${id % 13},${id % 17}`),
  ));
  await workbook.ok("PATCH", "", { public: true });
});

describe("caching", () => {
  test("a public read may be kept by a CDN for a short, stated time", async () => {
    const { headers } = await sheet.as({}).send("GET", "/rows");
    expect(headers.get("cache-control")).toBe("public, max-age=10");
    expect(headers.get("vary")).toMatch(/Authorization, Accept-Encoding/);
  });

  test("an answer to a token, and a refusal, are never kept", async () => {
    expect((await sheet.send("GET", "/rows")).headers.get("cache-control")).toBe("no-store");
    expect((await sheet.as({}).send("GET", "/rows/999")).headers.get("cache-control")).toBe(
      "no-store",
    );
  });

  test.each(["", "/rows", "/rows/1", "/aggregate"])(
    "GET S%s gives 304 until an edit",
    async (path) => {
      const etag = (await sheet.as({}).send("GET", path)).headers.get("etag")!;
      const revalidate = () => sheet.as({ "if-none-match": etag }).send("GET", path);
      expect(await revalidate()).toMatchObject({ status: 304, json: undefined });
      await sheet.ok("PATCH", "/rows/1", { name: path });
      expect((await revalidate()).status).toBe(200);
    },
  );

  test("a row's ETag changes with the columns, and still serves for If-Match", async () => {
    const tagOf = async () => (await sheet.send("GET", "/rows/2")).headers.get("etag")!;
    const before = await tagOf();
    await sheet.ok("POST", "/columns", { name: "Note" });
    expect(await tagOf()).not.toBe(before);
    await sheet.ok("PATCH", "/rows/2", { size: 0 }, { "if-match": await tagOf() });
  });

  test.each([
    ["br, gzip", "br"],
    ["gzip", "gzip"],
    ["br;q=0, gzip", "gzip"],
    ["identity", null],
  ])("Accept-Encoding: %s gets %s", async (accepted, coding) => {
    const { headers, json } = await sheet.send("GET", "/rows?pageSize=200", undefined, {
      "accept-encoding": accepted,
    });
    expect(headers.get("content-encoding")).toBe(coding);
    expect(json.rows).toHaveLength(200);
  });
});

describe("bad requests", () => {
  test.each([
    ["GET", "/nothing", undefined, 404, "route-not-found"],
    ["DELETE", "/workbooks", undefined, 405, "method-not-allowed"],
    ["GET", "/workbooks/a%2Fb%23'", undefined, 404, "workbook-not-found"],
    ["POST", "/workbooks", '{"name":"a","__proto__":1}', 400, "malformed-json"],
    ["POST", "/workbooks", "{name:", 400, "malformed-json"],
    ["POST", "/workbooks", { name: " " }, 422, "invalid-body"],
    ["POST", "/workbooks", { name: "a", colour: "red" }, 422, "invalid-body"],
    ["POST", "/workbooks", "[".repeat(100) + "]".repeat(100), 400, "nesting-too-deep"],
  ])("%s %s is refused with a problem", async (method, path, body, status, code) => {
    expect(await site.refused(method, path, body)).toMatchObject({
      status,
      code,
      title: expect.any(String),
    });
  });

  test("a body past 10 MiB is refused", async () => {
    const problem = await sheet.refused("POST", "/rows", { name: "x".repeat(11 * 2 ** 20) });
    expect(problem).toMatchObject({ status: 413, code: "request-too-large" });
  });
});

describe("the OpenAPI document", () => {
  test("is valid, and covers every route", async () => {
    const document = await site.as({}).get<{ paths: Record<string, object> }>("/openapi.json");
    expect(await new Validator().validate(document)).toEqual({ valid: true });
    for (const { path, method } of routes) {
      expect(document.paths[`/api${path}`]).toHaveProperty(method.toLowerCase());
    }
  });

  test.each([
    ["rows", ["200", "304"]],
    ["tiles/{z}/{x}/{y}.mvt", ["200", "204", "304"]],
    ["export", ["200", "202", "302"]],
  ])("names the ways in which a sheet's %s can succeed", async (path, statuses) => {
    const { paths } = await site.get<any>("/openapi.json");
    const { responses } = paths[`/api/workbooks/{workbook}/sheets/{sheet}/${path}`].get;
    expect(Object.keys(responses)).toEqual([...statuses, "default"]);
  });

  // The rest need something made first, and their own tests check their schemas.
  const plainReads = routes.filter(
    ({ method, path, response }) =>
      method === "GET" &&
      response.schema &&
      !/\{(?!workbook|sheet|column|row)|\/(feed|backup)$/.test(path),
  );
  test.each(plainReads)("describes what $path answers", async ({ path, response }) => {
    const parameters: Record<string, string> = {
      workbook: workbook.id,
      sheet: "items",
      column: "size",
      row: "1",
    };
    // Each route reads those that it requires. Only the OGC's refuse the rest.
    const query = { formula: "=1+1", column: "name", value: "size", x: "size", y: "size" };
    const filled = path.replace(/\{(\w+)\}/g, (_, name: string) => parameters[name]!);
    const json = await site.get(filled, path.startsWith("/ogc") ? {} : query);
    expect(response.schema!.parse(json)).toEqual(json);
  });
});
