import { describe, expect, inject, test } from "vitest";
import type { Sheet } from "#shared/api/sheets.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { numberedLines, Resource, WorkbookResource } from "../support/api.ts";
import { until, Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
const uploader = new Uploader(cartable);
const HEADER = "Code,Name,Price";

async function stock(lines = [HEADER, "A,bolt,1.5", "B,nut,2.5", "C,pin,3.5"]) {
  const workbook = await WorkbookResource.create(cartable);
  const sheet = await workbook.import("stock", lines);
  const send = (rows: string[], options: Record<string, string> = {}) =>
    uploader.start(rows.join("\n"), {
      filename: "next month.csv",
      workbook: workbook.id,
      sheet: "stock",
      ...options,
    });
  const differenceOf = ({ report }: UploadStatus) => report!.sheets[0]!.difference!;
  return {
    workbook,
    sheet,
    refresh: async (...file: Parameters<typeof send>) =>
      differenceOf(await uploader.imported(await send(...file))),
    refused: async (...file: Parameters<typeof send>) =>
      (await uploader.outcome(await send(...file))).error,
    async preview(rows: string[], options: Record<string, string>) {
      const id = await send(rows, { ...options, preview: "true" });
      await until(async () => (await uploader.status(id)).state === "waiting");
      return id;
    },
    table: async () =>
      (await sheet.page()).rows.map((row) =>
        Object.values({ ...row, _rev: "" })
          .join(" ")
          .replace(/ +/g, " ")
          .trim(),
      ),
  };
}

const next = [HEADER, "D,cog,4.5", "B,nut,9.5", "A,bolt,1.5"];

describe("modes", () => {
  test("replace without a key gives the file's rows, under ids never used before", async () => {
    const { refresh, table } = await stock();
    expect(await refresh(next)).toMatchObject({ rows: { added: 3, removed: 3 } });
    expect(await table()).toEqual(["4 D cog 4.5", "5 B nut 9.5", "6 A bolt 1.5"]);
  });

  test("replace with a key keeps the ids, and the revisions of what did not change", async () => {
    const { sheet, refresh, table } = await stock();
    expect(await refresh(next, { key: "code" })).toMatchObject({
      rows: { added: 1, changed: 1, removed: 1, unchanged: 1 },
      columns: { changed: [{ column: "price", cells: 1 }] },
    });
    expect(await table()).toEqual(["1 A bolt 1.5", "2 B nut 9.5", "4 D cog 4.5"]);
    expect(await sheet.cells("_rev")).toEqual([2, 3, 3]);
    expect(await sheet.refused("PATCH", "/rows/2", { _rev: 2, price: 1 })).toMatchObject({
      status: 412,
    });
    await sheet.ok("PATCH", "/rows/2", { _rev: 2, name: "wing nut" });
  });

  test("merge keeps the rows and the columns that the file lacks", async () => {
    const { refresh, table } = await stock();
    await refresh(["Price,Code", "4.5,D", "9.5,B"], { mode: "merge", key: "Code" });
    expect(await table()).toEqual(["1 A bolt 1.5", "2 B nut 9.5", "3 C pin 3.5", "4 D 4.5"]);
  });

  test("append adds every row", async () => {
    const { sheet, refresh } = await stock();
    expect(await refresh(next, { mode: "append" })).toMatchObject({
      rows: { added: 3, removed: 0 },
    });
    expect(await sheet.cells("code")).toEqual(["A", "B", "C", "D", "B", "A"]);
  });

  test("the mode and the key are remembered, whatever the next file is called", async () => {
    const { sheet, refresh } = await stock();
    await refresh(next, { mode: "merge", key: "code" });
    await refresh([HEADER, "C,rivet,3.5"], { filename: "other.csv" });
    expect(await sheet.cells("name")).toEqual(["bolt", "nut", "rivet", "cog"]);
    expect(await sheet.get("/refresh")).toMatchObject({
      mode: "merge",
      key: "code",
      lastImport: { filename: "other.csv" },
    });
  });

  test("history undoes a refresh", async () => {
    const { workbook, refresh, table } = await stock();
    const before = await table();
    await refresh(next, { key: "code" });
    await workbook.ok("POST", "/undo", { version: 3 });
    expect(await table()).toEqual(before);
  });
});

describe("columns", () => {
  test("ids, names, types, formats and links all stay", async () => {
    const { workbook, sheet, refresh } = await stock([HEADER, "007,bolt,1.5"]);
    await sheet.ok("PATCH", "/columns/price", { name: "Cost", format: { decimals: 2 } });
    await workbook.import("uses", ["part", "007"]);
    await workbook.ok("POST", "/links", {
      from: { sheet: "uses", column: "part" },
      to: { sheet: "stock", column: "code" },
    });
    const { columns } = await sheet.get<Sheet>();

    await refresh(["Price,code,Name", "2,1.50,nut"]);
    expect(await sheet.get()).toMatchObject({ columns });
    expect(await sheet.row(2)).toMatchObject({ code: "1.50", price: 2 });
    expect((await workbook.get("/links")).links).toHaveLength(1);
  });

  test("the report lists added, removed and widened columns", async () => {
    const { sheet, refresh } = await stock(["Code,Count,Old", "A,1,x"]);
    const { columns } = await refresh(["Code,New,Count", "A,y,1.5"], { key: "code" });
    expect(columns).toMatchObject({ added: ["new"], removed: ["old"], retyped: ["count"] });
    expect((await sheet.page()).rows).toEqual([
      { _id: 1, _rev: 3, code: "A", new: "y", count: 1.5 },
    ]);
  });

  test("a column that the owner removed stays out, until one of its name is added", async () => {
    const { sheet, refresh, table } = await stock();
    await sheet.ok("DELETE", "/columns/name");
    for (let file = 0; file < 2; file++) await refresh(next, { key: "code" });
    expect(await table()).toEqual(["1 A 1.5", "2 B 9.5", "4 D 4.5"]);
    await sheet.ok("POST", "/columns", { name: "Name" });
    await refresh(next);
    expect(await sheet.cells("name")).toEqual(["bolt", "nut", "cog"]);
  });

  test("repeated headers keep their own columns, however those are moved", async () => {
    const { sheet, refresh } = await stock(["Code,Total,Total", "A,1,2"]);
    await sheet.ok("PATCH", "/columns/total_2", { name: "This year", position: 0 });
    await refresh(["Code,Total,Total", "A,10,20"]);
    expect(await sheet.row(2)).toMatchObject({ total: 10, total_2: 20 });
  });

  test("whole numbers are read in their file's style, even among many that do not fit", async () => {
    const { sheet, refresh } = await stock(["Code;Count", "A;1.234.567", "B;2.000"]);
    await refresh(["Code;Count", "A;1.000", "B;lost", "C;gone", "D;unknown"]);
    expect(await sheet.cells("count")).toEqual([1_000, "lost", "gone", "unknown"]);
  });

  test("a kept type flags what it cannot hold, and reads text as the first file did", async () => {
    const header = "Zip,Day,Note,Fee";
    const { sheet, refresh } = await stock([header, "12345,2024-01-13,x,€5"]);
    const lines = [header, "01234,2024,NULL,$5", "12E3,2024-01-14,'=1+1,NULL", "7,12,y,$6"];
    await refresh(lines);
    expect(await sheet.cells("zip")).toEqual(["01234", "12E3", 7]);
    expect(await sheet.cells("day")).toEqual(["2024", "2024-01-14", "12"]);
    expect(await sheet.cells("note")).toEqual([null, "=1+1", "y"]);
    const { lastImport } = await sheet.get<{ lastImport: { upload: string } }>("/refresh");
    const { warnings } = (await uploader.status(lastImport.upload)).report!.sheets[0]!;
    expect(warnings).toContainEqual(
      expect.objectContaining({ code: "unit-differs", column: "Fee" }),
    );
  });

  test("a chosen type is remembered, until the column is retyped", async () => {
    const lines = ["Code,Day", "A,45000"];
    const { sheet, refresh } = await stock(lines);
    await refresh(lines, { choices: JSON.stringify({ columns: { Day: { type: "date" } } }) });
    await refresh(lines);
    expect(await sheet.cells("day")).toEqual(["2023-03-15"]);
    await sheet.ok("PATCH", "/columns/day", { type: "text" });
    await refresh(lines);
    expect(await sheet.cells("day")).toEqual(["45000"]);
  });

  test("a common choice can be sent as an option of its own", async () => {
    const { sheet, refresh } = await stock(["Code,Day", "A,13/01/2024"]);
    await refresh(["Code,Day", "A,02/03/2024"], { dateOrder: "month-first", headerLine: "1" });
    expect(await sheet.cells("day")).toEqual(["2024-02-03"]);
  });

  test("dates that fit either order are read as the last file's were", async () => {
    const { sheet, refresh } = await stock(["Code,Day", "A,01/13/2024"]);
    await refresh(["Code,Day", "A,02/03/2024"]);
    expect(await sheet.cells("day")).toEqual(["2024-02-03"]);
    const other = await stock(["Code,Day", "A,13/01/2024"]);
    await other.refresh(["Code,Day", "A,02/03/2024"]);
    expect(await other.sheet.cells("day")).toEqual(["2024-03-02"]);
  });
});

describe("edits made in Cartable", () => {
  test("survive file after file, until the file changes that cell too", async () => {
    const { sheet, refresh, table } = await stock();
    await sheet.ok("POST", "/columns", { name: "Note", default: "new" });
    await sheet.ok("POST", "/changes", {
      update: [
        { _id: 1, name: "screw", note: "mine" },
        { _id: 2, price: 7 },
      ],
    });

    expect(await refresh(next, { key: "code" })).toMatchObject({
      keptEdits: 1,
      conflictCount: 1,
      conflicts: [{ _id: 2, column: "price", edited: 7, file: 9.5 }],
    });
    expect(await refresh(next)).toMatchObject({
      keptEdits: 1,
      conflictCount: 0,
      rows: { unchanged: 3 },
    });
    expect(await table()).toEqual(["1 A screw 1.5 mine", "2 B nut 9.5 new", "4 D cog 4.5 new"]);

    const { conflicts } = await refresh([HEADER, "A,stud,1.5"]);
    expect(conflicts).toEqual([{ _id: 1, column: "name", edited: "screw", file: "stud" }]);
  });

  test("survive in a row that one merge skipped, and across a compaction", async () => {
    const lines = numberedLines("Code,Size", 300, (id) => `c${id},${id}`);
    const { sheet, refresh } = await stock(lines);
    await sheet.ok("POST", "/changes", {
      update: Array.from({ length: 200 }, (_, index) => ({ _id: index + 1, size: 0 })),
    });
    await refresh(["Code,Size", "c300,1"], { mode: "merge", key: "code" });
    expect(await refresh(lines)).toMatchObject({
      keptEdits: 200,
      conflictCount: 0,
      rows: { changed: 1 },
    });
    expect(await sheet.page({ filter: "size eq 0" })).toMatchObject({ total: 200 });
  });
});

describe("a preview", () => {
  const approve = async (id: string) => new Resource(cartable).ok("POST", `/uploads/${id}/approve`);

  test("changes nothing until approved, and edits made meanwhile stay on top", async () => {
    const { sheet, preview, table } = await stock();
    const id = await preview(next, { key: "code" });
    expect(await sheet.cells("code")).toEqual(["A", "B", "C"]);

    const meanwhile = {
      insert: [{ code: "E" }],
      update: [
        { _id: 2, price: 7 },
        { _id: 3, price: 0 },
      ],
      delete: [1],
    };
    await sheet.ok("POST", "/changes", meanwhile);
    await approve(id);
    await uploader.imported(id);
    expect(await table()).toEqual(["2 B nut 7", "4 E", "5 D cog 4.5"]);
    expect(await sheet.ok("POST", "/rows", {})).toMatchObject({ _id: 6 });
    expect(await sheet.ids({ sort: "-code" })).toEqual([4, 5, 2, 6]);
  });

  test("is not defeated by an edit that was taken back meanwhile", async () => {
    const { workbook, sheet, preview } = await stock();
    const id = await preview(next, { key: "code" });
    await sheet.ok("PATCH", "/rows/2", { price: 7 });
    await workbook.ok("POST", "/undo", { version: 3 });
    await sheet.ok("PATCH", "/rows/2", { ...(await sheet.row(2)), name: "wing nut" });
    await approve(id);
    await uploader.imported(id);
    expect(await sheet.row(2)).toMatchObject({ name: "wing nut", price: 9.5 });
  });

  test("is made again if one of its keys was entered meanwhile", async () => {
    const { sheet, preview } = await stock();
    const id = await preview(next, { key: "code" });
    await sheet.ok("POST", "/rows", { code: "D" });
    await approve(id);
    await until(async () => (await uploader.status(id)).state === "waiting");
    await approve(id);
    await uploader.imported(id);
    expect(await sheet.cells("code")).toEqual(["A", "B", "D"]);
  });

  test("is made again if the columns changed while it waited", async () => {
    const { sheet, preview } = await stock();
    const id = await preview(next, { key: "code" });
    await sheet.ok("POST", "/columns", { name: "Note", default: "kept" });
    await approve(id);
    await until(async () => (await uploader.status(id)).state === "waiting");
    await approve(id);
    await uploader.imported(id);
    expect(await sheet.cells("note")).toEqual(["kept", "kept", "kept"]);
  });
});

test.each([
  [[HEADER, "A,x,1", "B,y,2", "A,z,3"], { key: "code" }, "duplicate-key", 'rows 1 and 3 have "A"'],
  [[HEADER, "A,x,1", ",y,2"], { mode: "merge", key: "code" }, "empty-key", "row 2"],
  [next, { mode: "merge" }, "key-required", "needs a key"],
  [next, { key: "colour" }, "key-not-in-file", "colour"],
  [[HEADER, "A,x,1", "B,y,-2"], {}, "rows-break-rule", "below 0"],
])(
  "%j with %j fails with %s, and leaves the sheet as it was",
  async (lines, options, code, named) => {
    const { workbook, sheet, refused } = await stock();
    await sheet.ok("PATCH", "/columns/price", { min: 0 });
    expect(await refused(lines, options)).toEqual({ code, detail: expect.stringContaining(named) });
    expect(await workbook.version()).toBe(3);
  },
);
