// A sheet of the values that exports and imports most often change.
import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { WorkbookResource } from "./api.ts";
import type { Target } from "./uploader.ts";

export type AwkwardColumn = Omit<Column, "id"> & { cells: Cell[] };

const point = (x: number): Cell => ({ type: "Point", coordinates: [x, -33.123456789] });
const ring = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 0],
];

export const awkwardColumns: AwkwardColumn[] = [
  {
    name: 'Name, "as written" <&>',
    type: "text",
    cells: ["Zürich 東京 😀", 'a, "b"; c', "two\nlines", " padded ", "<i>&amp;_x0041_", null],
  },
  { name: "Formula", type: "text", cells: ["=1+1", "+44 20", "-x", "@here", "'=1+1", "'tis"] },
  { name: "Code", type: "text", cells: ["01234", "9007199254740993", "12E3", "1-2", "-5", "NA"] },
  { name: "Count", type: "integer", cells: [0, -7, 123_456_789_012_345, 1_000, null, 3] },
  { name: "Measure", type: "number", cells: [0.1, -1.234, 1.5e-7, 1.5e21, 2, null] },
  {
    name: "Price",
    type: "number",
    format: { style: "currency", currency: "€", decimals: 2, grouping: true },
    cells: [1_234.5, -0.99, 0, null, 12, 7.25],
  },
  { name: "Open", type: "boolean", cells: [true, false, null, true, true, false] },
  {
    name: "Day",
    type: "date",
    cells: ["2024-02-29", "1900-03-01", "9999-12-31", null, "1970-01-01", "1815-06-18"],
  },
  {
    name: "Seen",
    type: "datetime",
    cells: [
      ...["2024-03-31T01:30:00.000Z", "1999-12-31T23:59:59.999Z", "2024-03-01T00:00:00.000Z"],
      ...[null, "1969-07-20T20:17:40.000Z", "2038-01-19T03:14:08.250Z"],
    ],
  },
  {
    name: "geometry",
    type: "geometry",
    cells: [point(151), { type: "Polygon", coordinates: [ring] }, null, point(-1), point(0), null],
  },
];

/** Makes a sheet through the API, so that no importer has had a say in its values. */
export async function sheetOf(target: Target, columns: AwkwardColumn[]) {
  const workbook = await WorkbookResource.create(target);
  const made = await workbook.ok<{ id: string; columns: Column[] }>("POST", "/sheets", {
    name: "Awkward",
    columns: columns.map(({ name, type, format }) => ({ name, type, format })),
  });
  const sheet = workbook.sheet(made.id);
  const insert = columns[0]!.cells.map((_, row) =>
    Object.fromEntries(made.columns.map(({ id }, at) => [id, columns[at]!.cells[row]])),
  );
  await sheet.ok("POST", "/changes", { insert });
  const shapes = made.columns.find(({ type }) => type === "geometry");
  if (shapes) await sheet.ok("PATCH", "", { geometry: { column: shapes.id } });
  return sheet;
}
