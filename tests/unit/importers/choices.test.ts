import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { tableChoicesSchema, type TableChoices } from "#shared/api/import-choices.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import { importFile, problemOf } from "./support.ts";

const column = (...cells: string[]) =>
  ["id\tv", ...cells.map((cell, at) => `${at}\t${cell}`)].join("\n");
const cellsOf = ({ rows }: { rows: unknown[][] }) => rows.map((row) => row[1]);

describe("a choice is obeyed", () => {
  test("for the encoding, the separator and the header line", async () => {
    const file = iconv.encode("x,y,z\nnom^ville\nEwa^Łódź\n", "windows-1250");
    const choices = { encoding: "windows-1250", separator: "^", headerLine: 2 };
    const sheet = await importFile(file, { choices });
    expect(sheet).toMatchObject({ names: ["nom", "ville"], warnings: [], decided: choices });
    expect(cellsOf(sheet)).toEqual(["Łódź"]);
  });

  test("for a header far down, or none", async () => {
    const file = `${"note,1\n".repeat(300)}a,b\n1,2\n`;
    expect((await importFile(file, { choices: { headerLine: 301 } })).rows).toEqual([[1, 2]]);
    expect((await importFile("a,b\nc,d\n", { choices: { headerLine: 0 } })).rows).toHaveLength(2);
  });

  test("for the styles, a column's own before the table's", async () => {
    const file = "a\tb\tc\n01/02/2024\t01/02/2024\t1.234\n";
    const choices: TableChoices = {
      dateOrder: "day-first",
      decimalMark: ",",
      columns: { b: { dateOrder: "month-first" }, missing: { type: "date" } },
    };
    expect(await importFile(file, { choices })).toMatchObject({
      rows: [["2024-02-01", "2024-01-02", 1234]],
      warnings: [],
    });
  });

  test.each<[ColumnType, string[], unknown[], number]>([
    ["text", ["1.50", "NULL", "NULL", "'=1"], ["1.50", "NULL", "NULL", "'=1"], 0],
    ["integer", ["007", "1.5", "x", "9007199254740993"], [7, "1.5", "x", "9007199254740993"], 3],
    ["number", ["12E3", "a", "b"], [12000, "a", "b"], 2],
    ["boolean", ["yes", "0", "maybe"], [true, false, "maybe"], 1],
    ["date", ["45352", "45353"], ["2024-03-01", "2024-03-02"], 0],
    ["date", ["20240301"], ["2024-03-01"], 0],
    ["date", ["2024-03-01", "2024-03-01 09:30"], ["2024-03-01", "2024-03-01 09:30"], 1],
    ["datetime", ["2024-03-01"], ["2024-03-01T00:00:00.000Z"], 0],
    ["datetime", ["1709285400"], ["2024-03-01T09:30:00.000Z"], 0],
  ])("for the type %s of %j", async (type, written, cells, flagged) => {
    const sheet = await importFile(column(...written), { choices: { columns: { v: { type } } } });
    expect(sheet.types[1]).toBe(type);
    expect(cellsOf(sheet)).toEqual(cells);
    expect(sheet.report.flagged[0]?.count ?? 0).toBe(flagged);
  });

  test("for the geometry, or none", async () => {
    const file = "lat,lon,p,q\n1.5,2.5,51°30'N,7\n";
    const geometry = { latitude: "p", longitude: "q" };
    expect(await importFile(file, { choices: { geometry } })).toMatchObject({
      geometry: { latitude: 2, longitude: 3 },
      rows: [[1.5, 2.5, 51.5, 7]],
    });
    expect((await importFile(file, { choices: { geometry: null } })).geometry).toBeNull();
  });
});

test.each<[TableChoices, string, string]>([
  [{ geometry: { column: "shape" } }, "unknown-column", '"shape"'],
  [{ encoding: "klingon" }, "invalid-choice", '"klingon"'],
  [{ separator: '"' }, "invalid-choice", "separator"],
  [{ headerLine: 9 }, "invalid-choice", "Line 9"],
  [{ epsg: 99999 }, "unknown-projection", "EPSG:99999"],
])("the choice %j fails with its cause", async (choices, code, cause) => {
  const problem = await problemOf(importFile("x,y\n530000,180000\n", { choices }));
  expect(problem.code).toBe(code);
  expect(problem.detail).toContain(cause);
});

describe("a hint", () => {
  test.each<[TableChoices, string[], unknown[]]>([
    [{ dateOrder: "day-first" }, ["01/02/2024"], ["2024-02-01"]],
    [{ dateOrder: "day-first" }, ["01/02/2024", "01/13/2024"], ["2024-01-02", "2024-01-13"]],
    [{ decimalMark: "," }, ["1.234"], [1234]],
    [{ decimalMark: "," }, ["1.234", "1.5"], [1.234, 1.5]],
    [{ columns: { v: { type: "text" } } }, ["12"], [12]],
    [{ encoding: "windows-1250", separator: ";", headerLine: 2 }, ["é"], ["é"]],
  ])("of %j settles only what %j leaves open", async (hints, written, cells) => {
    const sheet = await importFile(column(...written), { hints });
    expect(cellsOf(sheet)).toEqual(cells);
    expect(sheet.warnings).toEqual([]);
  });

  test("gives an empty column its type", async () => {
    const sheet = await importFile(column(""), { hints: { columns: { v: { type: "date" } } } });
    expect(sheet.types[1]).toBe("date");
  });

  test("of a coordinate system applies only to projected values", async () => {
    const hints = { epsg: 27700 };
    expect((await importFile("x,y\n530000,180000\n", { hints })).decided?.epsg).toBe(27700);
    expect((await importFile("x,y\n-0.127,51.507\n", { hints })).names).toEqual(["x", "y"]);
  });
});

test("what was decided can be sent back as choices, and gives the same sheet", async () => {
  const file = "Title\n\nday;price;zip;lat;lon\n01/02/2024;1.234,5;01234;51,5;7,25\n";
  const first = await importFile(file);
  const choices = tableChoicesSchema.parse(first.decided);
  expect(choices).toMatchObject({ headerLine: 3, dateOrder: "day-first", decimalMark: "," });

  const { columns, rows, geometry } = first;
  expect(await importFile(file, { choices })).toMatchObject({ columns, rows, geometry });
});

describe("text that was written to be read back", () => {
  test("loses one apostrophe before a formula, and says so", async () => {
    const sheet = await importFile(column("'=1+1", "''=x", "'@a", "'tis", "'"));
    expect(cellsOf(sheet)).toEqual(["=1+1", "'=x", "@a", "'tis", "'"]);
    expect(sheet.decisions.apostrophes).toBe("taken off 3 cells");
  });

  test("stays text in quotes, where other cells have none", async () => {
    const sheet = await importFile('a,b,c,d\n1,"1.50","true","NULL"\n2,"12","false","NULL"\n');
    expect(sheet.rows[0]).toEqual([1, "1.50", "true", "NULL"]);
    expect(sheet.warnings).toEqual(["marked-as-text", "marked-as-text"]);
  });

  test("is not told by quotes where every cell has them", async () => {
    expect((await importFile('a,b\n"1","1.50"\n')).rows).toEqual([[1, 1.5]]);
  });
});
