import { columnLetters } from "#shared/formulas/addresses.ts";
import { plural, quote } from "#shared/wording.ts";
import type { Guidance } from "../importer.ts";
import { findHeader, headerIn, type Header } from "../layout/header.ts";
import { SAMPLE_ROWS, hasText, type SampleRow } from "../layout/sample-row.ts";
import type { ReportBuilder } from "../report.ts";
import { cellTexts, type SourceValue } from "../typed-row.ts";
import { addressOf, describeArea, holds } from "./addresses.ts";
import type { Extent } from "./extent.ts";
import type { SheetReader } from "./sheet-reader.ts";
import type { ExcelTable } from "./workbook.ts";

/** Where in a worksheet a table is. */
export interface Region {
  header: Header;
  /** The worksheet's column in which `crop` starts. */
  left: number;
  table?: ExcelTable;
  /** The part of a row that belongs to the table. */
  crop(values: SourceValue[], line: number): SourceValue[];
  /** Sees each whole row once, and then reports what `crop` left out. */
  outside?: { add(values: SourceValue[], line: number): void; finish(): void };
}

/** The first rows, as they would be in a CSV file that was saved from the sheet. */
async function sampleSheet(
  reader: SheetReader,
  crop: Region["crop"],
  reach = 0,
): Promise<SampleRow[]> {
  const rows: SampleRow[] = [];
  let line = 0;
  for await (const batch of reader.rows()) {
    for (const row of batch) {
      const values = crop(row.values, ++line);
      if (values.length === 0 && !rows.at(-1)?.cells.length) continue;
      rows.push({ line, width: 0, cells: cellTexts(values) });
    }
    if (rows.length >= SAMPLE_ROWS && line >= reach) break;
  }
  // How many rows a batch holds depends on how the bytes arrive, and must not sway the result.
  const sample = rows.filter((row, at) => at < SAMPLE_ROWS || row.line <= reach);
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  return sample.map((row) => ({ ...row, width }));
}

function cropTo({ totalsLine, sideColumn }: Extent, report: ReportBuilder): Region["crop"] {
  const kept = "They are kept as cells. To read them as rows, choose the header line.";
  if (totalsLine !== undefined) {
    report.warn("cells-outside-table", `The lines from ${totalsLine} on sum up the table. ${kept}`);
  }
  if (sideColumn !== undefined) {
    const detail = `The few cells from column ${columnLetters(sideColumn)} on stand apart from the table.`;
    report.warn("cells-outside-table", `${detail} ${kept}`);
  }
  return (values, line) => {
    if (line >= (totalsLine ?? Infinity)) return [];
    if (values.length <= (sideColumn ?? Infinity)) return values;
    const inside = values.slice(0, sideColumn);
    return inside.slice(0, inside.findLastIndex((value) => value !== undefined) + 1);
  };
}

/** The table that a whole sheet is, found as in delimited text. Gives nothing for an empty sheet. */
export async function wholeSheet(
  reader: SheetReader,
  guidance: Guidance,
  report: ReportBuilder,
  extent: Extent = {},
): Promise<Region | undefined> {
  const chosen = guidance.choices.headerLine;
  const crop = cropTo(extent, report);
  const sample = await sampleSheet(reader, crop, chosen);
  const [first] = sample;
  if (!sample.some(hasText)) return undefined;

  const isFull = first!.line === 1 && first!.cells.filter(Boolean).length === first!.width;
  if (chosen === undefined && reader.frozenRows === 1 && isFull) {
    report.decide("header", "line 1", "The sheet keeps it in view.");
    return { header: headerIn(first!), left: 0, crop };
  }
  return { header: findHeader(sample, guidance, report)!, left: 0, crop };
}

function surveyOutside(tables: ExcelTable[], report: ReportBuilder): Region["outside"] {
  let count = 0;
  let first = "";
  return {
    add(values, line) {
      const isOutside = (column: number) => !tables.some(({ area }) => holds(area, line, column));
      const strays = values.filter((_, column) => isOutside(column));
      if (strays.length === 0) return;

      count += strays.length;
      first ||= addressOf(
        line,
        values.findIndex((value, at) => value !== undefined && isOutside(at)),
      );
      report.skip(line, cellTexts(strays), "It is outside the Excel table.");
    },
    finish() {
      if (count === 0) return;
      report.warn(
        "cells-outside-table",
        `The sheet has ${plural(count, "cell")} outside its Excel tables, first at ${first}. ` +
          "They are kept as cells, and are not rows. To read them as rows, choose another header " +
          "line or resize the table.",
      );
    },
  };
}

/** One of a sheet's Excel tables. The first of them reports the cells that are in none. */
export function excelTable(table: ExcelTable, all: ExcelTable[], report: ReportBuilder): Region {
  const { area, hasHeader, hasTotals, columns } = table;
  const { top, left, right } = area;
  const bottom = area.bottom - (hasTotals ? 1 : 0);

  report.decide("table", describeArea(area), `It is the Excel table ${quote(table.name)}.`);
  if (hasTotals) report.decide("totals", `line ${area.bottom} left out`, "It sums up the table.");
  return {
    header: {
      names: columns,
      width: right - left + 1,
      line: hasHeader ? top : 0,
      dataLine: hasHeader ? top + 1 : top,
    },
    left,
    table,
    crop: (values, line) => (line > bottom ? [] : values.slice(left, right + 1)),
    ...(table === all[0] && { outside: surveyOutside(all, report) }),
  };
}
