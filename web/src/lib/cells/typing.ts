// Between a cell and the text in its editor.
import { format as applyFormat, isDateFormat, isPercentFormat } from "numfmt";
import type { CellPatch } from "#shared/api/cells.ts";
import type { Column } from "#shared/api/sheets.ts";
import { parseFormula } from "#shared/formulas/parse.ts";
import { LAST_SERIAL, timeToSerial } from "#shared/formulas/serials.ts";
import { dateKindOf } from "#shared/formulas/traits.ts";
import { Problem } from "#shared/problem.ts";
import { readCell, writeCell } from "../editing/typed/cells.ts";
import type { Placed } from "./cell-store.svelte.ts";

const TIME_FORMATS = { date: "yyyy-mm-dd", datetime: "yyyy-mm-dd hh:mm" };
const CLOCK = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?$/;

const columnOf = (type: Column["type"], format?: Column["format"]): Column => ({
  id: "",
  name: "",
  type,
  format,
});

const numberColumn = (format = "General") =>
  columnOf("number", isPercentFormat(format) ? { style: "percent" } : undefined);

function readOutsideTime(text: string): Required<Pick<CellPatch, "value" | "format">> | undefined {
  const [, hours, minutes, seconds = "0"] = CLOCK.exec(text) ?? [];
  if (hours) {
    const value = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400;
    return { value, format: value < 1 ? "hh:mm" : "[h]:mm" };
  }
  const { cell } = readCell(columnOf("datetime", { zoneless: true }), text);
  const value = typeof cell === "string" ? timeToSerial(Date.parse(cell)) : NaN;
  if (!(value >= 1)) return undefined;
  return { value, format: TIME_FORMATS[Number.isInteger(value) ? "date" : "datetime"] };
}

/** Outside the table a cell has no type, so the text tells it, and may bring a format. */
function readOutside(written: string, format: string | undefined): CellPatch {
  const text = written.trim();
  // The zero of 007 is part of a code.
  if (format === "@" || /^0\d+$/.test(text)) return { value: written };
  if (/^(?:true|false)$/i.test(text)) return { value: text.toLowerCase() === "true" };
  const { cell } = readCell(numberColumn(format), text);
  if (typeof cell === "number") {
    if (format) return { value: cell };
    const decimals = /[.,]\d{1,2}\D*$/.test(text) ? ".00" : "";
    if (text.endsWith("%")) return { value: cell, format: `0${decimals}%` };
    const unit = /\p{Sc}|[A-Z]{3}/u.exec(text)?.[0];
    return unit ? { value: cell, format: `"${unit}"#,##0${decimals}` } : { value: cell };
  }
  const time = readOutsideTime(text);
  if (!time) return { value: written };
  return format && isDateFormat(format) ? { value: time.value } : time;
}

/** @throws {Problem} where the text does not suit the cell. */
export function readTyped(cell: Placed, text: string, isPasted = false): CellPatch {
  if (text === "") return { value: null };
  if (text.startsWith("=")) {
    const isBare = cell.part === "outside" && !cell.format;
    const kind = isBare && dateKindOf(parseFormula(text), () => undefined);
    return { formula: text, ...(kind && { format: TIME_FORMATS[kind] }) };
  }
  const isText = text.startsWith("'");
  const value = isText ? text.slice(1) : text;
  if (!cell.column) {
    return isText || cell.part === "header" ? { value } : readOutside(text, cell.format);
  }
  // A file may have left numbers among a column's texts, and formulas count on them as numbers.
  if (cell.column.type === "text" && typeof cell.value === "number" && !cell.formula && !isText) {
    const number = readCell(numberColumn(), text).cell;
    if (typeof number === "number") return { value: number };
  }
  const reading = readCell(cell.column, value, { isPasted });
  if (reading.fault !== undefined) throw new Problem(422, "wrong-type", reading.fault);
  return { value: reading.cell };
}

/** The value alone, as text that reads back as it. */
export function valueAsText({ value, format, column }: Placed): string {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (column) return writeCell(column, value);
  if (typeof value !== "number") return writeCell(columnOf("text"), value);
  if (!format || !isDateFormat(format) || value < 0 || value > LAST_SERIAL) {
    return writeCell(numberColumn(format), value);
  }
  const clock = value < 1 ? "hh:mm:ss" : Number.isInteger(value) ? "" : " hh:mm:ss";
  return applyFormat((value < 1 ? "" : TIME_FORMATS.date) + clock, value, { nbsp: false });
}

/** What the editor starts with. An apostrophe keeps text from being read as something else. */
export function typedText(cell: Placed): string {
  if (cell.formula) return cell.formula;
  const text = valueAsText(cell);
  if (typeof cell.value !== "string") return text;
  const isMisread = cell.part === "outside" && readOutside(text, cell.format).value !== text;
  return isMisread || /^['=]/.test(text) ? `'${text}` : text;
}
