import { isValidFormat } from "numfmt";
import type { DataColumn } from "#shared/api/reports/data.ts";
import type { TableColumn } from "#shared/api/reports/table.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumeric, type CellFormatter } from "#shared/values/format-cell.ts";
import { measureFormatter, measureNames, measuresFor } from "#shared/values/measures.ts";
import { quote } from "#shared/wording.ts";
import type { ColumnState, SheetState } from "../../workbooks/state.ts";
import { at, placed, refusal, type Context } from "./context.ts";
import { formatterOf, inPattern } from "./formats.ts";
import { totalOf } from "./totals.ts";
import { rounding, shownColumn } from "./variables.ts";

/** Each column is a download of its own, and a wide table would wait for them in turn. */
export const COLUMNS_AT_ONCE = 6;

export interface PrintedColumn {
  source: ColumnState;
  heading: TableColumn;
  format: CellFormatter;
  /** The text under some of its cells. */
  total?: (cells: readonly Cell[]) => string;
}

async function printedColumn(
  sheet: SheetState,
  { column: id, title, width, align, style, format, total }: DataColumn,
  context: Context,
): Promise<PrintedColumn> {
  const source = await placed(context, () => shownColumn(sheet, id));
  const pattern = typeof format === "string" ? format : undefined;
  if (pattern !== undefined && !isValidFormat(pattern)) {
    const fault = `${quote(pattern)} is no format. Write one such as #,##0.0, 0% or d mmm yyyy.`;
    throw refusal(at(context, "format"), "invalid-format", fault);
  }
  // The grid hides no stored digit. Whoever asks for decimals here wants rounding, as of a result.
  const column =
    typeof format === "object"
      ? rounding({ ...source, format: { ...source.format, ...format } })
      : source;
  const usualAlign = isNumeric(source) ? "right" : "left";
  const printed: PrintedColumn = {
    source,
    heading: {
      title: title ?? source.name,
      width,
      align: align ?? (style?.align ? undefined : usualAlign),
      style,
    },
    format: formatterOf(column, pattern, context),
  };
  if (!total) return printed;

  if (!measuresFor(source).includes(total)) {
    const fault = `${quote(source.name)} has no ${total}. Choose from ${measuresFor(source).join(", ")}.`;
    throw refusal(at(context, "total"), "invalid-total", fault);
  }
  const plain = measureFormatter(column, total, context.region);
  const isCount = total === "count" || total === "distinct";
  const write = pattern && !isCount ? inPattern(pattern, column, plain, context) : plain;
  return {
    ...printed,
    total(cells) {
      const text = write(totalOf(total, cells, source.type));
      return total === "sum" || !text ? text : `${measureNames[total]} ${text}`;
    },
  };
}

export function printedColumns(
  sheet: SheetState,
  wanted: readonly (string | DataColumn)[] = sheet.columns.map(({ id }) => id),
  context: Context,
): Promise<PrintedColumn[]> {
  const print = (column: string | DataColumn, index: number) =>
    printedColumn(sheet, typeof column === "string" ? { column } : column, at(context, index));
  return context.memos.at(context, "columns", [sheet.id, wanted], () =>
    Promise.all(wanted.map(print)),
  );
}
