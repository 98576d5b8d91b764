import { expect, inject, test } from "vitest";
import type { View } from "#shared/api/views.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { replaceMissing } from "#shared/views/repair.ts";
import { WorkbookResource } from "../support/api.ts";

const cartable = inject("cartable");

const dear = { sheet: "items", filter: "price gt 5 and name ne 'price'", sort: "-price,name" };

async function shop() {
  const workbook = await WorkbookResource.create(cartable);
  const items = await workbook.import("items", ["name,price,cost", "bolt,3,1", "cog,9,4"]);
  const body = { name: "Dear items", kind: "grid", definition: dear };
  const view = await workbook.ok<View>("POST", "/views", body);
  const undoLast = async () => {
    const { version } = await workbook.get<Workbook>();
    await workbook.ok("POST", "/undo", { version });
  };
  return { workbook, items, view, undoLast, path: `/views/${view.id}` };
}

test("a saved view is listed, can be sent back changed, and can be deleted", async () => {
  const { workbook, view, path } = await shop();
  expect(view).toMatchObject({ id: "dear_items", kind: "grid", definition: dear, missing: [] });
  expect(await workbook.get("/views")).toEqual({ views: [view] });

  const renamed = { ...view, name: "Costly" };
  expect(await workbook.ok("PATCH", path, renamed)).toEqual(renamed);
  expect((await workbook.get<Workbook>()).views).toEqual([
    { id: view.id, name: "Costly", kind: "grid" },
  ]);

  expect((await workbook.send("DELETE", path)).status).toBe(204);
  expect(await workbook.refused("GET", path)).toMatchObject({ status: 404 });
});

test.each([
  [{ sheet: 7 }, "definition.sheet", "invalid-body"],
  [{ sheet: "gone" }, "definition.sheet", "unknown-reference"],
  [{ sheet: "items", sort: "-weight" }, "definition.sort", "unknown-reference"],
  [{ sheet: "items", filter: "weight gt 1" }, "definition.filter", "unknown-reference"],
  [{ sheet: "items", filter: "price > 1" }, "definition.filter", "malformed-filter"],
])("the definition %j is refused at %s", async (definition, path, code) => {
  const shown = await shop();
  const problem = { status: 422, path, code };
  const body = { name: "Bad", kind: "grid", definition };
  expect(await shown.workbook.refused("POST", "/views", body)).toMatchObject(problem);
  expect(await shown.workbook.refused("PATCH", shown.path, { definition })).toMatchObject(problem);
});

test("a view says which column has gone, and is mended a place at a time", async () => {
  const { workbook, items, path } = await shop();
  await items.ok("DELETE", "/columns/price");

  let view = await workbook.get<View>(path);
  expect(view.missing).toEqual([
    { path: ["filter"], role: "filter", id: "price", sheet: "items" },
    { path: ["sort"], role: "sort", id: "price", sheet: "items" },
  ]);
  while (view.missing[0]) {
    const definition = replaceMissing(view.definition, view.missing[0], "cost");
    view = await workbook.ok<View>("PATCH", path, { definition });
  }
  expect(view.definition).toEqual({
    sheet: "items",
    filter: "cost gt 5 and name ne 'price'",
    sort: "-cost,name",
  });
});

test("a view whose sheet has gone can move to a sheet that has other columns", async () => {
  const { workbook, items, path } = await shop();
  await workbook.import("parts", ["name,amount", "pin,2"]);
  await items.ok("DELETE");
  expect((await workbook.get<View>(path)).missing).toEqual([
    { path: ["sheet"], role: "sheet", id: "items" },
  ]);

  const moved = await workbook.ok<View>("PATCH", path, { definition: { ...dear, sheet: "parts" } });
  expect(moved.missing.map(({ id }) => id)).toEqual(["price", "price"]);
});

test("deleting the front page's view clears it, and undo and restore bring both back", async () => {
  const { workbook, view, path, undoLast } = await shop();
  expect(await workbook.refused("PATCH", "", { frontPage: "none" })).toMatchObject({ status: 422 });
  const { version } = await workbook.ok<Workbook>("PATCH", "", { frontPage: view.id });

  for (const bringBack of [undoLast, () => workbook.ok("POST", "/restore", { version })]) {
    await workbook.ok("DELETE", path);
    expect(await workbook.get()).toMatchObject({ views: [], frontPage: null });
    await bringBack();
    expect(await workbook.get()).toMatchObject({ frontPage: view.id });
    expect(await workbook.get(path)).toEqual(view);
  }
});

test("an undo does not overwrite a later change to the view", async () => {
  const { workbook, path } = await shop();
  await workbook.ok("PATCH", path, { name: "Second" });
  const { version } = await workbook.get<Workbook>();
  await workbook.ok("PATCH", path, { name: "Third" });
  expect(await workbook.refused("POST", "/undo", { version })).toMatchObject({ status: 409 });
});
