import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readNumber, readPlainNumber } from "#shared/parsing/numbers.ts";
import { importColumn, importFile, times } from "./support.ts";

describe("numbers", () => {
  const euros = { style: "currency", currency: "€" };

  test.each([
    ["1|-2|0", "integer", [1, -2, 0], undefined],
    ["2020|2021", "integer", [2020, 2021], undefined],
    ["1.50|-0.00", "number", [1.5, 0], { decimals: 2 }],
    [".5|+2|1.5e3|1E2", "number", [0.5, 2, 1500, 100], undefined],
    ["1.234,56|7", "number", [1234.56, 7], { grouping: true }],
    ["1 234,56|1\u202f000,00", "number", [1234.56, 1000], { grouping: true, decimals: 2 }],
    ["1,234,567|1,234", "integer", [1234567, 1234], { grouping: true }],
    ["1'234.5|12,34,567", "number", [1234.5, 1234567], { grouping: true }],
    ["(12.50)|3.00-|−1.25", "number", [-12.5, -3, -1.25], { decimals: 2 }],
    ["€12|13 €|-€1|14", "integer", [12, 13, -1, 14], { ...euros, decimals: 0 }],
    ["(€1.50)|€-2", "number", [-1.5, -2], { ...euros, decimals: 2 }],
    ["12%|1.1 %|0", "number", [0.12, 0.011, 0], { style: "percent", decimals: 1 }],
    ["１２．５|3", "number", [12.5, 3], undefined],
    ["9007199254740991", "integer", [9007199254740991], undefined],
  ])("%s are read as %s", async (written, type, cells, format) => {
    const column = await importColumn(written.split("|"));
    expect([column.type, column.cells, column.format]).toEqual([type, cells, format]);
    expect(column.warnings).toEqual([]);
  });

  test("the quick reader and the full one agree with JavaScript", () => {
    const written = fc.stringMatching(/^-?(0|[1-9]\d{0,9})(\.\d{1,12})?$/);
    fc.assert(
      fc.property(written, (text) => {
        const value = Number(text) + 0;
        expect(readNumber(text, ".")?.value).toBe(value);
        const quick = readPlainNumber(`9${text}9`, 1, text.length + 1, ".");
        expect([value, NaN]).toContainEqual(quick);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("1.234 is settled by the rest of its column, or else by another column", async () => {
    expect((await importColumn(["1.234", "2,5"])).cells).toEqual([1234, 2.5]);
    expect((await importColumn(["1.234", "2.5"])).cells).toEqual([1.234, 2.5]);
    const sheet = await importFile("a;b\n1.234;0,5\n");
    expect([sheet.rows, sheet.warnings]).toEqual([[[1234, 0.5]], []]);
  });

  test.each([
    ["a,b\n1.234,x\n", 1.234],
    ['a,b\n"1,234",x\n', 1234],
    ["a;b\n1,234;x\n", 1.234],
    ["a;b\n1.234;x\n776;y\n", 1234],
  ])("where nothing settles it, %j gives %d and a warning", async (content, value) => {
    const { rows, warnings } = await importFile(content);
    expect([rows[0]![0], warnings]).toEqual([value, ["ambiguous-number"]]);
  });

  test("digits that a number cannot hold give a warning", async () => {
    for (const written of ["0.12345678901234567891", "99999999999999.99"]) {
      expect((await importColumn([written])).warnings).toEqual(["digits-rounded"]);
    }
    const printedDoubles = ["142.14000000000001", "1.000000000000000056e-01"];
    expect((await importColumn(printedDoubles)).warnings).toEqual([]);
  });
});

describe("text stays as typed", () => {
  test.each([
    "01234|90210",
    "9007199254740993|1",
    "1-2|MARCH1|12E3",
    "12E3|45E1|7",
    "1.2.10|1.3.11",
    "2010-11|2011-12",
    "+4930123456|+4940123456",
    "0x1F|0x20",
    "1e999|2e999",
    "$5|€6|£7",
    "12%|15|20|30%",
    "NA|DE|NO",
    "yes|no",
    "10²|5²",
    "09:30|10:45",
  ])("in %s", async (written) => {
    const cells = written.split("|");
    expect(await importColumn(cells)).toMatchObject({ type: "text", cells });
  });

  test.each([
    ["version", "1.10|1.1"],
    ["Phone number", "612 345 678|699 111 222"],
  ])("under the header %s", async (header, written) => {
    const cells = written.split("|");
    expect(await importColumn(cells, header)).toMatchObject({ type: "text", cells });
  });
});

describe("the whole column decides", () => {
  const counts = times(60_000, String);

  test.each([
    ["0.5", "number", 0.5],
    ["007", "text", "007"],
    ["n/a", "integer", "n/a"],
    ["about 5", "integer", "about 5"],
    ["5%", "integer", "5%"],
  ])("with %s in the last row it is %s", async (last, type, cell) => {
    const column = await importColumn([...counts, last]);
    expect([column.type, column.cells.at(-1)]).toEqual([type, cell]);
  });

  test("a cell that does not fit is kept, counted and pointed at", async () => {
    const { cells, report } = await importColumn(["1", "n/a", "#DIV/0!", "NaN", " ", ""]);
    expect(cells).toEqual([1, "n/a", "#DIV/0!", "NaN", null, null]);
    expect(report.flagged).toMatchObject([{ column: "value", count: 3 }]);
    expect(report.flagged[0]!.examples[0]).toEqual({ row: 2, text: "n/a" });
  });

  test("many cells that do not fit make it text, with a warning", async () => {
    const column = await importColumn(["1", "2", "3", "few", "many"]);
    expect(column).toMatchObject({ type: "text", warnings: ["mixed-column"] });
  });

  test("true and false are booleans, while 0 and 1 are integers", async () => {
    expect((await importColumn(["TRUE", "false", "Wahr"])).cells).toEqual([true, false, true]);
    expect((await importColumn(["0", "1"])).type).toBe("integer");
  });

  test("NULL throughout a dump is empty, but a single one among text is a word", async () => {
    const dump = await importFile("a,b\nNULL,x\n2,NULL\n\\N,Null\n");
    expect(dump.rows.flat()).toEqual([null, "x", 2, null, null, "Null"]);
    expect((await importColumn(["SELECT", "NULL"])).cells).toEqual(["SELECT", "NULL"]);
  });
});
