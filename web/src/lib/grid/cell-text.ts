import type { Column } from "#shared/api/sheets.ts";
import { typeNames } from "../values/format-cell.ts";

/** Far more than a cell can show, and far less than the mebibyte that it may hold. */
const LONGEST_LAID_OUT = 300;

export const abridge = (text: string): string =>
  text.length > LONGEST_LAID_OUT ? `${text.slice(0, LONGEST_LAID_OUT)}…` : text;

export const flagReason = (column: Column): string =>
  `This is not ${typeNames[column.type]}. It is kept as typed, and sorts as an empty cell.`;
