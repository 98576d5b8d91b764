import { describe, expect, inject, test } from "vitest";
import { exportFormats, type ExportFormat } from "#shared/api/exports.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import { WorkbookResource, workbookWith, type SheetResource } from "../support/api.ts";
import { awkwardColumns, sheetOf, type AwkwardColumn } from "../support/awkward-sheet.ts";
import { download } from "../support/exports.ts";
import { Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
const uploader = new Uploader(cartable);

async function contentOf(sheet: SheetResource) {
  const [{ columns, bbox }, { rows }] = await Promise.all([sheet.get<Sheet>(), sheet.page()]);
  const cellsOf = (id: string) => rows.map((row) => row[id]);
  return {
    bbox,
    columns: columns.map(({ id, name, type }) => ({ name, type, cells: cellsOf(id) })),
  };
}

async function importedAgain(sheet: SheetResource, format: ExportFormat) {
  const file = await (await download(cartable, sheet, { format, bom: true })).arrayBuffer();
  const upload = await uploader.start(file, { filename: `again.${format}` });
  const { workbook, sheets } = await uploader.imported(upload);
  expect(sheets).toHaveLength(1);
  return new WorkbookResource(cartable, workbook!).sheet(sheets[0]!);
}

const lookAlikes: AwkwardColumn[] = [
  { name: "Count", type: "integer", cells: [1, 2, 3] },
  { name: "Digits", type: "text", cells: ["1", "22", "333"] },
  { name: "Words", type: "text", cells: ["true", "false", "true"] },
  { name: "Nothing", type: "text", cells: ["NULL", "null", "n/a"] },
  { name: "Unused", type: "text", cells: [null, null, null] },
];

const readings = [
  "Site,lat,lon,Level,Read at",
  "A,59.9,10.7,1.5,2024-03-01 09:30",
  "B,-12.1,-77.05,n/a,2024-03-02 00:00",
  "C,,,2.25,2024-03-03 23:59",
];

describe.each([
  { name: "awkward values", make: () => sheetOf(cartable, awkwardColumns) },
  {
    name: "points, flagged cells and times without a zone",
    make: async () => (await workbookWith(cartable, readings)).sheet,
  },
  {
    name: "texts that look like other types",
    make: () => sheetOf(cartable, lookAlikes),
  },
])("$name", ({ make }) => {
  let made: Promise<SheetResource> | undefined;
  test.each(exportFormats)("come back the same from %s", async (format) => {
    const sheet = await (made ??= make());
    const before = await contentOf(sheet);
    const after = await contentOf(await importedAgain(sheet, format));
    // A feature's geometry becomes a column, even where the sheet had none for it.
    if (format === "geojson") after.columns.splice(before.columns.length, 1);
    expect(after).toEqual(before);
  });
});

test("XLSX keeps a column's format, and characters that XML cannot hold", async () => {
  const price = awkwardColumns.find(({ name }) => name === "Price")!;
  const cells = ["\u0001", "a\r\nb", "\uffff", "c", "d", "e"];
  const sheet = await sheetOf(cartable, [price, { name: "Odd", type: "text", cells }]);
  const again = await importedAgain(sheet, "xlsx");
  expect((await again.get<Sheet>()).columns[0]!.format).toEqual(price.format);
  expect(await again.cells("odd")).toEqual(cells);
});
