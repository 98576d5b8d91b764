import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { exportFormats, type ExportFormat } from "#shared/api/exports.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { ExportTable } from "../../../functions/exports/exporter.ts";
import { exporters } from "../../../functions/exports/formats/index.ts";
import { sheetNames } from "../../../functions/exports/xlsx/sheet-names.ts";
import { formatCode } from "../../../functions/exports/xlsx/styles.ts";
import { unzip } from "../../support/exports.ts";

const columnOf = (given: Partial<Column>, number = 0) =>
  ({ number, id: `c${number}`, name: "a", type: "text", ...given }) as const;

function tableOf(given: Partial<Column>[], rows: Cell[][]): ExportTable {
  const columns = given.map(columnOf);
  const batches = (wanted: readonly { number: number }[]) =>
    Readable.from(rows.map((row) => [wanted.map(({ number }) => row[number])]));
  const placing = columns.filter(({ type }) => type === "geometry");
  return { name: "Test", columns, placing, rowCount: rows.length, rows: batches };
}

const bytesOf = (format: ExportFormat, ...tables: ExportTable[]) =>
  buffer(exporters[format].write(tables, {}));

const textOf = async (format: ExportFormat, ...table: Parameters<typeof tableOf>) =>
  (await bytesOf(format, tableOf(...table))).toString();

const worksheetOf = async (...table: Parameters<typeof tableOf>) =>
  (await unzip(await bytesOf("xlsx", tableOf(...table))))["xl/worksheets/sheet1.xml"]!;

test.each<[Cell, Partial<Column>, string]>([
  ["São Paulo", {}, "São Paulo"],
  ['a,"b"\n', {}, '"a,""b""\n"'],
  ["01234", {}, '"01234"'],
  ["MARCH1", {}, '"MARCH1"'],
  ["TRUE", {}, '"TRUE"'],
  ["NULL", {}, '"NULL"'],
  ["a;b", {}, '"a;b"'],
  ["end ", {}, '"end "'],
  ["=1+1", {}, `"'=1+1"`],
  ["-1+1", {}, `"'-1+1"`],
  ["\t@x", {}, `"'\t@x"`],
  ["'=1+1", {}, `"''=1+1"`],
  ["'tis", {}, `"'tis"`],
  ["-5", {}, '"-5"'],
  ["+n/a", { type: "number" }, `"'+n/a"`],
  [-0.125, { type: "number", format: { style: "percent", decimals: 0 } }, "-0.125"],
  [
    "2024-03-01T09:30:00.000Z",
    { type: "datetime", format: { zoneless: true } },
    "2024-03-01T09:30:00.000",
  ],
  [null, {}, '""'],
])("CSV writes %j of a column %j as %s", async (cell, column, field) => {
  expect(await textOf("csv", [column], [[cell]])).toBe(`a\r\n${field}\r\n`);
});

test("a CSV header that starts like a formula stays text too", async () => {
  expect(await textOf("csv", [{ name: "ID" }, { name: "=A1" }], [])).toBe(`"ID","'=A1"\r\n`);
});

test("JSON keeps every column, in order, whatever its name", async () => {
  const columns = ["b", "b", "2024", "b (2)", "__proto__"].map((name) => ({ name }));
  expect(await textOf("ndjson", columns, [["1", "2", "3", "4", null]])).toBe(
    '{"b":"1","b (3)":"2","2024":"3","b (2)":"4","__proto__":null}\n',
  );
});

test("GeoJSON has a shape once, and keeps text that did not fit its place", async () => {
  const point: Cell = { type: "Point", coordinates: [1, 2] };
  const rows = [
    [point, "x"],
    ["by the mill", "y"],
  ];
  const text = await textOf("geojson", [{ name: "Shape", type: "geometry" }, {}], rows);
  expect(JSON.parse(text).features).toEqual([
    { type: "Feature", geometry: point, properties: { a: "x" } },
    { type: "Feature", geometry: null, properties: { a: "y", Shape: "by the mill" } },
  ]);
});

test("XML escapes what a parser would change", async () => {
  expect(await textOf("xml", [{ name: '"a"\n' }, {}], [["<&>\r\n😀", null]])).toContain(
    '\n<row><cell name="&quot;a&quot;&#10;" xsi:type="xs:string">&lt;&amp;&gt;&#13;\n😀</cell><cell name="a"/></row>',
  );
});

test("XML refuses a character that it cannot hold, in a cell or in a name", async () => {
  await expect(textOf("xml", [{}], [["ok"], ["\v"]])).rejects.toThrow(/Row 2 of "a".*U\+000B/);
  await expect(textOf("xml", [{ name: "\uffff" }], [])).rejects.toThrow("Rename the column");
});

test("XLSX has widths, a frozen header and typed cells", async () => {
  const columns: Partial<Column>[] = [{}, { type: "date" }, { type: "boolean" }];
  const xml = await worksheetOf(columns, [
    ["x".repeat(30), "2024-03-01", true],
    ["\u0001_x0041_", "1899-12-31", null],
  ]);
  expect(xml).toContain('state="frozen"');
  expect(xml).toContain('<col min="1" max="1" width="32"');
  expect(xml).toContain('<c r="B2" s="3"><v>45352</v></c><c r="C2" s="4" t="b"><v>1</v></c>');
  expect(xml).toContain("<t>_x0001__x005F_x0041_</t>");
  expect(xml).toContain("<t>1899-12-31</t>");
});

test("XLSX counts its columns past Z", async () => {
  const xml = await worksheetOf(Array(703).fill({}), []);
  expect(xml).toMatch(/r="Z1".*r="AA1".*r="ZZ1".*r="AAA1"/);
});

test("XLSX takes Excel's longest cell and most rows, and refuses one more", async () => {
  expect(await worksheetOf([{}], [["x".repeat(32_767)]])).toContain("x".repeat(32_767));
  await expect(worksheetOf([{}], [["x".repeat(32_768)]])).rejects.toMatchObject({
    code: "cell-too-long-for-xlsx",
    extra: { row: 1, column: "c0" },
  });
  const check = (rowCount: number) => exporters.xlsx.check!([{ ...tableOf([{}], []), rowCount }]);
  expect(() => check(1_048_575)).not.toThrow();
  expect(() => check(1_048_576)).toThrow("holds 1,048,575");
});

test("a workbook without sheets is still a file that Excel opens", async () => {
  expect((await unzip(await bytesOf("xlsx")))["xl/workbook.xml"]).toContain('name="Sheet1"');
});

test.each<[Partial<Column>, string | undefined]>([
  [{ type: "number" }, undefined],
  [{ type: "integer" }, "0"],
  [{ type: "number", format: { decimals: 3, grouping: true } }, "#,##0.000"],
  [{ type: "number", format: { style: "percent", decimals: 1 } }, "0.0%"],
  [{ type: "number", format: { style: "currency", currency: "€" } }, "[$€]#,##0.00"],
  [{ type: "integer", format: { style: "currency", currency: "CHF]" } }, "#,##0\\ [$CHF]"],
])("a column %j is shown in Excel as %s", (column, code) => {
  expect(formatCode(columnOf(column))).toBe(code);
});

test("sheet names are made valid and unique", () => {
  const long = "x".repeat(40);
  expect(sheetNames(["a/b[1]", "'q'", "Sales", "SALES", "History", long, long])).toEqual([
    ...["a_b_1_", "_q_", "Sales", "SALES (2)", "History (2)"],
    ...["x".repeat(31), `${"x".repeat(27)} (2)`],
  ]);
});

test.each(exportFormats)("%s reads rows only as its output is taken", async (format) => {
  let batches = 0;
  async function* endless() {
    // Random text, which no compression can shrink away.
    for (; batches < 10_000; batches++)
      yield Array.from({ length: 100 }, () => [crypto.randomUUID()]);
  }
  let size = 0;
  for await (const piece of exporters[format].write(
    [{ ...tableOf([{}], []), rows: endless }],
    {},
  )) {
    size += piece.length;
    if (size > 50_000) break;
  }
  expect(batches).toBeGreaterThan(0);
  expect(batches).toBeLessThan(1_000);
});
