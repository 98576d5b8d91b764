// Formulas and names through imports, refreshes, history and compaction.
import { expect, inject, test } from "vitest";
import type { Sheet } from "#shared/api/sheets.ts";
import { compact } from "../../functions/upkeep/compact.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import { numberedLines, WorkbookResource, workbookWith } from "../support/api.ts";
import { unzip } from "../support/exports.ts";
import {
  addFormula,
  cellAt,
  define,
  evaluate,
  formulasOf,
  type,
  undoLast,
} from "../support/formulas.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { Uploader } from "../support/uploader.ts";
import { zipOf } from "../unit/importers/support.ts";
import {
  styled,
  tableXml,
  workbookOf,
  type TestCell,
  type TestSheet,
} from "../unit/importers/workbook.ts";

const cartable = inject("cartable");
const uploader = new Uploader(cartable);

const formula = (text: string, result?: number): TestCell => ({
  xml: `><f>${text}</f>${result === undefined ? "" : `<v>${result}</v>`}`,
});

async function upload(
  into: WorkbookResource,
  sheets: Record<string, TestSheet>,
  names: Record<string, string> = {},
  options = {},
) {
  const parts = await unzip(await workbookOf(sheets, { formats: ["0.0%"] }));
  const defined = Object.entries(names).map(
    ([name, to]) => `<definedName name="${name}">${to}</definedName>`,
  );
  parts["xl/workbook.xml"] = parts["xl/workbook.xml"]!.replace(
    "</sheets>",
    `</sheets><definedNames>${defined.join("").replaceAll("$", "$$$$")}</definedNames>`,
  );
  const id = await uploader.start(await zipOf(parts), {
    filename: "book.xlsx",
    workbook: into.id,
    ...options,
  });
  await uploader.imported(id);
}

/** A rate in C1, an Excel table from B3 with a formula column, and a total two rows below it. */
function orders(rows: [item: string, price: number][], rate = 0.5): TestSheet {
  const last = rows.length + 3;
  return {
    rows: [
      [null, "Rate", styled(rate, 1)],
      [],
      [null, "item", "price", "gross"],
      ...rows.map(([item, price], at) => [
        null,
        item,
        price,
        formula(`C${at + 4}*(1+Rate)`, price * (1 + rate)),
      ]),
      [],
      [null, "Total", null, formula(`SUM(D4:D${last})`, 0)],
    ],
    tables: [tableXml("Orders", `B3:D${last}`, ["item", "price", "gross"])],
  };
}

test("a workbook brings its logic in one version, and the next upload refreshes it in one", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const sheet = workbook.sheet("data");
  const before = await workbook.version();
  const first = orders([
    ["tea", 2],
    ["jam", 4],
    ["oil", 6],
  ]);
  await upload(workbook, { Data: first }, { Rate: "Data!$C$1", Old: "1" });
  expect(await workbook.version()).toBe(before + 1);
  expect(await cellAt(sheet, "C1")).toMatchObject({ value: 0.5, format: "0.0%", part: "outside" });
  expect(await cellAt(sheet, "D5")).toMatchObject({ value: 6, formula: "=C5*(1+Rate)", _id: 2 });
  await type(sheet, "C1", 0.25);
  expect(await sheet.cells("gross")).toEqual([2.5, 5, 7.5]);
  expect(await cellAt(sheet, "D8")).toMatchObject({ value: 15, formula: "=SUM(D4:D6)" });

  const summary = await workbook.import("summary", ["x", "1"]);
  await define(workbook, "Prices", "=Data!$C$4:$C$6");
  await type(summary, "C1", "=Data!C5+Data!D8");
  await type(sheet, "G5", "my note");
  await addFormula(sheet, "half", "=[@price]/2");
  const earlier = await workbook.version();

  const next = orders(
    [
      ["tea", 1],
      ["jam", 3],
      ["oil", 5],
      ["egg", 7],
      ["ham", 9],
    ],
    1,
  );
  await upload(workbook, { Data: next }, { Rate: "Data!$C$1", Fresh: "SUM(Orders[gross])" });
  expect(await workbook.version()).toBe(earlier + 1);
  expect(await formulasOf(workbook)).toEqual({
    Rate: "=Data!$C$1",
    Prices: "=Data!$C$4:$C$8",
    Fresh: "=SUM(Orders[gross])",
  });
  expect(await evaluate(workbook, "=Fresh+SUM(Prices)")).toBe(75);
  expect(await cellAt(summary, "C1")).toMatchObject({ value: 53, formula: "=Data!C5+Data!D10" });
  expect(await cellAt(sheet, "H5")).toMatchObject({ value: "my note" });
  expect(await sheet.cells("half")).toEqual([0.5, 1.5, 2.5, 3.5, 4.5]);

  await undoLast(workbook);
  expect(await formulasOf(workbook)).toEqual({
    Rate: "=Data!$C$1",
    Prices: "=Data!$C$4:$C$6",
    Old: "=1",
  });
  expect(await cellAt(summary, "C1")).toMatchObject({ value: 19, formula: "=Data!C5+Data!D8" });
});

test("a refresh by key keeps the sheet's order, and the file's references keep their rows", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const names = { Rate: "Data!$C$1" };
  await upload(
    workbook,
    {
      Data: orders([
        ["tea", 2],
        ["jam", 4],
      ]),
    },
    names,
    { key: "item" },
  );
  await upload(
    workbook,
    {
      Data: orders([
        ["egg", 8],
        ["jam", 6],
        ["tea", 2],
      ]),
    },
    { ...names, Egg: "Data!$C$4" },
  );
  const sheet = workbook.sheet("data");
  expect(await sheet.cells("gross")).toEqual([3, 9, 12]);
  expect(await formulasOf(workbook)).toMatchObject({ Egg: "=Data!$C$6" });
  expect(await cellAt(sheet, "D8")).toMatchObject({ value: 24, formula: "=SUM(D4:D6)" });
});

test("two files that use the same names and table keep their own", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const sum = "SUM(Orders[gross])";
  await upload(workbook, { North: orders([["tea", 2]], 0.5) }, { Rate: "North!$C$1", Sum: sum });
  await upload(workbook, { South: orders([["tea", 2]], 2) }, { Rate: "South!$C$1", Sum: sum });
  expect(await formulasOf(workbook)).toEqual({
    Rate: "=North!$C$1",
    Sum: "=SUM(Orders[gross])",
    "South!Rate": "=South!$C$1",
    "South!Sum": "=SUM(Orders_2[gross])",
  });
  expect([await evaluate(workbook, "=Sum"), await evaluate(workbook, "=South!Sum")]).toEqual([
    3, 6,
  ]);
});

test("gaps in a table shift no reference, and what cannot be computed keeps its result", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const rows = [
    ["n", "twice", "odd"],
    [1, formula("A2*2"), formula("WEBSERVICE(A2)", 11)],
    [],
    [2, formula("A4*2"), formula("WEBSERVICE(A4)", 12)],
    [3, formula("A5*2"), formula("WEBSERVICE(A5)", 13)],
  ];
  await upload(
    workbook,
    { Data: { rows }, Blank: {} },
    { Third: "Data!$A$5", Input: "Blank!$B$2" },
  );
  const sheet = workbook.sheet("data");
  expect(await sheet.get<Sheet>()).toMatchObject({
    columns: [{}, { type: "number", formula: "=A2*2" }, { problem: { code: "unsupported" } }],
  });
  expect(await sheet.cells("twice")).toEqual([2, 4, 6]);
  expect(await cellAt(sheet, "C4")).toMatchObject({
    value: 12,
    flagged: true,
    problem: { code: "unsupported" },
  });

  await type(workbook.sheet("blank"), "B2", 100);
  await type(sheet, "A3", 50);
  await sheet.ok("DELETE", "/rows/1");
  expect(await formulasOf(workbook)).toEqual({ Third: "=Data!$A$4", Input: "=Blank!$B$2" });
  expect(await evaluate(workbook, "=Data!A1:A4")).toEqual([["n"], [50], [2], [3]]);
  expect(await evaluate(workbook, "=Third+Input+SUM(Data!C:C)")).toBe(128);
});

test("a column of mixed inputs gives and takes numbers, by address and by row", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const rows = [
    ["input", "value", "check"],
    ["years", 10, formula("B2+B4")],
    ["name", "Ada", formula("LEN(B3)")],
    ["rate", 0.5],
    ["city", "Oslo"],
  ];
  await upload(workbook, { Inputs: { rows } });
  const sheet = workbook.sheet("inputs");
  expect(await cellAt(sheet, "B2")).toMatchObject({ value: 10 });
  expect(await sheet.cells("check")).toEqual([10.5, 3, null, null]);

  expect(await type(sheet, "B2", 20)).toMatchObject({ value: 20 });
  await sheet.ok("PATCH", "/rows/3", { value: "0.25" });
  await sheet.ok("PATCH", "/rows/4", { value: "7" });
  expect(await evaluate(workbook, "=SUM(B:B)")).toBe(20.25);
  await sheet.ok("PATCH", "/rows/1", { value: "many" });
  expect(await evaluate(workbook, "=SUM(B:B)")).toBe(0.25);
  await undoLast(workbook);
  expect(await sheet.cells("value")).toEqual(["20", "Ada", "0.25", "7"]);
  expect(await evaluate(workbook, "=SUM(B:B)")).toBe(20.25);

  const merge = { filename: "Inputs.csv", workbook: workbook.id, mode: "merge", key: "input" };
  await uploader.imported(await uploader.start("input,value\nrate,0.75\nname,Bea", merge));
  expect(await sheet.cells("value")).toEqual(["20", "Bea", "0.75", "7"]);
  expect(await evaluate(workbook, "=SUM(B:B)")).toBe(20.75);
});

test("a range finds the second table of a worksheet, or keeps its result if it spans both", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const rows = [
    ["a", null, "c", null, formula("SUM(C:C)", 0)],
    [1, null, 2, null, formula("SUM(A2:C2)", 3)],
    [formula("SUM(Left[a])", 0), null, formula("SUM(Right[c])", 0), null, formula("C3", 0)],
  ];
  const tables = [
    tableXml("Left", "A1:A3", ["a"], 'totalsRowCount="1"'),
    tableXml("Right", "C1:C3", ["c"], 'totalsRowCount="1"'),
  ];
  await upload(workbook, { Data: { rows, tables } });
  const sheet = workbook.sheet("data");
  expect(await evaluate(workbook, "=E1:E3")).toEqual([[4], [3], [2]]);
  expect(await cellAt(sheet, "E2")).toMatchObject({ problem: { code: "unsupported" } });
  expect(await evaluate(workbook, "=Right[#Totals]")).toBe(2);
  const twin = { name: "right", formula: "=1" };
  expect(await workbook.refused("POST", "/names", twin)).toMatchObject({ code: "name-taken" });

  await sheet.ok("DELETE", "/rows/1");
  expect(await evaluate(workbook, "=Left[#Totals]")).toBe(0);
});

test("a file's column that is too much work keeps its formula and its results", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const slow = (n: number) => formula(`SUMPRODUCT(ROW($A$1:$A$200000)*A${n + 2})`, -n);
  const rows = [["n", "slow"], ...Array.from({ length: 2_000 }, (_, n) => [n, slow(n)])];
  await upload(workbook, { Data: { rows } });
  const sheet = workbook.sheet("data");
  expect(await sheet.cells("slow", { sort: "slow", pageSize: 2 })).toEqual([-1_999, -1_998]);
  expect(await cellAt(sheet, "B3")).toMatchObject({
    formula: "=SUMPRODUCT(ROW($A$1:$A$200000)*A3)",
    flagged: true,
    problem: { code: "too-much-work" },
  });
});

test("a shorter CSV file keeps the cells around the table, and the references into it", async () => {
  const { workbook, sheet } = await workbookWith(cartable, numberedLines("n", 5, String));
  await define(workbook, "All", "=items!$A$2:$A$6");
  await define(workbook, "Some", "=items!$A$3:$A$5");
  await define(workbook, "Last", "=items!$A$6");
  await type(sheet, "A8", "=SUM(All)");
  await workbook.import("items", ["n", "10", "20", "30"]);
  expect(await formulasOf(workbook)).toEqual({
    All: "=items!$A$2:$A$4",
    Some: "=items!$A$3:$A$4",
    Last: "=#REF!",
  });
  expect(await cellAt(sheet, "A6")).toMatchObject({ value: 60 });
});

test("a new base and a restore leave every reference on its cells", async () => {
  useStorageOf(cartable);
  const { workbook, sheet } = await workbookWith(cartable, numberedLines("n", 300, String));
  await define(workbook, "Middle", "=items!$A$101:$A$251");
  await addFormula(sheet, "share", "=[@n]/MIN(Middle)");
  await type(sheet, "D1", "=A111");
  const baseOf = async () => (await loadWorkbook(workbook.id))!.state.sheets[0]!.base.id;
  const [version, base] = [await workbook.version(), await baseOf()];
  const expectAll = async (formulas: [middle: string, cell: string], share: number) => {
    expect([(await formulasOf(workbook)).Middle, (await cellAt(sheet, "D1")).formula]).toEqual(
      formulas,
    );
    expect(await sheet.page({ sort: "-share", pageSize: 1 })).toMatchObject({ rows: [{ share }] });
  };

  await sheet.ok("POST", "/changes", { delete: Array.from({ length: 149 }, (_, at) => at + 1) });
  await compact(workbook.id);
  expect(await baseOf()).not.toBe(base);
  await expectAll(["=items!$A$2:$A$102", "=#REF!"], 2);
  await undoLast(workbook);
  await expectAll(["=items!$A$101:$A$251", "=A111"], 3);

  await workbook.ok("DELETE", "/names/Middle");
  await sheet.ok("DELETE", "/columns/n");
  await workbook.ok("POST", "/restore", { version });
  await expectAll(["=items!$A$101:$A$251", "=A111"], 3);
});
