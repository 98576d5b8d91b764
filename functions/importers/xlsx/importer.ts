import { Problem } from "#shared/problem.ts";
import { plural, quote } from "#shared/wording.ts";
import {
  noGuidance,
  type Guidance,
  type Guide,
  type ImportedTable,
  type SourceFile,
} from "../importer.ts";
import { withLeftOut } from "../left-out.ts";
import { ReportBuilder } from "../report.ts";
import { checkTableCount } from "../too-large.ts";
import { inspectTypedTable } from "../typed-table.ts";
import { emptyFile } from "../unreadable.ts";
import { describeArea } from "./addresses.ts";
import { excelTable, wholeSheet, type Region } from "./regions.ts";
import { SheetReader } from "./sheet-reader.ts";
import { readWorkbook, type Workbook, type Worksheet } from "./workbook.ts";

/** A table in the making. */
interface Draft {
  name: string;
  region: Region;
  guidance: Guidance;
  report: ReportBuilder;
}

function reportSheet(sheet: Worksheet, read: SheetReader, { region, report }: Draft): void {
  const { uncalculated, hiddenRows, tallMerges } = read;
  if (sheet.isHidden) {
    const detail = "The sheet is hidden in the workbook. Delete it here if it is not to be seen.";
    report.warn("hidden-sheet", detail);
  }
  if (hiddenRows > 0) {
    const detail = `The workbook hides or filters out ${plural(hiddenRows, "row")}.`;
    report.warn("hidden-rows", `${detail} They were imported like the others.`);
  }
  if (uncalculated.count > 0) {
    report.warn(
      "formulas-without-values",
      `No result is stored for ${plural(uncalculated.count, "formula")}, first in ` +
        `${uncalculated.first}. Such cells are empty. Open the workbook in a spreadsheet ` +
        "program and save it, so that they are calculated.",
    );
  }
  const merge = tallMerges.find(({ top }) => top >= region.header.dataLine);
  if (merge) {
    report.warn(
      "merged-cells",
      `Cells are merged across rows, first at ${describeArea(merge)}. Only the top row has the ` +
        "value. If every row needs it, unmerge the cells and fill them down.",
    );
  }
}

async function inspectDraft(draft: Draft, sheet: Worksheet, open: () => SheetReader) {
  const { name, region, guidance, report } = draft;
  let isFirstPass = true;
  async function* rows() {
    const reader = open();
    const outside = isFirstPass ? region.outside : undefined;
    let line = 0;
    for await (const batch of reader.rows()) {
      yield batch.map((values) => {
        outside?.add(values, line + 1);
        return region.crop(values, ++line);
      });
    }
    outside?.finish();
    if (isFirstPass) reportSheet(sheet, reader, draft);
    isFirstPass = false;
  }

  const { header } = region;
  const headers = () => header.names;
  const table = await inspectTypedTable({ name, headers, rows, header, guidance, report });
  return { ...table, decided: { headerLine: header.line, ...table.decided } };
}

async function inspectSheet(sheet: Worksheet, workbook: Workbook, guide?: Guide) {
  const { name, part, tables } = sheet;
  if (!part) return [];
  const open = () => new SheetReader(part, workbook);
  const start = (title: string) => {
    const report = new ReportBuilder();
    if (workbook.dateSystem === 1904) {
      report.decide("date system", "1904", "The workbook counts its days from 1904.");
    }
    return { name: title, guidance: guide?.(title) ?? noGuidance, report };
  };

  const drafts = tables.map((table, at): Draft => {
    const draft = start(at === 0 ? name : `${name} ${table.name}`);
    return { ...draft, region: excelTable(table, tables, draft.report) };
  });

  // Choosing another header than the Excel table's sets the tables aside.
  const whole = start(name);
  const chosen = whole.guidance.choices.headerLine;
  if (drafts.length === 0 || (chosen !== undefined && chosen !== drafts[0]!.region.header.line)) {
    const region = await wholeSheet(open(), whole.guidance, whole.report);
    return region ? [await inspectDraft({ ...whole, region }, sheet, open)] : [];
  }

  const found: ImportedTable[] = [];
  for (const draft of drafts) found.push(await inspectDraft(draft, sheet, open));
  return found;
}

/** The tables of an XLSX workbook, from the entries of its zip: one for each sheet or Excel table. */
export async function inspectWorkbook(
  filename: string,
  entries: SourceFile[],
  guide?: Guide,
): Promise<ImportedTable[]> {
  const workbook = await readWorkbook(filename, entries);
  checkTableCount(workbook.sheets.reduce((sum, { tables }) => sum + (tables.length || 1), 0));

  const tables: ImportedTable[] = [];
  const empty: string[] = [];
  for (const sheet of workbook.sheets) {
    const found = await inspectSheet(sheet, workbook, guide).catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      const { status, code, detail, extra } = error;
      throw new Problem(status, code, `In the sheet ${quote(sheet.name)}: ${detail}`, extra);
    });
    const withColumns = found.filter(({ columns }) => columns.length > 0);
    if (withColumns.length === 0) empty.push(sheet.name);
    tables.push(...withColumns);
  }

  if (tables.length === 0) throw emptyFile(filename);
  return withLeftOut(tables, empty, {
    code: "empty-sheets",
    reason: "There are no cells to import in",
    noun: "sheet",
  });
}
