import { expect, inject, test } from "vitest";
import type { CellWindow } from "#shared/api/cells.ts";
import { numberedLines, workbookWith } from "../support/api.ts";
import { addFormula, cellAt, define, evaluate, type, undoLast } from "../support/formulas.ts";

const cartable = inject("cartable");
const orders = () =>
  workbookWith(cartable, [
    "name,price,qty,day",
    "tea,2.5,4,2024-03-01",
    "jam,4,1,2024-03-02",
    "oil,10,0,2024-03-03",
  ]);

test("any cell is read and edited by its address, the table's by the rules of a row", async () => {
  const { workbook, sheet } = await orders();
  expect(await cellAt(sheet, "b1")).toMatchObject({
    ref: "B1",
    value: "price",
    formula: null,
    part: "header",
  });
  expect(await cellAt(sheet, "D3")).toMatchObject({
    value: "2024-03-02",
    part: "table",
    _id: 2,
    column: "day",
  });
  expect(await cellAt(sheet, "Z99")).toMatchObject({ value: null, formula: null, part: "outside" });
  expect(await sheet.refused("GET", "/cells/A0")).toMatchObject({
    status: 400,
    code: "invalid-address",
  });

  await type(sheet, "B1", "Unit price");
  await type(sheet, "B2", 3);
  await type(sheet, "F1", "Tax");
  await sheet.ok("PATCH", "/cells/G1", { value: 0.2, format: "0%" });
  expect(await sheet.row(1)).toMatchObject({ price: 3 });
  expect(await sheet.get("/rows/1/history")).toMatchObject({
    entries: [{ cells: [{ old: 2.5, new: 3 }] }, {}],
  });
  expect(await evaluate(workbook, "=SUM(items[Unit price])*G1")).toBeCloseTo(3.4);

  await sheet.ok("PATCH", "/columns/qty", { max: 9 });
  const refusal = (ref: string, body: object) => sheet.refused("PATCH", `/cells/${ref}`, body);
  expect(await refusal("C2", { value: "four" })).toMatchObject({ status: 422, code: "wrong-type" });
  expect(await refusal("C2", { formula: "=5*2" })).toMatchObject({ code: "value-out-of-range" });
  expect(await refusal("C1", { value: null })).toMatchObject({ code: "header-needs-name" });
  expect(await refusal("A2", { value: 5 })).toMatchObject({ code: "wrong-type" });
  expect(await refusal("G1", { value: 1, formula: "=1" })).toMatchObject({ status: 422 });

  expect(await sheet.get<CellWindow>("/cells", { range: "D1:G2" })).toMatchObject({
    cells: [
      [{ value: "day" }, null, { value: "Tax" }, { value: 0.2, format: "0%" }],
      [{ value: "2024-03-01" }, null, null, null],
    ],
    rowIds: [null, 1],
    columnIds: ["day", null, null, null],
    table: { top: 2, left: 1, bottom: 4, right: 4 },
    used: { rows: 4, columns: 7 },
  });
  expect(await sheet.refused("GET", "/cells?range=A1:ZZ999")).toMatchObject({
    code: "window-too-large",
  });
});

test("a formula in one cell of the table shows in its row, until a value takes its place", async () => {
  const { workbook, sheet } = await orders();
  await type(sheet, "B3", "=B2*10");
  await sheet.ok("PATCH", "/rows/1", { price: 7 });
  expect(await sheet.cells("price", { sort: "-price" })).toEqual([70, 10, 7]);

  await sheet.ok("PATCH", "/rows/2", { ...(await sheet.row(2)), name: "honey" });
  expect(await cellAt(sheet, "B3")).toMatchObject({ value: 70, formula: "=B2*10" });
  await sheet.ok("PATCH", "/rows/2", { price: 1 });
  expect(await cellAt(sheet, "B3")).toMatchObject({ value: 1, formula: null });
  await undoLast(workbook);
  expect(await cellAt(sheet, "B3")).toMatchObject({ value: 70, formula: "=B2*10" });
  expect(await sheet.ok("PATCH", "/cells/B3", { formula: null })).toMatchObject({
    value: 70,
    formula: null,
  });
});

test("a header may be a number or a formula, and an error in a column of text is flagged", async () => {
  const { workbook, sheet } = await orders();
  await type(sheet, "B1", 2024);
  expect(await type(sheet, "C1", "=B1+1")).toMatchObject({ value: 2025, part: "header" });
  await type(sheet, "B1", "2030");
  expect(await evaluate(workbook, "=SUM(B1:C1)")).toBe(4061);
  await undoLast(workbook);
  expect(await evaluate(workbook, "=SUM(B1:C1)")).toBe(4049);
  expect(await sheet.get()).toMatchObject({ columns: [{}, { name: "2024" }, {}, {}] });

  await addFormula(sheet, "each", '=1/[@qty]&" each"');
  expect(await sheet.page()).toMatchObject({ flagged: [{ _id: 3, column: "each" }] });
  expect(await evaluate(workbook, '=VLOOKUP("tea",A:G,7,FALSE)')).toBe(0);
});

test("a formula column sorts, filters, adds up and exports, and follows edits on other sheets", async () => {
  const { workbook, sheet } = await orders();
  const rates = await workbook.import("rates", ["kind,rate", "tax,2"]);
  await define(workbook, "Tax", "=rates!$B$2");
  expect(await addFormula(sheet, "Total", "=[@price]*[@qty]*Tax")).toEqual({
    id: "total",
    name: "Total",
    type: "number",
    formula: "=[@price]*[@qty]*Tax",
  });
  expect(await addFormula(sheet, "Due", "=[@day]+30")).toMatchObject({ type: "date" });
  expect(await addFormula(sheet, "Label", '=UPPER(A2)&" "&[@Total]')).toMatchObject({
    type: "text",
  });
  await addFormula(sheet, "Each", "=[@Total]/[@qty]");
  expect(await sheet.row(1)).toMatchObject({
    total: 20,
    due: "2024-03-31",
    label: "TEA 20",
    each: 5,
  });
  expect((await sheet.page()).flagged).toEqual([{ _id: 3, column: "each" }]);
  expect(await sheet.ids({ sort: "total" })).toEqual([3, 2, 1]);

  const { headers } = await sheet.send("GET", "/rows/1");
  await rates.ok("PATCH", "/rows/1", { rate: -1 });
  expect((await sheet.send("GET", "/rows/1")).headers.get("etag")).not.toBe(headers.get("etag"));
  await sheet.ok("POST", "/rows", { name: "egg", price: 1, qty: 6 });
  expect(await sheet.cells("total", { sort: "total" })).toEqual([-10, -6, -4, 0]);
  expect(await sheet.ids({ filter: "total lt -5" })).toEqual([1, 4]);
  expect(await sheet.ids({ q: "egg -6" })).toEqual([4]);
  expect(await sheet.get("/aggregate", { measure: "sum(total)" })).toMatchObject({
    groups: [{ values: [-20] }],
  });
  expect(await sheet.get("/export", { format: "json", select: "each" })).toMatchObject([
    { Each: -2.5 },
    { Each: -4 },
    { Each: "#DIV/0!" },
    { Each: -1 },
  ]);

  expect(await sheet.refused("PATCH", "/rows/1", { total: 1 })).toMatchObject({
    status: 422,
    code: "column-is-computed",
  });
  expect(await sheet.refused("PATCH", "/columns/total", { min: 0 })).toMatchObject({ status: 422 });
  await type(sheet, "E3", 99);
  expect(await sheet.cells("total")).toEqual([-10, 99, 0, -6]);
  expect(await sheet.ok("PATCH", "/cells/E3", { formula: null })).toMatchObject({ value: -4 });

  await sheet.ok("PATCH", "/columns/price", { name: "Cost" });
  await sheet.ok("DELETE", "/columns/name");
  expect(await sheet.get("")).toMatchObject({
    columns: [
      {},
      {},
      {},
      { formula: "=[@Cost]*[@qty]*Tax" },
      {},
      { formula: '=UPPER(#REF!)&" "&[@Total]' },
      {},
    ],
  });
  await sheet.ok("PATCH", "/columns/total", { formula: null });
  await rates.ok("PATCH", "/rows/1", { rate: 5 });
  expect(await sheet.cells("total")).toEqual([-10, -4, 0, -6]);
});

test("computed columns place rows on the map, and serve as the keys of a link", async () => {
  const { workbook, sheet } = await orders();
  await addFormula(sheet, "north", "=[@price]+$H$1");
  await addFormula(sheet, "code", "=UPPER([@name])");
  await sheet.ok("PATCH", "", { geometry: { latitude: "north", longitude: "qty" } });
  await type(sheet, "I1", 40);
  expect(await sheet.get("")).toMatchObject({ bbox: [0, 42.5, 4, 50] });
  expect(await sheet.ids({ bbox: "-1,43,2,45" })).toEqual([2]);

  await workbook.import("notes", ["code", "TEA"]);
  await workbook.ok("POST", "/links", {
    from: { sheet: "notes", column: "code" },
    to: { sheet: "items", column: "code" },
  });
  expect(await sheet.refused("DELETE", "/rows/1")).toMatchObject({ code: "row-has-children" });
  expect(await sheet.refused("PATCH", "/rows/1", { name: "mate" })).toMatchObject({
    code: "row-has-children",
  });
  await sheet.ok("PATCH", "/rows/1", { name: "Tea" });
});

test("a cycle is refused with its path, and flagged with it where an edit closes it", async () => {
  const { workbook, sheet } = await orders();
  await define(workbook, "Twice", "=items!$G$2*2");
  await type(sheet, "G1", "=Twice+1");
  expect(await sheet.refused("PATCH", "/cells/G2", { formula: "=G1" })).toMatchObject({
    status: 422,
    code: "formula-cycle",
    path: ["items!G2", "items!G1", "Twice", "items!G2"],
  });
  expect(await sheet.refused("POST", "/columns", { name: "me", formula: "=[@me]" })).toMatchObject({
    code: "formula-cycle",
  });

  await type(sheet, "G2", "=IF(C2=0,G1,5)");
  await type(sheet, "C2", 0);
  expect(await cellAt(sheet, "G1")).toMatchObject({
    value: "#REF!",
    flagged: true,
    problem: { code: "cycle" },
  });
  await type(sheet, "C2", 1);
  expect(await cellAt(sheet, "G1")).toMatchObject({ value: 11 });
  expect(await type(sheet, "G3", "=NOSUCH(1)")).toMatchObject({
    value: "#NAME?",
    flagged: true,
    problem: { code: "unsupported" },
  });
});

test("a chain through 70,000 rows is computed from either end, and quadratic work is refused", async () => {
  const { workbook, sheet } = await workbookWith(
    cartable,
    numberedLines("n", 70_000, () => "2"),
  );
  await addFormula(sheet, "so far", "=N(B1)+A2");
  await addFormula(sheet, "to come", "=N(C3)+A2");
  await sheet.ok("DELETE", "/rows/5");
  expect(await sheet.row(70_000)).toMatchObject({ so_far: 139_998, to_come: 2 });
  expect(await sheet.row(1)).toMatchObject({ so_far: 2, to_come: 139_998 });
  expect(await evaluate(workbook, "=SUM(B:C)")).toBe(2 * 69_999 * 70_000);
  expect(await addFormula(sheet, "share", "=[@n]/SUM([n])")).toMatchObject({ type: "number" });

  // These are slow only until they have an index, or have met each value.
  await addFormula(sheet, "found", "=MATCH([@[so far]],[so far],0)");
  await addFormula(sheet, "above", '=COUNTIF([so far],">"&MOD([@found],70))');
  expect(await sheet.row(70_000)).toMatchObject({ found: 69_999, above: 69_965 });
  for (const formula of ["=SUMPRODUCT(([n]+[@n])*[n])", '=COUNTIF([so far],">"&[@[so far]])']) {
    expect(await sheet.refused("POST", "/columns", { name: "slow", formula })).toMatchObject({
      status: 422,
      code: "formula-too-much-work",
    });
  }
});
