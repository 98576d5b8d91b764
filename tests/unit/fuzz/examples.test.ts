// Inputs that once crashed a parser, stalled it or were misread.
import { describe, expect, test } from "vitest";
import { parseFormula } from "#shared/formulas/parse.ts";
import { readWkt } from "#shared/geometry/wkt.ts";
import { unzip } from "../../support/exports.ts";
import { importFile, problemOf, zipOf } from "../importers/support.ts";
import { formula, styled, tableXml, workbookOf } from "../importers/workbook.ts";

describe("WKT", () => {
  test.each([
    ["a letter for a digit", "POINT (1O 50)"],
    ["two points in a number", "POINT (8.5.1 50)"],
    ["decimal commas", "LINESTRING (8,5 50,5 51)"],
    ["a missing comma", "LINESTRING (0 0, 1 1 2 2, 3 3)"],
    ["a missing height", "LINESTRING Z (0 0 1, 1 1)"],
    ["a second shape", "POINT (1 2), POINT (3 4)"],
    ["a stray bracket", "GEOMETRYCOLLECTION (POINT (1 2)), POINT (3 4))"],
    ["no end of nesting", "GEOMETRYCOLLECTION (".repeat(20_000)],
  ])("with %s is no shape", (_, text) => expect(readWkt(text)).toBeUndefined());

  test.each([
    ["point(\n\t1 +2.e0\n)", [1, 2]],
    ["POINTM(1 2 9)", [1, 2]],
    ["POINT ZM (1 2 3 9)", [1, 2, 3]],
    ["POINT (1 2 3 9)", [1, 2, 3]],
  ])("%j is read", (text, coordinates) =>
    expect(readWkt(text)).toEqual({ type: "Point", coordinates }),
  );

  test("may have a ring as long as a coast", () => {
    const shape = readWkt(`MULTIPOLYGON (((${"1 2,".repeat(150_000)}1 2)))`);
    expect(shape.coordinates[0][0]).toHaveLength(150_001);
  });
});

describe("a workbook", () => {
  const importSheet = async (sheet, book = {}) =>
    importFile(await workbookOf({ Data: sheet }, book), { name: "a.xlsx" });
  const first = `<row r="1"><c r="A1" ${formula("B1", 1, 't="shared" si="0"').xml}</c></row>`;
  const withCopy = (row, address) => ({
    xml: `<w>${first}<row r="${row}"><c r="${address}" ${formula("", 1, 't="shared" si="0"').xml}</c></row></w>`,
  });

  test.each([
    ["2", "2", "has no address"],
    ["2.5", "B2", "no valid number"],
    ["x", "B2", "no valid number"],
  ])("with row %s and cell %s is called damaged", async (row, address, cause) => {
    const problem = await problemOf(importSheet(withCopy(row, address)));
    expect(problem).toMatchObject({
      code: "damaged-workbook",
      detail: expect.stringContaining(cause),
    });
  });

  test.each(["B3:A1", "A0:B3", "ZZY1:ZZZ3", "A99999999999:B99999999999"])(
    "with a table at %s is called damaged",
    async (area) => {
      const sheet = {
        rows: [
          ["a", "b"],
          [1, 2],
        ],
        tables: [tableXml("T", area, ["a", "b"])],
      };
      expect((await problemOf(importSheet(sheet))).detail).toContain("no range inside its sheet");
    },
  );

  test("is not stalled by a long format that is none", async () => {
    const book = { formats: ["[".repeat(2e5)] };
    expect((await importSheet({ rows: [["n"], [styled(5, 1)]] }, book)).rows).toEqual([[5]]);
  });

  test("that lists no end of styles is refused before it fills the memory", async () => {
    const parts = await unzip(await workbookOf({ Data: { rows: [[1]] } }));
    parts["xl/styles.xml"] = `<s><cellXfs>${"<xf/>".repeat(500_001)}</cellXfs></s>`;
    const problem = await problemOf(importFile(await zipOf(parts), { name: "a.xlsx" }));
    expect(problem.detail).toContain("more than 500,000");
  });

  test("keeps a duration that no clock can show as its number", async () => {
    const rows = [["Time"], [styled(1e308, 1)]];
    expect((await importSheet({ rows }, { formats: ["[h]:mm"] })).rows).toEqual([[1e308]]);
  });

  test("that lacks a cell's format warns that a date may be a number", async () => {
    const { warnings } = await importSheet({ rows: [["Day"], [styled(45_000, 7)]] });
    expect(warnings).toContain("formats-missing");
  });
});

test("an ITF file that ends inside its header does not pass for text", async () => {
  expect(await problemOf(importFile("tin01", { name: "a.itf" }))).toMatchObject({
    code: "damaged-itf",
  });
});

test("a megabyte of spaces among KML's coordinates stalls nothing", async () => {
  const line = `<LineString><coordinates>1,2${" ".repeat(1e6)}3 , 4</coordinates></LineString>`;
  const { rows } = await importFile(`<kml><Placemark>${line}</Placemark></kml>`, { name: "a.kml" });
  expect(rows[0].at(-1).coordinates.flat()).toEqual([1, 2, 3, 4]);
});

test.each(["=R99999999C1", "=R[2147483648]C", "=R1C1:R9007199254740993C2"])(
  "%s lies outside any sheet, and is refused",
  (text) => expect(() => parseFormula(text, { mode: "R1C1" })).toThrow(/fault at character/),
);
