import { expect, inject, test } from "vitest";
import type { CellWindow } from "#shared/api/cells.ts";
import { numberedLines, WorkbookResource } from "../support/api.ts";
import {
  cellAt,
  define,
  evaluate,
  formulasOf,
  namesOf,
  type,
  undoLast,
} from "../support/formulas.ts";

const cartable = inject("cartable");

/** Twenty rows, whose amounts in E2:E21 are 10, 20, … 200. */
async function sales() {
  const workbook = await WorkbookResource.create(cartable, "Book");
  const lines = numberedLines(
    "item,kind,day,qty,amount",
    20,
    (id) => `item ${id},${id % 2 ? "odd" : "even"},2024-03-${10 + id},${id},${id * 10}`,
  );
  return { workbook, sheet: await workbook.import("Sheet1", lines) };
}

test("SUM(Sales) is right before and after an edit, a deleted row and a renamed sheet", async () => {
  const { workbook, sheet } = await sales();
  expect(await define(workbook, "Sales", "=Sheet1!$E$2:$E$21", { comment: "March" })).toMatchObject(
    {
      name: "Sales",
      scope: null,
      formula: "=Sheet1!$E$2:$E$21",
      comment: "March",
      simple: true,
      cell: null,
      region: { sheet: "sheet1", ref: "E2:E21" },
      regions: null,
      text: "Sales",
    },
  );
  await type(sheet, "E23", "=SUM(Sales)");
  const expectTotal = async (value: number, ref: string, formula: string) => {
    expect(await evaluate(workbook, "=SUM(Sales)")).toBe(value);
    expect(await cellAt(sheet, ref)).toMatchObject({ value, formula: "=SUM(Sales)" });
    expect(await formulasOf(workbook)).toEqual({ Sales: formula });
  };
  await expectTotal(2100, "E23", "=Sheet1!$E$2:$E$21");
  await sheet.ok("PATCH", "/rows/3", { amount: 1030 });
  await expectTotal(3100, "E23", "=Sheet1!$E$2:$E$21");
  await sheet.ok("DELETE", "/rows/20");
  await expectTotal(2900, "E22", "=Sheet1!$E$2:$E$20");
  await sheet.ok("PATCH", "", { name: "March's sales" });
  await expectTotal(2900, "E22", "='March''s sales'!$E$2:$E$20");
  await sheet.ok("POST", "/rows", { amount: 1 });
  await expectTotal(2901, "E23", "='March''s sales'!$E$2:$E$21");
});

test("a name or a formula that breaks a rule is refused, and makes no version", async () => {
  const { workbook } = await sales();
  await define(workbook, "Tax", "=0.2");
  const version = await workbook.version();
  const refusal = (body: object) =>
    workbook.refused("POST", "/names", { name: "Ok", formula: "=1", ...body });

  for (const name of [
    "",
    "1st",
    "a b",
    "A1",
    "xfd1048576",
    "R",
    "c",
    "R2",
    "C10x",
    "n".repeat(256),
  ]) {
    expect(await refusal({ name }), name).toMatchObject({ status: 422, code: "invalid-name" });
  }
  expect(await refusal({ name: "TAX" })).toMatchObject({ status: 409, code: "name-taken" });
  expect(await refusal({ comment: "c".repeat(256) })).toMatchObject({ status: 422 });
  expect(await refusal({ scope: "nowhere" })).toMatchObject({ status: 422 });
  expect(await refusal({ formula: "" })).toMatchObject({ status: 422, position: 1 });
  expect(await refusal({ formula: "=1+Nope!A1" })).toMatchObject({
    status: 422,
    position: 4,
    reason: 'there is no sheet "Nope"',
  });
  expect(await refusal({ formula: "=Sheet1[nope]" })).toMatchObject({ status: 422, position: 2 });
  expect(await refusal({ formula: "=IFERROR(Ok,1)" })).toMatchObject({
    code: "formula-cycle",
    path: ["Ok", "Ok"],
  });
  expect(await workbook.version()).toBe(version);
  for (const name of ["_a", "\\b", "a.b_c\\d", "A1048577", "Größe"])
    await define(workbook, name, "=1");
});

test("a sheet's name hides the workbook's there, and formulas follow a rename", async () => {
  const { workbook, sheet } = await sales();
  const other = await workbook.import("Sheet2", ["x", "1"]);
  const global = await define(workbook, "Rate", "=2");
  const local = await define(workbook, "rate", "=3", { scope: "sheet2" });
  expect(local).toMatchObject({ scope: "sheet2", text: "Sheet2!rate" });
  expect(await evaluate(workbook, "=Rate")).toBe(2);
  expect(await evaluate(workbook, "=Rate", { sheet: "sheet2" })).toBe(3);
  expect(await evaluate(workbook, "=Book.xlsx!Rate", { sheet: "sheet2" })).toBe(2);

  await type(sheet, "G1", "=rate*10+Sheet2!Rate");
  await type(other, "C1", "=Rate");
  await workbook.ok("PATCH", `/names/${global.id}`, { name: "Factor" });
  expect(await cellAt(sheet, "G1")).toMatchObject({ value: 23, formula: "=Factor*10+Sheet2!rate" });
  expect(await cellAt(other, "C1")).toMatchObject({ value: 3, formula: "=rate" });
  await undoLast(workbook);
  expect(await cellAt(sheet, "G1")).toMatchObject({ value: 23, formula: "=Rate*10+Sheet2!rate" });

  await workbook.ok("DELETE", `/names/${global.id}`);
  expect(await cellAt(sheet, "G1")).toMatchObject({ value: "#NAME?", flagged: true });
  await undoLast(workbook);
  await other.ok("DELETE");
  expect(await cellAt(sheet, "G1")).toMatchObject({ value: "#REF!", formula: "=Rate*10+#REF!" });
  expect(await formulasOf(workbook)).toEqual({ Rate: "=2" });
  await undoLast(workbook);
  expect(await cellAt(sheet, "G1")).toMatchObject({ value: 23 });
});

test("a formula is taken in R1C1 or a culture, and only a bare reference is simple", async () => {
  const { workbook, sheet } = await sales();
  const none = { simple: false, cell: null, region: null, regions: null };
  const cases: [formula: string, options: object, expected: object][] = [
    [
      "=Sheet1!R2C5",
      { mode: "R1C1" },
      { formula: "=Sheet1!$E$2", cell: { sheet: "sheet1", ref: "E2" } },
    ],
    ["=SUM(Sheet1!$E$2;1,5)", { culture: "de-DE" }, { formula: "=SUM(Sheet1!$E$2,1.5)", ...none }],
    [
      "=Sheet1!$A$1,Sheet1!$B$2:$C$3",
      {},
      { simple: true, region: null, regions: [{ ref: "A1" }, { ref: "B2:C3" }] },
    ],
    ["=(Sheet1!$A$1)", {}, none],
    ["= Sheet1!$A$1", {}, none],
    ["=Sheet1!$E$2+0", {}, none],
    ["='C:\\Rates.xls'!Tax", {}, { formula: "='C:\\Rates.xls'!Tax", external: true, ...none }],
    [
      "='C:\\[Rates.xls]Sheet1'!Tax",
      {},
      { formula: "='C:\\[Rates.xls]Sheet1'!Tax", external: true },
    ],
    ["=[Book.xlsx]Sheet1!$E$2", {}, { formula: "=Sheet1!$E$2", simple: true, external: false }],
  ];
  for (const [index, [formula, options, expected]] of cases.entries()) {
    expect(await define(workbook, `Case_${index}`, formula, options), formula).toMatchObject(
      expected,
    );
  }

  await define(workbook, "Left", "=Sheet1!RC[-1]", { mode: "R1C1" });
  await define(workbook, "OwnQty", "=Sheet1!$D1");
  expect(await type(sheet, "F4", "=Left+OwnQty")).toMatchObject({ value: 33 });
});

test("the site gets each name's result, and a region by pages", async () => {
  const { workbook } = await sales();
  await define(workbook, "Total", "=SUM(Sheet1[amount])");
  await define(workbook, "Broken", "=1/0");
  await define(workbook, "Far", "='C:\\Rates.xls'!Tax");
  await define(workbook, "Block", "=Sheet1!$D$2:$E$900");
  expect((await namesOf(workbook, { values: true })).map(({ result }) => result)).toMatchObject([
    { value: 2100 },
    { value: "#DIV/0!", error: true },
    { value: "#REF!", problem: { code: "external" } },
    { size: { rows: 899, columns: 2 } },
  ]);
  const page = await workbook.get<CellWindow>("/names/Block/cells", { offset: 18, limit: 5 });
  expect(page).toMatchObject({
    region: { top: 2, left: 4, bottom: 21, right: 5 },
    cells: [
      [{ value: 19 }, { value: 190 }],
      [{ value: 20 }, { value: 200 }],
    ],
    rowIds: [19, 20],
  });
  expect(await workbook.refused("GET", "/names/Total/cells")).toMatchObject({ status: 422 });
});

test("whoever may read a workbook may evaluate in it, within the limits", async () => {
  const { workbook } = await sales();
  await workbook.ok("PATCH", "", { public: true });
  const [anyone, version] = [workbook.as({}), await workbook.version()];
  const formula = '=SUMIFS(Sheet1[amount],Sheet1[kind],"odd",Sheet1[day],">"&DATE(2024,3,26))';
  expect(await anyone.ok("POST", "/evaluate", { formula })).toEqual({ value: 360 });
  expect(await anyone.get("/evaluate", { formula })).toEqual({ value: 360 });
  expect(await evaluate(workbook, "=D2:E3")).toEqual([
    [1, 10],
    [2, 20],
  ]);
  expect(await workbook.version()).toBe(version);

  const codeOf = async (tooMuch: string) =>
    anyone.refused("POST", "/evaluate", { formula: tooMuch });
  expect(await codeOf(`=1${"+1".repeat(5_000)}`)).toMatchObject({
    status: 422,
    code: "formula-too-long",
  });
  expect(await codeOf(`=${"(".repeat(99)}1${")".repeat(99)}`)).toMatchObject({
    code: "formula-too-deep",
  });
  expect(await codeOf("=SUMPRODUCT(ROW(1:1000000)*COLUMN(A:ZZ))")).toMatchObject({
    code: "formula-too-much-work",
  });
});
