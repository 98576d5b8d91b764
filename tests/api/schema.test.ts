import { describe, expect, inject, test } from "vitest";
import type { Sheet } from "#shared/api/sheets.ts";
import { WorkbookResource, workbookWith, type SheetResource } from "../support/api.ts";

const cartable = inject("cartable");
const parts = () =>
  workbookWith(cartable, ["Name,Code,Size", "bolt,12,5", "nut,n/a?,7", "pin,007,7", "cog,3.50,"]);
const columnIds = async (sheet: SheetResource) =>
  (await sheet.get<Sheet>()).columns.map(({ id }) => id);

describe("sheets", () => {
  test("an empty sheet takes rows", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const columns = [
      { name: "Unit price", type: "number" },
      { name: "2024" },
      { name: "unit price" },
    ];
    expect(await workbook.ok("POST", "/sheets", { name: "Price List", columns })).toMatchObject({
      id: "price_list",
      rowCount: 0,
      bbox: null,
      columns: [{ id: "unit_price" }, { id: "column_2024", type: "text" }, { id: "unit_price_2" }],
    });
    const sheet = workbook.sheet("price_list");
    expect(await sheet.page({ sort: "unit_price" })).toMatchObject({ rows: [], pageCount: 1 });
    expect(await sheet.ok("POST", "/rows", { unit_price: 2 })).toMatchObject({ _id: 1 });
  });

  test("a renamed sheet keeps its id, and cannot take another's name", async () => {
    const { workbook, sheet } = await parts();
    expect(await sheet.ok("PATCH", "", { name: "Stock" })).toMatchObject({
      id: "items",
      name: "Stock",
    });
    expect(await workbook.refused("POST", "/sheets", { name: "stock" })).toMatchObject({
      status: 409,
      code: "sheet-name-taken",
    });
    await sheet.ok("DELETE");
    expect(await workbook.get()).toMatchObject({ sheets: [] });
  });

  test("the bounds follow the chosen columns and the edits", async () => {
    const { sheet } = await workbookWith(cartable, ["a,b", "10,20", "30,40"]);
    const geometry = { latitude: "a", longitude: "b" };
    expect(await sheet.ok("PATCH", "", { geometry })).toMatchObject({
      geometry,
      bbox: [20, 10, 40, 30],
    });
    await sheet.ok("POST", "/changes", { delete: [2], insert: [{ a: -5, b: 25 }] });
    expect(await sheet.get()).toMatchObject({ bbox: [20, -5, 25, 10] });
    await sheet.ok("DELETE", "/columns/a");
    expect(await sheet.get()).toMatchObject({ geometry: null, bbox: null });
  });
});

describe("columns", () => {
  test("renaming and moving keep the id and the cells", async () => {
    const { sheet } = await parts();
    const format = { style: "currency", currency: "€", decimals: 2 };
    const column = await sheet.ok("PATCH", "/columns/size", { name: "Cost", position: 0, format });
    expect(column).toEqual({ id: "size", name: "Cost", type: "integer", format });
    expect(await columnIds(sheet)).toEqual(["size", "name", "code"]);
    expect(await sheet.cells("size")).toEqual([5, 7, 7, null]);
  });

  test("a column added under a removed one's id does not inherit its cells", async () => {
    const { sheet } = await parts();
    await sheet.ok("PATCH", "/rows/1", { size: 6 });
    await sheet.ok("DELETE", "/columns/size");
    expect(await sheet.row(1)).not.toHaveProperty("size");
    await sheet.ok("POST", "/columns", { name: "Size", type: "integer" });
    expect(await sheet.cells("size")).toEqual([null, null, null, null]);
  });

  test("retyping keeps the cells that do not fit, flags them, and treats them as empty", async () => {
    const { sheet } = await parts();
    await sheet.ok("PATCH", "/columns/code", { type: "number" });
    expect(await sheet.cells("code", { sort: "code" })).toEqual([3.5, 12, "n/a?", "007"]);
    expect((await sheet.page()).flagged).toEqual([
      { _id: 2, column: "code" },
      { _id: 3, column: "code" },
    ]);
    expect(await sheet.ids({ filter: "flagged(code)" })).toEqual([2, 3]);
    expect(await sheet.get("/columns/code/statistics")).toMatchObject({
      count: 2,
      flagged: 2,
      sum: 15.5,
    });

    await sheet.ok("PATCH", "/rows/2", { ...(await sheet.row(2)), name: "washer" });
    await sheet.ok("PATCH", "/columns/code", { type: "text" });
    expect(await sheet.cells("code")).toEqual(["12", "n/a?", "007", "3.5"]);
  });

  test("a default fills existing rows and new ones that leave the cell out", async () => {
    const { sheet } = await parts();
    await sheet.ok("POST", "/columns", { name: "Sold", type: "boolean", default: false });
    await sheet.ok("POST", "/changes", { insert: [{}, { sold: null }, { sold: true }] });
    expect(await sheet.cells("sold")).toEqual([false, false, false, false, false, null, true]);
    expect(await sheet.page({ filter: "sold eq false" })).toMatchObject({ total: 5 });
  });
});

describe("rules", () => {
  test.each([
    ["name", { required: true }, null, 422, "value-required"],
    ["size", { min: 5, max: 7 }, 4, 422, "value-out-of-range"],
    ["size", { min: 5, max: 7 }, 8, 422, "value-out-of-range"],
    ["size", { choices: [5, 7] }, 6, 422, "value-not-a-choice"],
    ["name", { unique: true }, "nut", 409, "value-not-unique"],
  ])("%s with %j refuses %j", async (column, rule, value, status, code) => {
    const { sheet } = await parts();
    await sheet.ok("PATCH", `/columns/${column}`, rule);
    expect(await sheet.refused("PATCH", "/rows/1", { [column]: value })).toMatchObject({
      status,
      code,
      column,
    });
    expect(await sheet.refused("POST", "/rows", { [column]: value })).toMatchObject({
      status,
      code,
      column,
    });

    const cleared = Object.fromEntries(Object.keys(rule).map((setting) => [setting, null]));
    await sheet.ok("PATCH", `/columns/${column}`, cleared);
    await sheet.ok("PATCH", "/rows/1", { [column]: value });
  });

  test("two rows may swap their unique values in one batch", async () => {
    const { sheet } = await parts();
    await sheet.ok("PATCH", "/columns/name", { unique: true });
    await sheet.ok("POST", "/changes", {
      update: [
        { _id: 1, name: "nut" },
        { _id: 2, name: "bolt" },
      ],
    });
    expect(await sheet.cells("name")).toEqual(["nut", "bolt", "pin", "cog"]);
  });

  test.each([
    [{ required: true }, 1],
    [{ unique: true }, 2],
    [{ max: 6 }, 2],
    [{ choices: [7] }, 1],
  ])("%j is refused while rows break it", async (rule, count) => {
    const { sheet } = await parts();
    expect(await sheet.refused("PATCH", "/columns/size", rule)).toMatchObject({
      status: 409,
      code: "rows-break-rule",
      count,
    });
  });

  test.each([
    ["name", { min: 1 }],
    ["size", { min: 9, max: 1 }],
    ["size", { default: "big" }],
    ["size", { default: 1, choices: [5, 7] }],
  ])("%s cannot be given %j", async (column, settings) => {
    const { sheet } = await parts();
    expect(await sheet.refused("PATCH", `/columns/${column}`, settings)).toMatchObject({
      status: 422,
      column,
    });
  });
});
