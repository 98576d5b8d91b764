import { format as applyFormat } from "numfmt";
import type { Column } from "#shared/api/sheets.ts";
import { timeToSerial } from "#shared/formulas/serials.ts";
import { cellFormatter, typeNames, type CellFormatter } from "#shared/values/format-cell.ts";
import { describeProblem, meaningOfError } from "../formulas/results.ts";
import type { Placed } from "./cell-store.svelte.ts";

const formatters = new WeakMap<Column, CellFormatter>();

function formatterOf(column: Column): CellFormatter {
  if (!formatters.has(column)) formatters.set(column, cellFormatter(column));
  return formatters.get(column)!;
}

/** What a number format works on. A time with a zone is left to the reader's clock. */
function numberOf({ value, column, flagged }: Placed): number | undefined {
  if (typeof value === "number") return value;
  const isOnClock = column?.type === "date" || column?.format?.zoneless;
  if (!isOnClock || flagged || typeof value !== "string") return undefined;
  return timeToSerial(Date.parse(value));
}

export const isRightAligned = ({ value, column, flagged }: Placed): boolean =>
  typeof value === "number" || (!flagged && (column?.type.startsWith("date") ?? false));

export function shownText(cell: Placed): string {
  const { value, format, column } = cell;
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  const number = numberOf(cell);
  if (number !== undefined && (format || !column?.format) && (format || number === value)) {
    const options = { locale: navigator.language, throws: false };
    // General would round a whole number of more than 11 digits, which is often a code.
    const general = Number.isSafeInteger(number) ? "0" : "General";
    return applyFormat(format ?? general, number, options).trim();
  }
  if (column) return formatterOf(column)(value);
  return typeof value === "object" ? value.type : String(value);
}

/** Why a cell is marked, if it is. */
export function noteOn({ value, flagged, problem, column }: Placed): string | undefined {
  if (problem) return describeProblem(problem);
  if (!flagged) return undefined;
  const isError = typeof value === "string" && value.startsWith("#");
  const misfit = column && !isError ? `This is not ${typeNames[column.type]}.` : undefined;
  return meaningOfError(value) ?? misfit ?? "The formula has no result.";
}
