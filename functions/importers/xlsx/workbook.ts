import { SHEET_COLUMNS, SHEET_ROWS } from "#shared/formulas/addresses.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { ImportedWorkbook } from "../../formulas/exchange.ts";
import { SAVE } from "../file-kinds.ts";
import type { SourceFile } from "../importer.ts";
import { checkTableCount } from "../too-large.ts";
import { readArea, type Area } from "./addresses.ts";
import { FormulaReader } from "./formula-reader.ts";
import { readExternalBooks } from "./external-books.ts";
import { readNames } from "./names.ts";
import type { DateSystem } from "./number-formats.ts";
import { Parts } from "./parts.ts";
import { readSharedStrings, unescaped } from "./strings.ts";
import { readStyles, type CellStyle } from "./styles.ts";
import {
  checkListLength,
  damagedWorkbook,
  elementsOf,
  isTrue,
  parse,
  relationshipId,
  type Attributes,
} from "./xml.ts";

/** What Excel calls a table: a named range with a header of its own. */
export interface ExcelTable {
  name: string;
  area: Area;
  columns: string[];
  hasHeader: boolean;
  hasTotals: boolean;
}

export interface Worksheet {
  name: string;
  isHidden: boolean;
  /** Absent for a sheet without cells, such as a chart. */
  part: SourceFile | undefined;
  tables: ExcelTable[];
}

/** All of a workbook but its cells. */
export interface Workbook {
  sheets: Worksheet[];
  dateSystem: DateSystem;
  strings: string[];
  styles: CellStyle[];
  formulas: FormulaReader;
  logic: ImportedWorkbook;
}

const liesInSheet = ({ top, bottom, left, right }: Area) =>
  top >= 1 && top <= Math.min(bottom, SHEET_ROWS) && left <= right && right < SHEET_COLUMNS;

async function readTable(part: SourceFile): Promise<ExcelTable> {
  const [table = {}] = await elementsOf(part, "table");
  const area = readArea(table.ref);
  if (!area || !liesInSheet(area)) {
    throw damagedWorkbook(`the table in ${quote(part.name)} has no range inside its sheet`);
  }

  const columns = await elementsOf(part, "tableColumn");
  return {
    name: table.displayName ?? table.name ?? "Table",
    area,
    columns: columns.map(({ name = "" }) => unescaped(name).trim()),
    hasHeader: table.headerRowCount !== "0",
    hasTotals: Number(table.totalsRowCount) > 0,
  };
}

async function readTables(sheet: SourceFile, parts: Parts): Promise<ExcelTable[]> {
  const tables: ExcelTable[] = [];
  for (const { kind, part } of await parts.relationshipsOf(sheet)) {
    if (kind === "table" && part) checkTableCount(tables.push(await readTable(part)));
  }
  return tables.sort((a, b) => a.area.top - b.area.top || a.area.left - b.area.left);
}

export async function readWorkbook(filename: string, entries: SourceFile[]): Promise<Workbook> {
  const parts = new Parts(entries);
  const main = entries.find(({ name }) => /^xl\/workbook[^/]*\.xml$/i.test(name));
  if (!main) {
    const detail = `${quote(filename)} is a binary workbook (XLSB), which Cartable does not read.`;
    throw new Problem(422, "unsupported-format", `${detail} ${SAVE}`);
  }

  const listed: Attributes[] = [];
  const linkIds: (string | undefined)[] = [];
  let dateSystem: DateSystem = 1900;
  await parse(main, {
    open(name, attributes) {
      if (name === "sheet") checkTableCount(listed.push(attributes));
      if (name === "externalReference") {
        checkListLength(linkIds.push(relationshipId(attributes)), main);
      }
      if (name === "workbookPr" && isTrue(attributes.date1904)) dateSystem = 1904;
    },
  });

  const related = await parts.relationshipsOf(main);
  const byId = new Map(related.toReversed().map((link) => [link.id, link]));
  const sheets: Worksheet[] = [];
  for (const attributes of listed) {
    const name = unescaped(attributes.name ?? `Sheet${sheets.length + 1}`);
    const link = byId.get(relationshipId(attributes));
    // A sheet of old macros is listed without any part.
    if (!link?.part && relationshipId(attributes)) {
      throw damagedWorkbook(`the sheet ${quote(name)} is missing from it`);
    }
    const part = link?.kind === "worksheet" ? link.part : undefined;
    const isHidden = (attributes.state ?? "visible") !== "visible";
    sheets.push({ name, isHidden, part, tables: part ? await readTables(part, parts) : [] });
  }

  const linkParts = linkIds.map((linkId) => byId.get(linkId)?.part);
  const books = await readExternalBooks(linkParts, parts);
  const sheetNames = sheets.map(({ name }) => name);
  const formulas = new FormulaReader(filename, sheetNames, books);
  const logic = {
    names: await readNames(main, sheetNames, formulas),
    externals: formulas.externals,
  };

  const partFor = (wanted: string) =>
    related.find(({ kind }) => kind === wanted)?.part ?? parts.get(`xl/${wanted}.xml`);
  return {
    sheets,
    dateSystem,
    formulas,
    logic,
    strings: await readSharedStrings(partFor("sharedStrings")),
    styles: await readStyles(partFor("styles"), dateSystem),
  };
}
