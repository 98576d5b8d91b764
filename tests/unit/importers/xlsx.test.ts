import { describe, expect, test } from "vitest";
import { importTables, problemOf, times, zipOf, type ImportOptions } from "./support.ts";
import { styled, tableXml, workbookOf, type TestCell, type TestSheet } from "./workbook.ts";

type Book = Parameters<typeof workbookOf>[1];

const importBook = async (
  sheets: Record<string, TestSheet>,
  book?: Book,
  options?: ImportOptions,
) => importTables(await workbookOf(sheets, book), { name: "book.xlsx", ...options });

const importSheet = async (sheet: TestSheet, book?: Book, options?: ImportOptions) =>
  (await importBook({ Data: sheet }, book, options))[0]!;

async function importColumn(cells: TestCell[], book?: Book) {
  const sheet = await importSheet(
    { rows: [["id", "value"], ...cells.map((cell, at) => [at, cell])] },
    book,
  );
  return { ...sheet, ...sheet.columns[1]!, cells: sheet.rows.map((row) => row[1]) };
}

const people = [
  ["name", "age"],
  ["Ann", 31],
  ["Bo", 45],
];
const indented = (rows: TestCell[][]) => rows.map((row) => [null, null, ...row]);

describe("sheets", () => {
  test("each is a table in the workbook's order, and empty ones are reported", async () => {
    const sheets = await importBook({
      B: { rows: people },
      Blank: {},
      A: { rows: people, state: "hidden" },
    });
    expect(sheets.map(({ name }) => name)).toEqual(["B", "A"]);
    expect(sheets.map(({ warnings }) => warnings)).toEqual([["empty-sheets"], ["hidden-sheet"]]);
    expect(sheets[0]!.report.warnings[0]!.detail).toContain('"Blank"');
  });

  test("prefixed elements and cells without addresses are read", async () => {
    const row = (...values: number[]) =>
      `<x:row>${values.map((v) => `<x:c><x:v>${v}</x:v></x:c>`).join("")}</x:row>`;
    const xml = `<x:worksheet><x:sheetData>${row(1, 7)}${row(3, 4)}</x:sheetData></x:worksheet>`;
    expect((await importSheet({ xml })).rows).toEqual([
      [1, 7],
      [3, 4],
    ]);
  });

  test("a choice for one sheet leaves the others alone", async () => {
    const choices = { tables: { B: { headerLine: 0 } } };
    const sheets = await importBook({ A: { rows: people }, B: { rows: people } }, {}, { choices });
    expect(sheets.map(({ rows }) => rows.length)).toEqual([2, 3]);
    expect(sheets.map(({ decided }) => decided?.headerLine)).toEqual([1, 0]);
  });
});

describe("values", () => {
  test("rich text is joined, without phonetic guides and with escapes undone", async () => {
    const strings = [
      '<r><rPr><b/></rPr><t xml:space="preserve">Big </t></r>\n<r><t>&amp; small</t></r>',
      "<t>東京</t><rPh><t>トウキョウ</t></rPh>",
      "<t>a_x000D_b _x005F_x0041_</t>",
    ];
    const { cells } = await importColumn(
      times(3, (at) => ({ xml: `t="s"><v>${at}</v>` })),
      { strings },
    );
    expect(cells).toEqual(["Big & small", "東京", "a\rb _x0041_"]);
  });

  test("letters outside ASCII survive the ends of chunks", async () => {
    const names = times(4000, (at) => `Žluťoučký 東京 😀 ${at}`);
    expect((await importColumn(names)).cells).toEqual(names);
  });

  test.each([
    [false, 14, 45352, "2024-03-01"],
    [true, 14, 43890, "2024-03-01"],
    [false, "d\\-mmm\\-yy", 59, "1900-02-28"],
    [false, "[$-F800]dddd, mmmm dd, yyyy", 61, "1900-03-01"],
    [false, 31, 45352, "2024-03-01"],
    [false, 22, 45352.3958333333, "2024-03-01T09:30:00.000Z"],
    [false, 14, 45352.5, "2024-03-01T12:00:00.000Z"],
    [false, 20, 0.3958333333, "09:30:00"],
    [false, "[h]:mm", 1.5, "36:00:00"],
    [false, "00000", 1234, "01234"],
    [false, '0 "days"', 45352, 45352],
  ])("with 1904 %s, the format %s reads %d as %s", async (date1904, format, value, cell) => {
    const { cells } = await importColumn([styled(value, 1)], { date1904, formats: [format] });
    expect(cells).toEqual([cell]);
  });

  test.each([
    [10, { style: "percent", decimals: 2 }],
    [4, { decimals: 2, grouping: true }],
    ["#,##0.00\\ [$€-407]", { style: "currency", currency: "€", decimals: 2, grouping: true }],
    ['"$"0.0;[Red]-"$"0.0', { style: "currency", currency: "$", decimals: 1 }],
    ["[$-409]0.000", { decimals: 3 }],
  ])("the format %s is remembered, and leaves the value alone", async (code, format) => {
    const column = await importColumn([styled(2, 1), styled(1234, 1)], { formats: [code] });
    expect(column).toMatchObject({ type: "number", cells: [2, 1234] });
    expect(column.format).toEqual(format);
  });

  test("a formula gives its cached value, and an error value is flagged", async () => {
    const column = await importColumn([
      { xml: "><f>1+1</f><v>2</v>" },
      { xml: 't="e"><f>1/0</f><v>#DIV/0!</v>' },
      { xml: 't="str"><f>""</f><v></v>' },
    ]);
    expect(column).toMatchObject({ type: "integer", cells: [2, "#DIV/0!", null] });
    expect(column.warnings).toEqual(["flagged-cells"]);
  });

  test("a formula that was never calculated is reported with its address", async () => {
    const { report } = await importColumn([1, { xml: "><f>B2*2</f><v/>" }]);
    expect(report.warnings).toMatchObject([
      { code: "formulas-without-values", detail: expect.stringMatching(/B3/) as string },
    ]);
  });

  test("a number cell with only a space in it is empty, not zero", async () => {
    expect((await importColumn([1, { xml: "><v> </v>" }])).cells).toEqual([1, null]);
  });

  test("digits stored as text stay text, unless they are among numbers", async () => {
    expect((await importColumn(["12", "13"])).cells).toEqual(["12", "13"]);
    expect((await importColumn([12, "13"])).cells).toEqual([12, 13]);
  });
});

describe("layout", () => {
  test("a table away from A1 loses its merged title and its notes", async () => {
    const sheet = await importSheet({
      rows: [["Staff list"], [], ...indented(people), [], ...indented([["Source: payroll"]])],
      after: '<mergeCells><mergeCell ref="A1:D2"/></mergeCells>',
    });
    expect(sheet).toMatchObject({ names: people[0], rows: people.slice(1), warnings: [] });
    expect(sheet.report.skippedLines.map(({ line }) => line)).toEqual([1, 7]);
  });

  test("cells merged down the rows are reported", async () => {
    const rows = [...people, [null, 50]];
    const sheet = await importSheet({
      rows,
      after: '<mergeCells><mergeCell ref="A3:A4"/></mergeCells>',
    });
    expect(sheet.warnings).toEqual(["merged-cells"]);
  });

  test("a frozen first row is the header, whatever it holds", async () => {
    const before =
      '<sheetViews><sheetView><pane ySplit="1" state="frozen"/></sheetView></sheetViews>';
    const sheet = await importSheet({
      before,
      rows: [
        ["10", "5"],
        [1, 2],
        [3, 4],
      ],
    });
    expect(sheet.names).toEqual(["10", "5"]);
  });

  const withTables: TestSheet = {
    rows: [["a", "b", null, "c"], [1, 2, null, "x"], ["Total", 2, null, "y"], [], ["a note"]],
    tables: [
      tableXml("Right", "D1:D3", ["c"]),
      tableXml("Left", "A1:B3", ["a", "b"], 'totalsRowCount="1"'),
    ],
  };

  test("each Excel table is a table, without its totals, and cells outside are reported", async () => {
    expect(await importBook({ Data: withTables })).toMatchObject([
      {
        name: "Data",
        rows: [[1, 2]],
        report: {
          warnings: [
            { code: "cells-outside-table", detail: expect.stringMatching(/A5/) as string },
          ],
        },
      },
      { name: "Data Right", rows: [["x"], ["y"]], warnings: [] },
    ]);
  });

  test("choosing another header line sets the Excel tables aside", async () => {
    const sheets = await importBook({ Data: withTables }, {}, { choices: { headerLine: 0 } });
    expect(sheets.map(({ names }) => names)).toEqual([["Column 1", "Column 2", "Column 4"]]);
  });
});

describe("a bad workbook", () => {
  const entity = '<!DOCTYPE x [<!ENTITY a "aaaa">]><worksheet>&a;</worksheet>';
  const row = (line: number) => `<row r="${line}"><c><v>1</v></c></row>`;
  test.each<[string, TestSheet, string]>([
    ["entities", { xml: entity }, "DOCTYPE"],
    ["XML that is cut short", { xml: "<worksheet><sheetData><row>" }, "not well-formed"],
    ["a missing string", { rows: [[{ xml: 't="s"><v>9</v>' }]] }, "cell A1"],
    ["rows out of order", { xml: `<worksheet>${row(2)}${row(1)}</worksheet>` }, "row 1"],
  ])("with %s fails with the sheet and the cause", async (_, sheet, cause) => {
    const { code, detail } = await problemOf(importSheet(sheet));
    expect(code).toBe("damaged-workbook");
    expect(detail).toContain('"Data"');
    expect(detail).toContain(cause);
  });

  test("with a row number past the limit is refused before the gap is filled", async () => {
    const xml = `<worksheet>${row(4e9)}</worksheet>`;
    expect((await problemOf(importSheet({ xml }))).code).toBe("too-many-rows");
  });

  test("with no cells is empty", async () => {
    expect((await problemOf(importSheet({}))).code).toBe("empty-file");
  });

  test("in the binary format says how to save it", async () => {
    const file = await zipOf({ "xl/workbook.bin": "\0" });
    expect((await problemOf(importTables(file))).detail).toMatch(/XLSB.*save it as XLSX/);
  });
});
