import fc from "fast-check";
import { expect, test } from "vitest";
import type { ColumnFormat } from "#shared/api/sheets.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";

function show(cell: Cell, type: ColumnType, format: ColumnFormat = {}, locale = "en-GB") {
  const column = { id: "a", name: "A", type, format };
  return cellFormatter(column, { locale, timeZone: "America/Los_Angeles" })(cell).replace(
    /\s/g,
    " ",
  );
}

test.each<[Cell, ColumnType, ColumnFormat, string]>([
  [null, "number", {}, ""],
  [2024, "integer", {}, "2024"],
  [1234567, "integer", { grouping: true }, "1,234,567"],
  [1234.5, "number", {}, "1,234.5"],
  [3, "number", { decimals: 2 }, "3.00"],
  [3.14159, "number", { decimals: 2 }, "3.14159"],
  [0.07, "number", { style: "percent" }, "7%"],
  [-1200.5, "number", { style: "currency", currency: "£", decimals: 2 }, "-£1,200.50"],
  [12, "integer", { style: "currency", currency: "CHF" }, "CHF 12"],
  [1.25e-30, "number", {}, "1.25E-30"],
  [true, "boolean", {}, "Yes"],
  ["2024-03-01", "date", {}, "01 Mar 2024"],
  ["2024-03-01T00:30:00.000Z", "datetime", { zoneless: true }, "01 Mar 2024, 00:30:00"],
  ["2024-03-01T00:30:00.250Z", "datetime", {}, "29 Feb 2024, 16:30:00.250 GMT-8"],
  [{ type: "Point", coordinates: [8.5, 47] }, "geometry", {}, "Point (8.5 47)"],
])("%j in a column of type %s with format %j reads %j", (cell, type, format, text) => {
  expect(show(cell, type, format)).toBe(text);
});

test("the locale places the separators and the file's own currency symbol", () => {
  expect(show(1200.5, "number", { style: "currency", currency: "$" }, "de")).toBe("1.200,5 $");
});

test.each<[string, ColumnType]>([
  ["n/a", "number"],
  ["2023-02-30", "date"],
  ["room 5", "datetime"],
])("%j, which is no %s, stays as typed", (text, type) => {
  expect(show(text, type)).toBe(text);
});

test.each<[number, ColumnFormat, string]>([
  [0.1 + 0.2, {}, "0.3"],
  [1 / 3, { decimals: 2 }, "0.33"],
  [-1.005, { decimals: 2 }, "-1.01"],
  [-0.001, { decimals: 2 }, "0.00"],
  [2 / 3, { style: "percent", decimals: 1 }, "66.7%"],
])("a formula's result of %j with format %j reads %j", (value, format, text) => {
  const column = { id: "a", name: "A", type: "number", format, formula: "=1" } as const;
  expect(cellFormatter(column, { locale: "en-GB" })(value)).toBe(text);
});

test("no number loses a digit", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(Number(show(value, "number", { decimals: 2, grouping: false }))).toBe(value);
    }),
  );
});
