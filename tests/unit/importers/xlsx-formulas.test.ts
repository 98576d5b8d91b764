import { describe, expect, test } from "vitest";
import { printFormula } from "#shared/formulas/print.ts";
import { referencesOf } from "#shared/formulas/tree.ts";
import { limits } from "#shared/limits.ts";
import type { ExchangedFormula } from "../../../functions/formulas/exchange.ts";
import { importTables, times } from "./support.ts";
import { formula, styled, tableXml, workbookOf, type TestCell } from "./workbook.ts";

const textOf = (written?: ExchangedFormula) =>
  typeof written === "object" ? printFormula(written) : written;

async function importBook(...book: Parameters<typeof workbookOf>) {
  const tables = await importTables(await workbookOf(...book), { name: "Own.xlsx" });
  return tables.map(({ grid, ...table }) => ({
    ...table,
    grid: grid!,
    filled: grid!.columns.map((column) => textOf(column?.formula)),
    /** By address: the formula, or else the value. */
    cells: Object.fromEntries(
      grid!.cells.map(({ row, column, value, formula }) => [
        `${"ABCDEFGH"[column - 1]}${row}`,
        textOf(formula) ?? value,
      ]),
    ),
  }));
}

const importRows = async (rows: TestCell[][], book = {}) =>
  (await importBook({ S: { rows } }, book))[0]!;

test("a table keeps its place, its gaps and the cells around it", async () => {
  const sheet = await importRows([
    ["Prices"],
    [],
    [null, "item", "price", 2024],
    [null, "a", 1, 1],
    [null, "b", 2, 2],
    [],
    [null, "c", 3, 3],
    [null, null, formula('""', "")],
  ]);
  expect(sheet.grid).toMatchObject({
    headerRow: 3,
    rowRuns: [
      [4, 2],
      [7, 1],
    ],
    columns: [{ column: 2 }, { column: 3 }, { column: 4 }],
  });
  expect(sheet.cells).toEqual({ A1: "Prices", D3: 2024, C8: '=""' });
});

describe("on a plain worksheet", () => {
  const table: TestCell[][] = [["item", "qty", "price"], ...times(4, (n) => [`i${n}`, n, 2])];
  const total = ["Total", formula("SUM(B2:B5)", 6)];
  const names = [
    '<definedName name="Qty">S!$B$2:$B$5</definedName>',
    '<definedName name="Above">S!A$2:A$5</definedName>',
    '<definedName name="Totals">SUM(Above)</definedName>',
  ];

  test.each<[string, TestCell[][], number]>([
    ["a total", [total], 4],
    ["a total of a name, after a gap", [[], [null, null, formula("SUM(Qty)", 6)]], 4],
    ["a name that is a total", [[null, formula("Totals", 6)]], 4],
    ["a total, a rate and a result", [total, ["Tax", 0.5], ["Due", formula("B6*B7", 3)]], 4],
    ["a subtotal that more rows follow", [total, ["i5", 5, 2]], 6],
    ["a sum of some rows", [["Some", formula("SUM(B4:B5)", 5)]], 5],
    ["a row of data with a sum in it", [["i5", formula("SUM(B2:B5)", 6), 2]], 5],
  ])("what sums up the table is not among its rows: %s", async (_, below, count) => {
    const { grid } = await importRows([...table, ...below], { names });
    expect(grid.rowRuns).toEqual([[2, count]]);
  });

  test("a running total stays in the table", async () => {
    const row = (n: number) => [formula(`ROW()`, n + 2), formula(`SUM(A$2:A${n + 1})`, n)];
    const { grid } = await importRows([["n", "before"], ...times(6, row)]);
    expect(grid.rowRuns).toEqual([[2, 6]]);
  });

  test("a few cells past an empty column are beside the table, if the sheet has logic", async () => {
    const beside = (cells: TestCell[][]) =>
      table.map((row, at) => [...row, null, ...(cells[at] ?? [])]);
    const rate = beside([
      ["Tax", 0.2],
      ["Fee", 3],
    ]);
    const sheet = await importRows(rate, { names });
    expect(sheet.grid.columns).toHaveLength(3);
    expect(sheet.cells).toEqual({ E1: "Tax", F1: 0.2, E2: "Fee", F2: 3 });
    expect((await importRows(rate)).grid.columns).toHaveLength(5);
    const notes = beside([["note"], ["a"], ["b"], ["c"]]);
    expect((await importRows(notes, { names })).grid.columns).toHaveLength(4);
  });
});

describe("a formula that was filled down", () => {
  test("is the column's, and only the rows that differ are listed", async () => {
    const copy = (row: number) =>
      formula(`LOG10(A${row})&"A1"&SUM($A$2:A${row},${row}:${row})`, "x");
    const rows = [["a", "b"], [1, 5], [2, copy(3)], [3, copy(4)], [4], [5, copy(6)], [6, copy(7)]];
    const sheet = await importRows([...rows, [7, formula("A2", 1)]]);
    expect(sheet.filled).toEqual([undefined, '=LOG10(A2)&"A1"&SUM($A$2:A2,2:2)']);
    expect(sheet.cells).toEqual({ B2: 5, B5: null, B8: "=A2" });
  });

  test("is told from the same text in every row, which points at one cell", async () => {
    const rows = times(3, () => [1, formula("A2", 1), formula("A$2", 1), formula("SUM(9:9)", 0)]);
    const sheet = await importRows([["a", "b", "c", "d"], ...rows]);
    expect(sheet.filled).toEqual([undefined, undefined, "=A$2", undefined]);
    expect(Object.keys(sheet.cells)).toEqual(["B2", "D2", "B3", "D3", "B4", "D4"]);
  });

  test("may be shared down and across", async () => {
    const follower = formula("", 0, 't="shared" si="0"');
    const sheet = await importRows([
      ["a", "b", "c"],
      [1, formula("A2+$A2", 2, 't="shared" si="0" ref="B2:C4"'), follower],
      [2, follower, follower],
      [3, follower, formula("B4+$A4", 9)],
    ]);
    expect(sheet).toMatchObject({ filled: [undefined, "=A2+$A2", "=B2+$A2"] });
    expect(sheet.cells).toEqual({});
  });

  test("may reach above the sheet when it is seen from the first row", async () => {
    const rows = times(9, (at) => [at, at < 3 ? null : formula(`SUM(A${at - 1}:A${at + 2})`, 0)]);
    const { grid } = await importRows([["a", "b"], ...rows]);
    expect(referencesOf(grid.columns[1]!.formula!)).toMatchObject([
      { area: { rows: { first: -2, last: 1 } } },
    ]);
  });

  test("takes no cells however long it is, while too many odd formulas leave only values", async () => {
    const count = limits.looseCells / 4 + 1;
    const filled = (row: number) => formula(`A${row}*2`, 2);
    const odd = (row: number) => formula(`${row}`, row);
    const sheetOf = (cell: typeof odd) => ({
      rows: [[..."abcde"], ...times(count, (at) => [1, ...times(4, () => cell(at + 2))])],
    });
    const [long, wild] = await importBook({ Long: sheetOf(filled), Wild: sheetOf(odd) });
    expect(long).toMatchObject({ filled: [undefined, ...times(4, () => "=A2*2")], warnings: [] });
    expect(wild).toMatchObject({ warnings: ["formulas-left-out"] });
    expect([long!.cells, wild!.cells, wild!.rows.length]).toEqual([{}, {}, count]);
  });
});

test("each cell of an array formula takes its part, and odd formulas keep what they can", async () => {
  const sheet = await importRows([
    ["a", "b", "c"],
    [1, formula("A2:A3*2", 2, 't="array" ref="B2:B3"'), formula("_xlfn.LAMBDA(1)(2)", 1)],
    [2, 4, formula("", 7, 't="dataTable" ref="C3"')],
    [3, formula("SUM(A2:A3*2)", 6, 't="array" ref="B4"'), formula("_xlfn.STDEV.S(A:A)", 1)],
  ]);
  expect(sheet.cells).toEqual({
    B2: "=INDEX(A2:A3*2,1,1)",
    C2: "=_xlfn.LAMBDA(1)(2)",
    B3: "=INDEX(A2:A3*2,2,1)",
    B4: "=SUM(A2:A3*2)",
    C4: "=STDEV.S(A:A)",
  });
  expect(sheet.grid.cells.slice(-2)).toMatchObject([
    { formula: { evaluation: "array" } },
    { formula: { evaluation: "legacy" } },
  ]);
  expect(sheet.warnings).toEqual(["formulas-left-out"]);
});

test("formats are kept as written, and formulas see numbers, with dates from 1900", async () => {
  const rows = [
    [styled(0, 2)],
    [],
    ["share", "code"],
    [styled(0.5, 1), "x"],
    [styled(0.6, 1), 7],
    [styled(0.7, 3), "y"],
  ];
  const { grid } = await importRows(rows, { formats: [10, 14, "0.0;[Red]0.0"], date1904: true });
  expect(grid.columns).toEqual([{ column: 1, format: "0.00%" }, { column: 2 }]);
  expect(grid.cells).toEqual([
    { row: 1, column: 1, value: 1462, format: "m/d/yyyy" },
    { row: 5, column: 2, value: 7 },
    { row: 6, column: 1, value: 0.7, format: "0.0;[Red]0.0" },
  ]);
});

test("of a worksheet's Excel tables, the first has the cells that are in none", async () => {
  const rows = [
    ["a", null, "c"],
    [1, null, 2],
    [formula("SUBTOTAL(109,Left[a])", 1), "note", 3],
  ];
  const tables = [
    tableXml("Left", "A1:A3", ["a"], 'totalsRowCount="1"'),
    tableXml("Right", "C1:C3", ["c"]),
  ];
  const [left, right] = await importBook({ S: { rows, tables } });
  expect(left!.grid.table).toEqual({ name: "Left", hasTotals: true });
  expect([left!.cells, right!.cells]).toEqual([{ A3: "=SUBTOTAL(109,Left[a])", B3: "note" }, {}]);
  expect(right!.grid).toMatchObject({
    worksheet: "S",
    columns: [{ column: 3 }],
    rowRuns: [[2, 2]],
  });
});

test("names and links are read, and an empty sheet stays if something needs it", async () => {
  const rates = `<sheetNames><sheetName val="R"/></sheetNames>
    <definedNames><definedName name="Tax" refersTo="=R!$B$2"/></definedNames>
    <sheetDataSet><sheetData sheetId="0"><row r="2"><cell r="B2"><v>0.2</v></cell></row></sheetData></sheetDataSet>`;
  const sheets = await importBook(
    { S: { rows: [["a"], [formula("Used!A1", 0)]] }, Used: {}, Named: {}, Idle: {} },
    {
      names: [
        '<definedName name="R2D2" comment="a_x000a_b" hidden="1">[1]!Tax+[1]R!B2</definedName>',
        '<definedName name="_xlnm.Print_Area" localSheetId="0">Named!$A$1</definedName>',
        '<definedName name="Own">[2]S!$A$2+[0]!R2D2</definedName>',
      ],
      links: [
        ["file:///C:\\My%20rates.xls", rates],
        ["Own.xlsx", ""],
      ],
    },
  );
  expect(sheets.map(({ name }) => name)).toEqual(["S", "Used", "Named"]);
  const { names, externals } = sheets[0]!.workbook!;
  expect(names.map((name) => ({ ...name, formula: textOf(name.formula) }))).toEqual([
    {
      name: "R2D2",
      comment: "a\nb",
      isHidden: true,
      formula: "='C:\\My rates.xls'!Tax+'C:\\[My rates.xls]R'!B2",
    },
    { name: "Print_Area", scope: "S", formula: "=Named!$A$1" },
    { name: "Own", formula: "=S!$A$2+R2D2" },
  ]);
  expect(externals).toMatchObject([
    {
      file: "C:\\My rates.xls",
      sheets: [{ name: "R", cells: { B2: 0.2 } }],
      names: [{ name: "Tax" }],
    },
  ]);
});
