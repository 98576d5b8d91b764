import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isPercent } from "#shared/values/format-cell.ts";
import { isFlagged, isNumberType } from "#shared/values/scalars.ts";

const MINUTE_MS = 60_000;
const EXACT_DIGITS = 15;

/** Without the noise that binary fractions add: 0.07 * 100 is 7.000000000000001. */
const tidy = (value: number) => Number(value.toPrecision(EXACT_DIGITS));

/** A cell as the value of its field, in the units and the zone that the grid shows. */
export function toFieldText(cell: Cell, column: Column): string {
  if (typeof cell === "number") return String(isPercent(column) ? tidy(cell * 100) : cell);
  if (typeof cell !== "string") return "";
  if (column.type !== "datetime") return cell;
  const time = new Date(cell);
  const offset = column.format?.zoneless ? 0 : time.getTimezoneOffset() * MINUTE_MS;
  return new Date(time.getTime() - offset).toISOString().replace(/(\.000)?Z$/, "");
}

/** `null` for a field that is blank, or holds nothing that the column could. */
export function fromFieldText(text: string, column: Column): Cell {
  if (text === "") return null;
  if (isNumberType(column.type)) {
    const value = isPercent(column) ? tidy(Number(text) / 100) : Number(text);
    return Number.isFinite(value) ? value : null;
  }
  const cell =
    column.type === "datetime"
      ? (new Date(column.format?.zoneless ? `${text}Z` : text).toJSON() as string | null)
      : text;
  return isFlagged(cell, column.type) ? null : cell;
}
