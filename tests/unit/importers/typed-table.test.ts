import fc from "fast-check";
import { expect, test } from "vitest";
import {
  inspectTypedTable,
  numberValue,
  timeValue,
  type SourceValue,
  type TypedSource,
} from "../../../functions/importers/typed-table.ts";
import { problemOf, readTable, times } from "./support.ts";

async function importValues(values: SourceValue[], source: Partial<TypedSource> = {}) {
  const rows = () => [values.map((value) => [value])];
  const sheet = await readTable(await inspectTypedTable({ headers: () => ["v"], rows, ...source }));
  return { ...sheet, type: sheet.types[0], cells: sheet.rows.map(([cell]) => cell) };
}

test("every finite number comes through unchanged, and without a doubt", async () => {
  const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
  const holds = fc.asyncProperty(numbers, async (values) => {
    expect(await importValues(values)).toMatchObject({ cells: values, warnings: [] });
  });
  await fc.assert(holds, { seed: 5 });
});

test.each<[string, SourceValue[], unknown[]]>([
  ["number", [1.234, "2,5", null], [1.234, 2.5, null]],
  ["text", ["12", "1.50"], ["12", "1.50"]],
  ["number", ["€1.50"], [1.5]],
  ["text", [7, numberValue("9007199254740993")], ["7", "9007199254740993"]],
  ["boolean", [true, "FALSE"], [true, false]],
  ["text", ["true", "NULL", "NULL", "'=1"], ["true", "NULL", "NULL", "'=1"]],
  ["date", [timeValue("2024-03-01"), "2 March 2024"], ["2024-03-01", "2024-03-02"]],
  ["datetime", [timeValue("2024-03-01T09:30:00+01:00")], ["2024-03-01T08:30:00.000Z"]],
])("a column of %s comes from %j", async (type, values, cells) => {
  expect(await importValues(values)).toMatchObject({ type, cells });
});

test("a format that has only strings has numbers among them", async () => {
  expect((await importValues(["12", "1.50"], { untyped: true })).cells).toEqual([12, 1.5]);
});

test("a geometry places its row, and one that is not in degrees is flagged", async () => {
  const near: SourceValue = { type: "Point", coordinates: [1, 2] };
  const far: SourceValue = { type: "Point", coordinates: [1e6, 2] };
  expect(await importValues([near, far])).toMatchObject({
    geometry: { column: 0 },
    cells: [near, JSON.stringify(far)],
    warnings: ["flagged-cells", "rows-without-position"],
  });
});

test("a format's own geometry goes before coordinates among its attributes", async () => {
  const table = await inspectTypedTable({
    headers: () => ["easting", "northing", "geometry"],
    rows: () => [[[530_000, 180_000, { type: "Point", coordinates: [-0.128, 51.504] }]]],
    guidance: { choices: { epsg: 27700 }, hints: {} },
  });
  expect(table.geometry).toEqual({ column: 2 });
});

test("columns may appear as the rows are read", async () => {
  const headers = new Set(["id"]);
  function* rows() {
    yield [[1]];
    headers.add("lat").add("lon");
    yield [[2, 51.5, 7]];
  }
  const table = await inspectTypedTable({ headers: () => [...headers], rows });
  expect(await readTable(table)).toMatchObject({
    rows: [
      [1, null, null],
      [2, 51.5, 7],
    ],
    geometry: { latitude: 1, longitude: 2 },
  });
});

test("a sheet's limits hold", async () => {
  const wide = importValues([1], { headers: () => times(1001, String) });
  expect((await problemOf(wide)).code).toBe("too-many-columns");
  expect((await problemOf(importValues(["x".repeat(2 ** 20 + 1)]))).code).toBe("cell-too-large");
});
