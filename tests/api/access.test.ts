import { beforeAll, expect, inject, test } from "vitest";
import { routes } from "../../functions/routes.ts";
import { Resource, WorkbookResource, workbookWith } from "../support/api.ts";

const cartable = inject("cartable");
const site = new Resource(cartable);
const lines = ["name,lat,lon", "Oslo,59.9,10.7"];

let secret: WorkbookResource;
let published: WorkbookResource;

beforeAll(async () => {
  secret = (await workbookWith(cartable, lines)).workbook;
  published = (await workbookWith(cartable, lines)).workbook;
  await published.ok("PATCH", "", { public: true });
});

const workbookRoutes = routes.filter(({ path }) => path.startsWith("/workbooks/{workbook}"));
const reads = workbookRoutes.filter(
  ({ method, access }) => method === "GET" || access === "anyone",
);
const strangers = [{}, { authorization: "Bearer wrong" }] as Record<string, string>[];

function fill(path: string, workbook: string): string {
  const parameters: Record<string, string> = { workbook, sheet: "items", column: "name", row: "1" };
  return path.replace(/\{(\w+)\}/g, (_, name: string) => parameters[name] ?? "0");
}

test.each(reads)(
  "$method $path of a private workbook looks like that of a missing one",
  async ({ method, path }) => {
    for (const headers of strangers) {
      const hidden = await site.as(headers).refused(method, fill(path, secret.id));
      const missing = await site.as(headers).refused(method, fill(path, "nothing"));
      expect(hidden).toEqual({ ...missing, detail: missing.detail.replace("nothing", secret.id) });
      expect(hidden).toMatchObject({ status: 404, code: "workbook-not-found" });
    }
  },
);

test("publishing shows the rows to anyone, and never the history", async () => {
  const anyone = published.as({});
  expect(await anyone.get("/sheets/items/rows")).toMatchObject({ rows: [{ name: "Oslo" }] });
  expect(await anyone.refused("GET", "/history")).toMatchObject({ status: 401 });
  expect(await anyone.refused("GET", "/sheets/items/rows/1/history")).toMatchObject({
    status: 401,
  });
});

test("the list shows a stranger only what is published", async () => {
  const idsFor = async (caller: Resource) =>
    (await caller.get<{ workbooks: { id: string }[] }>("/workbooks")).workbooks.map(({ id }) => id);
  expect(await idsFor(site)).toEqual(expect.arrayContaining([secret.id, published.id]));
  expect(await idsFor(site.as({}))).toContain(published.id);
  expect(await idsFor(site.as({}))).not.toContain(secret.id);
});

test("unpublishing hides a workbook at once, even from a caller who holds its ETag", async () => {
  const workbook = await WorkbookResource.create(cartable);
  await workbook.ok("PATCH", "", { public: true });
  const etag = (await workbook.as({}).send("GET")).headers.get("etag")!;
  await workbook.ok("PATCH", "", { public: false });
  for (let instance = 0; instance < 2; instance++) {
    expect((await workbook.as({ "if-none-match": etag }).send("GET")).status).toBe(404);
  }
});

test("a deleted workbook is gone for its owner too", async () => {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  expect((await workbook.send("DELETE")).status).toBe(204);
  expect(await sheet.refused("GET", "/rows")).toMatchObject({ status: 404 });
  expect(await sheet.refused("POST", "/rows", {})).toMatchObject({ status: 404 });
});

test("/me tells a valid token from another", async () => {
  expect(await site.get("/me")).toMatchObject({ name: "admin", role: "owner" });
  expect(await site.as(strangers[1]!).refused("GET", "/me")).toMatchObject({ status: 401 });
});
