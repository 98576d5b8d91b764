// The parts are written by hand because the libraries that write XLSX either hold the whole
// workbook, or take rows faster than their output is read.
import { Readable } from "node:stream";
import type { ExportTable, WorkbookLogic } from "../exporter.ts";
import { XML_DECLARATION } from "../xml-text.ts";
import { writeZip } from "../zip.ts";
import { tableXml } from "./excel-table.ts";
import { externalLinkXml, linkTarget } from "./external-links.ts";
import { FormulaWriter } from "./formula-writer.ts";
import { Layout } from "./layout.ts";
import {
  attribute,
  openPart,
  RELATIONSHIPS,
  relationships,
  SCHEMAS,
  wrapped,
  type Part,
} from "./markup.ts";
import { sheetNames } from "./sheet-names.ts";
import { Styles } from "./styles.ts";
import { worksheetXml } from "./worksheet.ts";

const PART_TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";
/** The default level takes much longer over a large sheet, for a slightly smaller file. */
const ZIP_OPTIONS = { compressionLevel: 3 };

/** Excel refuses a workbook that has no sheet. */
const BLANK_SHEET: ExportTable = {
  name: "Sheet1",
  columns: [],
  placing: [],
  rowCount: 0,
  rows: () => Readable.from([]),
};

const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

function contentTypes(parts: readonly Part[]): string {
  const overrides = parts.map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="${PART_TYPES}.${kind}+xml"/>`,
  );
  return [
    `${XML_DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...overrides,
    "</Types>",
  ].join("");
}

function workbookXml(layouts: Layout[], linkCount: number, formulas: FormulaWriter): string {
  const names = sheetNames(layouts.map(({ table }) => table.name));
  // Excel needs a sheet to show, so where all are private, none is hidden.
  const active = layouts.findIndex(({ table }) => !table.hidden?.isWhole);
  const sheets = names.map((name, at) => {
    const state = active >= 0 && layouts[at]!.table.hidden?.isWhole ? ' state="hidden"' : "";
    return `<sheet name="${attribute(name)}" sheetId="${at + 1}"${state} r:id="rId${at + 1}"/>`;
  });
  const links = Array.from(
    { length: linkCount },
    (_, at) => `<externalReference r:id="rId${names.length + at + 1}"/>`,
  );
  return [
    openPart("workbook", ` xmlns:r="${RELATIONSHIPS}"`),
    `<bookViews><workbookView${active > 0 ? ` activeTab="${active}"` : ""}/></bookViews>`,
    wrapped("sheets", sheets),
    wrapped("externalReferences", links),
    formulas.definedNames(names),
    "</workbook>",
  ].join("");
}

/** Every part but the worksheets, by its path. */
function fixedParts(layouts: Layout[], styles: Styles, formulas: FormulaWriter) {
  const files: Record<string, string> = {};
  const links = formulas.links.books().map((book, at) => {
    const name = `externalLink${at + 1}.xml`;
    files[`xl/externalLinks/${name}`] = externalLinkXml(book);
    files[`xl/externalLinks/_rels/${name}.rels`] = relationships([linkTarget(book)]);
    return { kind: "externalLink", path: `externalLinks/${name}` };
  });
  const tables = layouts.flatMap((layout, at) => {
    if (!layout.excelTable) return [];
    const path = `tables/table${at + 1}.xml`;
    files[`xl/${path}`] = tableXml(layout, at + 1, formulas);
    const list = relationships([{ kind: "table", path: `../${path}` }]);
    files[`xl/worksheets/_rels/sheet${at + 1}.xml.rels`] = list;
    return { kind: "table", path };
  });

  // The workbook refers to its sheets, and then its links, by their place in this list.
  const parts = [
    ...layouts.map((_, at) => ({ kind: "worksheet", path: sheetPath(at) })),
    ...links,
    { kind: "styles", path: "styles.xml" },
  ];
  const main = { kind: "sheet.main", path: "workbook.xml" };
  return {
    "[Content_Types].xml": contentTypes([main, ...parts, ...tables]),
    "_rels/.rels": relationships([{ kind: "officeDocument", path: "xl/workbook.xml" }]),
    "xl/workbook.xml": workbookXml(layouts, links.length, formulas),
    "xl/_rels/workbook.xml.rels": relationships(parts),
    "xl/styles.xml": styles.toXml(),
    ...files,
  };
}

export async function* writePackage(
  given: readonly ExportTable[],
  logic: WorkbookLogic | undefined,
): AsyncGenerator<Uint8Array> {
  const tables = given.length > 0 ? given : [BLANK_SHEET];
  const layouts = tables.map((table, at) => new Layout(table, logic?.grids[at]));
  const styles = new Styles(layouts.flatMap((layout) => layout.formats()));
  const formulas = new FormulaWriter(
    logic,
    layouts.flatMap((layout) => layout.formulas()),
  );
  const fixed = Object.entries(fixedParts(layouts, styles, formulas)).map(([path, xml]) => ({
    path,
    content: Buffer.from(xml),
  }));
  const sheets = layouts.map((layout, at) => ({
    path: `xl/${sheetPath(at)}`,
    content: worksheetXml(layout, styles, formulas),
  }));
  yield* writeZip([...fixed, ...sheets].map((part) => ({ ...part, ...ZIP_OPTIONS })));
}
