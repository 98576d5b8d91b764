import { describe, expect, inject, test } from "vitest";
import { workbookWith, type SheetResource, type WorkbookResource } from "../support/api.ts";

const cartable = inject("cartable");

/** Version 1 is the empty workbook, and version 2 the import. */
const parts = () => workbookWith(cartable, ["Name,Code", "bolt,1.50", "nut,x"]);

interface History {
  entries: { version: number }[];
  next: number | null;
}

async function contentOf(workbook: WorkbookResource) {
  const { name, sheets } = await workbook.get<{ name: string; sheets: { id: string }[] }>();
  const describe = async (sheet: SheetResource) => ({
    ...(await sheet.get()),
    version: undefined,
    rows: (await sheet.page()).rows.map((row) => ({ ...row, _rev: undefined })),
  });
  const described = await Promise.all(sheets.map(({ id }) => describe(workbook.sheet(id))));
  return { name, sheets: described, ...(await workbook.get("/links")) };
}

describe("the history", () => {
  test("says who changed what and when, newest first, a page at a time", async () => {
    const { workbook, sheet } = await parts();
    await sheet.ok("PATCH", "/rows/2", { name: "washer" });
    const entry = (version: number, summary: string) => ({
      version,
      summary,
      by: "admin",
      time: expect.stringMatching(/^\d{4}-.*Z$/),
    });
    const first = await workbook.get<History>("/history", { limit: 2 });
    expect(first.entries).toEqual([
      entry(3, 'Changed "Name" of row 2 in "items"'),
      entry(2, 'Imported 2 rows from "items.csv"'),
    ]);
    expect(await workbook.get("/history", { before: first.next })).toEqual({
      entries: [entry(1, 'Created the workbook "Test"')],
      next: null,
      oldestVersion: 1,
    });
  });

  test("of a row has its old and new values, and outlives the row", async () => {
    const { workbook, sheet } = await parts();
    const other = await workbook.import("other", ["a", "1", "2"]);
    await other.ok("PATCH", "/rows/2", { a: 3 });
    await sheet.ok("PATCH", "/rows/1", { name: "screw" });
    await sheet.ok("PATCH", "/rows/2", { name: "washer" });
    await sheet.ok("DELETE", "/rows/2");
    expect((await sheet.get("/rows/2/history")).entries).toMatchObject([
      {
        version: 7,
        action: "delete",
        cells: [{ column: "name", old: "washer", new: null }, { column: "code" }],
      },
      { version: 6, action: "update", cells: [{ column: "name", old: "nut", new: "washer" }] },
      { version: 2, action: "load" },
    ]);
  });
});

const changes: [string, (workbook: WorkbookResource, sheet: SheetResource) => Promise<unknown>][] =
  [
    [
      "a batch",
      (_, sheet) =>
        sheet.ok("POST", "/changes", {
          insert: [{}],
          update: [{ _id: 2, code: "y" }],
          delete: [1],
        }),
    ],
    ["a new column", (_, sheet) => sheet.ok("POST", "/columns", { name: "Size", position: 0 })],
    [
      "a renamed column",
      (_, sheet) => sheet.ok("PATCH", "/columns/code", { name: "Key", required: true }),
    ],
    ["a moved column", (_, sheet) => sheet.ok("PATCH", "/columns/code", { position: 0 })],
    ["a retyped column", (_, sheet) => sheet.ok("PATCH", "/columns/code", { type: "number" })],
    ["a removed column", (_, sheet) => sheet.ok("DELETE", "/columns/name")],
    ["a renamed sheet", (_, sheet) => sheet.ok("PATCH", "", { name: "Stock" })],
    ["a deleted sheet", (_, sheet) => sheet.ok("DELETE")],
    ["a new sheet", (workbook) => workbook.ok("POST", "/sheets", { name: "More" })],
    ["a replacing import", (workbook) => workbook.import("items", ["Name,Size", "cog,4"])],
    ["a renamed workbook", (workbook) => workbook.ok("PATCH", "", { name: "Other" })],
    ["a restore", (workbook) => workbook.ok("POST", "/restore", { version: 1 })],
  ];

describe.each(changes)("%s", (_, change) => {
  async function changed() {
    const { workbook, sheet } = await parts();
    await workbook.import("uses", ["part", "bolt"]);
    await sheet.ok("PATCH", "/columns/code", { type: "text" });
    await sheet.ok("PATCH", "/rows/1", { code: "1.50" });
    await workbook.ok("POST", "/links", {
      from: { sheet: "uses", column: "part" },
      to: { sheet: "items", column: "name" },
    });
    await workbook.sheet("uses").ok("PATCH", "/rows/1", { part: "nut" });
    const before = await contentOf(workbook);
    await change(workbook, sheet);
    const after = await contentOf(workbook);
    expect(after).not.toEqual(before);
    return { workbook, before, after, version: await workbook.version() };
  }

  test("can be undone, and the undo undone", async () => {
    const { workbook, before, after, version } = await changed();
    expect(await workbook.ok("POST", "/undo", { version })).toEqual({ version: version + 1 });
    expect(await contentOf(workbook)).toEqual(before);
    await workbook.ok("POST", "/undo", { version: version + 1 });
    expect(await contentOf(workbook)).toEqual(after);
  });

  test("is taken back by a restore, as a new version", async () => {
    const { workbook, before, version } = await changed();
    expect(await workbook.ok("POST", "/restore", { version: version - 1 })).toEqual({
      version: version + 1,
    });
    expect(await contentOf(workbook)).toEqual(before);
  });
});

describe("undo", () => {
  test("keeps later changes to other cells and columns", async () => {
    const { workbook, sheet } = await parts();
    await sheet.ok("PATCH", "/rows/1", { name: "screw" });
    await sheet.ok("DELETE", "/columns/code");
    await sheet.ok("POST", "/columns", { name: "Size", type: "integer", default: 4 });
    await workbook.ok("POST", "/undo", { version: 3 });
    await workbook.ok("POST", "/undo", { version: 4 });
    expect(await sheet.row(1)).toMatchObject({ name: "bolt", size: 4 });
    expect(await sheet.row(2)).toMatchObject({ code: "x" });
  });

  test("of a new row or column is refused once later edits stand in it", async () => {
    const { workbook, sheet } = await parts();
    await sheet.ok("POST", "/rows", { name: "pin" });
    await sheet.ok("POST", "/columns", { name: "Note" });
    await sheet.ok("PATCH", "/rows/3", { note: "keep me" });
    for (const version of [3, 4]) {
      expect(await workbook.refused("POST", "/undo", { version })).toMatchObject({ status: 409 });
    }
  });

  test("of a delete brings back the cell of a column that was away at the time", async () => {
    const { workbook, sheet } = await parts();
    await sheet.ok("DELETE", "/columns/code");
    await sheet.ok("DELETE", "/rows/2");
    for (const version of [3, 4]) await workbook.ok("POST", "/undo", { version });
    expect(await sheet.row(2)).toMatchObject({ name: "nut", code: "x" });
  });

  test("never brings a column back in a type that its cells no longer have", async () => {
    const { workbook, sheet } = await workbookWith(cartable, ["name,size", "bolt,1"]);
    await sheet.ok("DELETE", "/columns/size");
    await workbook.ok("POST", "/undo", { version: 3 });
    await sheet.ok("PATCH", "/columns/size", { type: "text" });
    await sheet.ok("DELETE", "/columns/size");
    expect(await workbook.refused("POST", "/undo", { version: 3 })).toMatchObject({ status: 409 });
  });

  test("never overwrites a later change, but works once that is undone", async () => {
    const { workbook, sheet } = await parts();
    await sheet.ok("PATCH", "/rows/1", { name: "screw" });
    await sheet.ok("PATCH", "/rows/1", { name: "rivet" });
    expect(await workbook.refused("POST", "/undo", { version: 3 })).toMatchObject({
      status: 409,
      code: "undo-conflict",
    });
    expect(await workbook.refused("POST", "/undo", { version: 2 })).toMatchObject({
      status: 409,
      code: "undo-conflict",
    });
    await workbook.ok("POST", "/undo", { version: 4 });
    await workbook.ok("POST", "/undo", { version: 3 });
    expect(await sheet.row(1)).toMatchObject({ name: "bolt" });
  });
});

describe("restore", () => {
  test("leaves publication alone, and gives no _id twice", async () => {
    const { workbook, sheet } = await parts();
    await workbook.ok("PATCH", "", { public: true });
    await sheet.ok("POST", "/rows", {});
    await workbook.ok("PATCH", "", { public: false });
    await workbook.ok("POST", "/restore", { version: 3 });
    expect(await workbook.get()).toMatchObject({ public: false });
    expect(await workbook.refused("POST", "/undo", { version: 5 })).toMatchObject({ status: 409 });
    expect(await sheet.ok("POST", "/rows", {})).toMatchObject({ _id: 4 });
  });

  test("makes an edit from before it conflict", async () => {
    const { workbook, sheet } = await parts();
    await sheet.ok("PATCH", "/rows/1", { name: "screw" });
    await workbook.ok("POST", "/restore", { version: 2 });
    expect(await sheet.refused("PATCH", "/rows/1", { _rev: 3, name: "x" })).toMatchObject({
      status: 412,
    });
  });

  test.each([0, 3])("of version %i, which does not exist, names those that do", async (version) => {
    const { workbook } = await parts();
    expect(await workbook.refused("POST", "/restore", { version })).toMatchObject({
      status: 422,
      detail: expect.stringContaining("1 to 2"),
    });
  });
});
