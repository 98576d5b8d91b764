import { nameKey } from "#shared/formulas/names.ts";
import { referencesOf } from "#shared/formulas/tree.ts";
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
import { inspectTypedTable, type LineWatcher, type SourcedColumn } from "../typed-table.ts";
import { emptyFile } from "../unreadable.ts";
import { describeArea } from "./addresses.ts";
import { ColumnSurvey } from "./column-survey.ts";
import { ExtentSurvey } from "./extent.ts";
import { GridCollector } from "./grid-collector.ts";
import { HiddenColumns } from "./hidden-columns.ts";
import { excelTable, wholeSheet, type Region } from "./regions.ts";
import { SheetReader, type SheetRow } from "./sheet-reader.ts";
import { readWorkbook, type Workbook, type Worksheet } from "./workbook.ts";

/** A table in the making. */
interface Draft {
  name: string;
  region: Region;
  guidance: Guidance;
  report: ReportBuilder;
  extent?: ExtentSurvey;
}

function reportSheet(sheet: Worksheet, read: SheetReader, { region, report }: Draft): void {
  const { uncalculated, hiddenRows, tallMerges, firstUnstyled } = read;
  if (sheet.isHidden) {
    const detail = "The sheet is hidden in the workbook. If it is new here, it starts private.";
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
        `${uncalculated.first}. They are computed here, except those with an unsupported ` +
        "function, which are empty.",
    );
  }
  if (firstUnstyled) {
    report.warn(
      "formats-missing",
      `The workbook lacks the formats of some numbers, first in ${firstUnstyled}, so any dates ` +
        "among them are counts of days. Format them in a spreadsheet program, and save it again.",
    );
  }
  const { dropped } = read.formulas;
  if (dropped.count > 0) {
    report.warn(
      "formulas-left-out",
      `Only the results are kept of ${plural(dropped.count, "formula")}, first in ${dropped.first}. ` +
        "This is so for what-if tables, and for array formulas that fill very many cells.",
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

async function inspectDraft(
  draft: Draft,
  sheet: Worksheet,
  workbook: Workbook,
  open: () => SheetReader,
): Promise<ImportedTable> {
  const { name, region, guidance, report, extent } = draft;
  const survey = new ColumnSurvey(region);
  /** Absent during the first reading, which only surveys. */
  let collector: GridCollector | undefined;
  let batch = { firstLine: 1, rows: [] as SheetRow[] };
  let isReported = false;
  let hiddenColumns = new HiddenColumns();
  let sourced: SourcedColumn[] = [];

  async function* rows() {
    const reader = open();
    ({ hiddenColumns } = reader);
    let line = 0;
    for await (const read of reader.rows()) {
      batch = { firstLine: line + 1, rows: read };
      yield read.map((row) => {
        const values = region.crop(row.values, ++line);
        if (collector) return values;
        region.outside?.add(row.values, line);
        survey.add(row, line, values);
        extent?.add(row.cells, line);
        return values;
      });
    }
    if (!collector) {
      region.outside?.finish();
      reportSheet(sheet, reader, draft);
    } else if (!isReported) {
      collector.report(report);
      isReported = true;
    }
  }

  const watch = (columns: SourcedColumn[]): LineWatcher => {
    sourced = columns;
    const pass = (collector = new GridCollector(sheet, workbook, region, survey, columns));
    return (line, cells) => pass.add(batch.rows[line - batch.firstLine]!, line, cells);
  };
  const { header } = region;
  const headers = () => header.names;
  const table = await inspectTypedTable({ name, headers, rows, header, guidance, report, watch });
  const hidden = () => hiddenColumns.among(sourced, region.left, table.decided);
  return {
    ...table,
    decided: { headerLine: header.line, ...table.decided },
    report() {
      const found = table.report();
      const names = hidden().map((index) => quote(table.columns[index]!.name));
      if (names.length === 0) return found;
      const detail = `The workbook hides ${names.join(", ")}. A column that is new here starts private.`;
      return { ...found, warnings: [...found.warnings, { code: "hidden-columns", detail }] };
    },
    grid: () => collector!.grid(hiddenColumns),
    hidden: () => ({ isWhole: sheet.isHidden, columns: hidden() }),
    workbook: workbook.logic,
  };
}

/** A sheet without a table, which is kept because it has formulas, or formulas refer to it. */
function bareSheet(sheet: Worksheet, workbook: Workbook): ImportedTable {
  const header = { names: [], width: 0, line: 0, dataLine: Infinity };
  const region: Region = { header, left: 0, crop: () => [] };
  const start = () => new GridCollector(sheet, workbook, region, new ColumnSurvey(region), []);
  let collector = start();
  let hiddenColumns = new HiddenColumns();
  return {
    name: sheet.name,
    columns: [],
    geometry: null,
    async *rows() {
      collector = start();
      let line = 0;
      const reader = sheet.part && new SheetReader(sheet.name, sheet.part, workbook);
      if (reader) ({ hiddenColumns } = reader);
      for await (const batch of reader?.rows() ?? []) {
        for (const row of batch) collector.add(row, ++line, undefined);
      }
      yield* [];
    },
    report() {
      const report = new ReportBuilder();
      collector.report(report);
      return report.build({ decisions: [], warnings: [], flagged: [] });
    },
    grid: () => collector.grid(hiddenColumns),
    hidden: () => ({ isWhole: sheet.isHidden, columns: [] }),
    workbook: workbook.logic,
  };
}

function isNeeded({ name }: Worksheet, { logic, formulas }: Workbook): boolean {
  const named = logic.names.flatMap(({ scope, formula }) => {
    const references = typeof formula === "string" ? [] : referencesOf(formula);
    return [scope, ...references.flatMap((to) => (to.workbook ? [] : [to.sheet, to.lastSheet]))];
  });
  return formulas.involved.has(name) || named.some((one) => one && nameKey(one) === nameKey(name));
}

async function inspectSheet(sheet: Worksheet, workbook: Workbook, guide?: Guide) {
  const { name, part, tables } = sheet;
  if (!part) return [];
  const open = () => new SheetReader(name, part, workbook);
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
    if (!region) return [];
    const survey = new ExtentSurvey(name, region.header, workbook.logic.names);
    const table = await inspectDraft({ ...whole, region, extent: survey }, sheet, workbook, open);
    // Only the end of the worksheet shows where the table ends, so it is then read again.
    const extent = chosen === undefined && isNeeded(sheet, workbook) && survey.extent();
    if (!extent) return [table];
    const again = start(name);
    const within = await wholeSheet(open(), again.guidance, again.report, extent);
    return [
      within ? await inspectDraft({ ...again, region: within }, sheet, workbook, open) : table,
    ];
  }

  const found: ImportedTable[] = [];
  for (const draft of drafts) found.push(await inspectDraft(draft, sheet, workbook, open));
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

  const bySheet: ImportedTable[][] = [];
  for (const sheet of workbook.sheets) {
    const found = await inspectSheet(sheet, workbook, guide).catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      const { status, code, detail, extra } = error;
      throw new Problem(status, code, `In the sheet ${quote(sheet.name)}: ${detail}`, extra);
    });
    bySheet.push(found.filter(({ columns }) => columns.length > 0));
  }

  // Only now is it known which of the sheets without a table formulas refer to.
  const empty: string[] = [];
  const tables = workbook.sheets.flatMap((sheet, at) => {
    if (bySheet[at]!.length > 0) return bySheet[at]!;
    if (isNeeded(sheet, workbook)) return [bareSheet(sheet, workbook)];
    empty.push(sheet.name);
    return [];
  });
  if (tables.length === 0) throw emptyFile(filename);
  return withLeftOut(tables, empty, {
    code: "empty-sheets",
    reason: "There are no cells to import in",
    noun: "sheet",
  });
}
