import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { cellText, convertCell } from "#shared/values/convert.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { quote } from "#shared/wording.ts";
import type { Region } from "#shared/values/format-cell.ts";
import { readTypedNumber, writeNumber } from "./numbers.ts";
import type { Reading } from "./reading.ts";
import { readTypedTime, writeDatetime } from "./times.ts";

// Spreadsheets copy these in their own language.
const YES = /^(?:yes|y|true|1|x|✓|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|prawda)$/i;
const NO = /^(?:no|n|false|0|falsch|faux|falso|onwaar|falskt|fałsz)$/i;
const POINT = /^point ?\((-?[\d.]+) (-?[\d.]+)\)$/i;

/** A cell as text to edit, which `readCell` reads back exactly. */
export function writeCell(column: Column, cell: Cell, region: Region = {}): string {
  if (cell === null) return "";
  if (typeof cell === "number") return writeNumber(column, cell, region.locale);
  if (typeof cell === "boolean") return cell ? "Yes" : "No";
  const isTime = column.type === "datetime" && !isFlagged(cell, column.type);
  return isTime ? writeDatetime(column, cell as string, region) : cellText(cell);
}

function readShape(text: string): Reading {
  const json = text.replace(POINT, '{"type":"Point","coordinates":[$1,$2]}');
  const cell = convertCell(json, "geometry");
  if (!isFlagged(cell, "geometry")) return { cell };
  return { fault: "A shape is a GeoJSON geometry, or Point (longitude latitude)." };
}

/** Text that a person typed or pasted, as a cell of the column's type. Rules are not checked. */
export function readCell(
  column: Column,
  written: string,
  { isPasted = false, ...region }: Region & { isPasted?: boolean } = {},
): Reading {
  if (column.type === "text") return { cell: written === "" ? null : written };
  const text = written.trim();
  if (text === "") return { cell: null };

  switch (column.type) {
    case "integer":
    case "number":
      // As in Excel: a typed 12 among percentages is 12%, and a pasted 0.12 is too.
      return readTypedNumber(column, text, region.locale, !isPasted);
    case "date":
    case "datetime":
      return readTypedTime(column, text, region);
    case "boolean":
      if (YES.test(text) || NO.test(text)) return { cell: YES.test(text) };
      return { fault: `${quote(text)} is neither yes nor no.` };
    case "geometry":
      return readShape(text);
  }
}
