import type { Column } from "../api/sheets.ts";
import type { Cell } from "./cell.ts";
import { convertCell } from "./convert.ts";
import { isFlagged } from "./scalars.ts";

/** A key as the link's other end would hold it, or `null` where nothing there can match it. */
export function keyAcross(cell: Cell | undefined, from: Column, to: Column): Cell {
  if (cell === undefined || isFlagged(cell, from.type)) return null;
  const converted = convertCell(cell, to.type);
  return isFlagged(converted, to.type) ? null : converted;
}
