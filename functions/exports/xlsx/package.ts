// The parts are written by hand because the libraries that write XLSX either hold the whole
// workbook, or take rows faster than their output is read.
import { PassThrough, Readable } from "node:stream";
import { ZipFile } from "yazl";
import type { ExportTable, WorkbookLogic } from "../exporter.ts";
import { XML_DECLARATION } from "../xml-text.ts";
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

function workbookXml(names: readonly string[], linkCount: number, definedNames: string): string {
  const sheets = names.map(
    (name, at) => `<sheet name="${attribute(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const links = Array.from(
    { length: linkCount },
    (_, at) => `<externalReference r:id="rId${names.length + at + 1}"/>`,
  );
  return [
    openPart("workbook", ` xmlns:r="${RELATIONSHIPS}"`),
    "<bookViews><workbookView/></bookViews>",
    wrapped("sheets", sheets),
    wrapped("externalReferences", links),
    definedNames,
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
  const names = sheetNames(layouts.map(({ table }) => table.name));
  return {
    "[Content_Types].xml": contentTypes([main, ...parts, ...tables]),
    "_rels/.rels": relationships([{ kind: "officeDocument", path: "xl/workbook.xml" }]),
    "xl/workbook.xml": workbookXml(names, links.length, formulas.definedNames(names)),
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
  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  // The library passes no error on to its output, which would then never end.
  const fail = (error: Error) => output.destroy(error);
  zip.on("error", fail);

  for (const [path, xml] of Object.entries(fixedParts(layouts, styles, formulas))) {
    zip.addBuffer(Buffer.from(xml), path, ZIP_OPTIONS);
  }
  const sheets = layouts.map((layout, at) => {
    const sheet = Readable.from(worksheetXml(layout, styles, formulas), { objectMode: false });
    zip.addReadStream(sheet.on("error", fail), `xl/${sheetPath(at)}`, ZIP_OPTIONS);
    return sheet;
  });
  zip.end();
  try {
    yield* output as AsyncIterable<Buffer>;
  } finally {
    for (const sheet of sheets) sheet.destroy();
  }
}
