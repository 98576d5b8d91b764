import fc from "fast-check";
import { expect, test } from "vitest";
import { uniqueId } from "#shared/sheets/identifiers.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { datetimeToTime, dateToTime, parseInstant } from "#shared/values/time.ts";

test("dates and times agree with the platform's calendar in every year of four digits", () => {
  const range = {
    min: new Date("0000-01-01T00:00Z"),
    max: new Date("9999-12-31T23:59Z"),
    noInvalidDate: true,
  };
  const property = fc.property(fc.date(range), (date) => {
    const text = date.toISOString();
    expect(datetimeToTime(text)).toBe(date.getTime());
    expect(dateToTime(text.slice(0, 10))).toBe(Date.parse(text.slice(0, 10)));
  });
  fc.assert(property, { seed: 1, numRuns: 2_000 });
});

test.each([
  "2023-02-29",
  "1900-02-29",
  "2024-13-01",
  "2024-1-01",
  "2024-01-01T24:00",

  "0000-01-01T00:00+01:00",
])("%s is no instant", (text) => expect(parseInstant(text)).toBeNaN());

test.each<[Cell, ColumnType, Cell]>([
  [" 12.50 ", "number", 12.5],
  ["-0", "integer", 0],
  [3, "text", "3"],
  [true, "integer", 1],
  ["Yes", "boolean", true],
  ["2024-03-01", "datetime", "2024-03-01T00:00:00.000Z"],
  ["2024-03-01T00:00:00.000Z", "date", "2024-03-01"],
  ['{"type":"Point","coordinates":[1,2]}', "geometry", { type: "Point", coordinates: [1, 2] }],
])("%j as %s is %j", (cell, type, converted) => {
  expect(convertCell(cell, type)).toEqual(converted);
  expect(isFlagged(converted, type)).toBe(false);
});

test.each<[Cell, ColumnType]>([
  ["007", "integer"],
  ["9007199254740993", "number"],
  ["1e999", "number"],
  [1.5, "integer"],
  [2, "boolean"],
  ["2024-03-01T09:30:00.000Z", "date"],
  ["2024-03-01T09:30:00.123456Z", "datetime"],
  ['{"type":"Point","coordinates":[1,200]}', "geometry"],
])("%j would lose something as %s, so it is kept and flagged", (cell, type) => {
  expect(convertCell(cell, type)).toBe(String(cell as string));
  expect(isFlagged(convertCell(cell, type), type)).toBe(true);
});

test.each([
  ["Unit Price", "unit_price"],
  ["Année", "année"],
  ["Price (€)", "price____"],
  ["_id", "id"],
  ["2024", "column_2024"],
  ["???", "column"],
  ["Taken", "taken_3"],
])("the header %j has the id %s", (header, id) => {
  expect(uniqueId(header, "column", new Set(["taken", "taken_2"]))).toBe(id);
});
