import { zipOf } from "./support.ts";

/** A string or a number, or the XML of a cell after its address: `t="b"><v>1</v>`. */
export type TestCell = string | number | null | { xml: string };

export interface TestSheet {
  rows?: TestCell[][];
  /** In place of the whole part. */
  xml?: string;
  before?: string;
  after?: string;
  state?: string;
  /** The XML of each Excel table. */
  tables?: string[];
}

interface TestWorkbook {
  /** The content of each `<si>`. */
  strings?: string[];
  /** The format of each style from 1 on: a code, or the number of a built-in one. */
  formats?: (string | number)[];
  date1904?: boolean;
  /** The XML of each `<definedName>`. */
  names?: string[];
  /** For each other workbook, its address and the content of its `<externalBook>`. */
  links?: [target: string, xml: string][];
}

export const styled = (value: number, style: number) => ({ xml: `s="${style}"><v>${value}</v>` });

/** A formula with its saved result. `attributes` are those of the `<f>`. */
export function formula(text: string, result?: number | string, attributes = "") {
  const stored = result === undefined ? "" : `<v>${result}</v>`;
  const type = typeof result !== "string" ? "" : result.startsWith("#") ? 't="e"' : 't="str"';
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return { xml: `${type}><f ${attributes}>${escaped}</f>${stored}` };
}

function cellXml(cell: TestCell, address: string): string {
  if (cell === null) return "";
  if (typeof cell === "object") return `<c r="${address}" ${cell.xml}</c>`;
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
}

function sheetXml({ rows = [], before = "", after = "" }: TestSheet): string {
  const lines = rows.map((row, at) => {
    const cells = row.map((cell, column) => cellXml(cell, `${"ABCDEFGHIJ"[column]}${at + 1}`));
    return row.length > 0 ? `<row r="${at + 1}">${cells.join("")}</row>` : "";
  });
  return `<worksheet>${before}<sheetData>${lines.join("")}</sheetData>${after}</worksheet>`;
}

function stylesXml(formats: (string | number)[]): string {
  const idOf = (format: string | number, at: number) =>
    typeof format === "number" ? format : 200 + at;
  const codes = formats.map((format, at) =>
    typeof format === "string"
      ? `<numFmt numFmtId="${idOf(format, at)}" formatCode='${format}'/>`
      : "",
  );
  const styles = [0, ...formats.map(idOf)].map((id) => `<xf numFmtId="${id}"/>`);
  return `<styleSheet><numFmts>${codes.join("")}</numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`;
}

function relationships(kind: string, targets: string[]): string {
  const links = targets.map(
    (to, at) => `<Relationship Id="r${at}" Type="x/${kind}" Target="${to}"/>`,
  );
  return `<Relationships>${links.join("")}</Relationships>`;
}

export function tableXml(name: string, ref: string, columns: string[], attributes = ""): string {
  const list = columns.map((column) => `<tableColumn name="${column}"/>`).join("");
  return `<table displayName="${name}" ref="${ref}" ${attributes}><tableColumns>${list}</tableColumns></table>`;
}

/** The smallest XLSX file that has these sheets. */
export function workbookOf(sheets: Record<string, TestSheet>, book: TestWorkbook = {}) {
  const { strings = [], formats = [], date1904 = false, names = [], links = [] } = book;
  const entries = Object.entries(sheets);
  const list = entries.map(
    ([name, { state = "visible" }], at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`,
  );
  const linkIds = links.map((_, at) => `<externalReference r:id="r${entries.length + at}"/>`);
  const logic = `<externalReferences>${linkIds.join("")}</externalReferences><definedNames>${names.join("")}</definedNames>`;
  const files: Record<string, string> = {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${date1904}"/><sheets>${list.join("")}</sheets>${logic}</workbook>`,
    "xl/_rels/workbook.xml.rels": relationships("worksheet", [
      ...entries.map((_, at) => `worksheets/${at}.xml`),
      ...links.map((_, at) => `links/${at}.xml`),
    ]),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si>${text}</si>`).join("")}</sst>`,
    "xl/styles.xml": stylesXml(formats),
  };
  entries.forEach(([, sheet], at) => {
    const tables = (sheet.tables ?? []).map((xml, table) => {
      files[`xl/tables/${at}-${table}.xml`] = xml;
      return `../tables/${at}-${table}.xml`;
    });
    files[`xl/worksheets/${at}.xml`] = sheet.xml ?? sheetXml(sheet);
    files[`xl/worksheets/_rels/${at}.xml.rels`] = relationships("table", tables);
  });
  links.forEach(([target, xml], at) => {
    files[`xl/links/${at}.xml`] =
      `<externalLink><externalBook r:id="r0">${xml}</externalBook></externalLink>`;
    files[`xl/links/_rels/${at}.xml.rels`] = relationships("externalLinkPath", [target]);
  });
  return zipOf(files);
}
