// The parts are written by hand because the libraries that write XLSX either hold the whole
// workbook, or take rows faster than their output is read.
import { PassThrough, Readable } from "node:stream";
import { ZipFile } from "yazl";
import type { ExportTable } from "../exporter.ts";
import { XML_DECLARATION, xmlAttribute } from "../xml-text.ts";
import { openPart, SCHEMAS, withCodes } from "./markup.ts";
import { sheetNames } from "./sheet-names.ts";
import { Styles } from "./styles.ts";
import { worksheetXml } from "./worksheet.ts";

const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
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

interface Part {
  kind: string;
  path: string;
}

const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

function relationships(parts: readonly Part[]): string {
  const items = parts.map(
    ({ kind, path }, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${path}"/>`,
  );
  const root = `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`;
  return `${XML_DECLARATION}${root}${items.join("")}</Relationships>`;
}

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

function workbookXml(tables: readonly ExportTable[]): string {
  const sheets = sheetNames(tables.map(({ name }) => name)).map(
    (name, at) =>
      `<sheet name="${xmlAttribute(withCodes(name))}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const root = openPart("workbook", ` xmlns:r="${RELATIONSHIPS}"`);
  return `${root}<bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`;
}

function fixedParts(tables: readonly ExportTable[], styles: Styles): Record<string, string> {
  // The sheets come first, because the workbook refers to them by their place in this list.
  const parts = [
    ...tables.map((_, at) => ({ kind: "worksheet", path: sheetPath(at) })),
    { kind: "styles", path: "styles.xml" },
  ];
  return {
    "[Content_Types].xml": contentTypes([{ kind: "sheet.main", path: "workbook.xml" }, ...parts]),
    "_rels/.rels": relationships([{ kind: "officeDocument", path: "xl/workbook.xml" }]),
    "xl/workbook.xml": workbookXml(tables),
    "xl/_rels/workbook.xml.rels": relationships(parts),
    "xl/styles.xml": styles.toXml(),
  };
}

export async function* writePackage(given: readonly ExportTable[]): AsyncGenerator<Uint8Array> {
  const tables = given.length > 0 ? given : [BLANK_SHEET];
  const styles = new Styles(tables.flatMap(({ columns }) => columns));
  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  // The library passes no error on to its output, which would then never end.
  const fail = (error: Error) => output.destroy(error);
  zip.on("error", fail);

  for (const [path, xml] of Object.entries(fixedParts(tables, styles))) {
    zip.addBuffer(Buffer.from(xml), path, ZIP_OPTIONS);
  }
  const sheets = tables.map((table, at) => {
    const sheet = Readable.from(worksheetXml(table, styles), { objectMode: false });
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
