// All that a cell's element shows, worked out in one step. Scrolling makes dozens of cells in each
// frame, and a signal for each part of them would take a quarter of it.
import type { Row } from "#shared/api/rows.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isNumeric } from "#shared/values/format-cell.ts";
import { linkOf } from "#shared/values/link.ts";
import { mayNamePicture } from "../../files/pictures.ts";
import { PIN_BUTTON, ROW_NUMBER, type GridColumn } from "../columns/grid-columns.svelte.ts";
import type { RowKey } from "../editing-port.ts";
import { flagReason } from "../flags.ts";
import type { GridModel } from "../grid-model.svelte.ts";

/** Far more than a cell can show, and far less than the mebibyte that it may hold. */
const LONGEST_LAID_OUT = 300;

export interface CellLook {
  classes: string;
  title: string | undefined;
  isInvalid: boolean;
  isFlagged: boolean;
  /** A value that is not stored yet comes before the row's. */
  value: Cell;
  text: string;
  /** Whether `text` is all that there is to draw. */
  isPlain: boolean;
}

export function cellLook(grid: GridModel, column: GridColumn, row?: Row, key?: RowKey): CellLook {
  const { id, data, isFixed } = column;
  const overlay = data && key ? grid.editor?.overlay(key, id) : undefined;
  const laidOver = overlay?.value;
  const flag = data && row && laidOver === undefined ? flagReason(row, data) : undefined;
  const value = laidOver === undefined ? ((data && row?.[id]) ?? null) : laidOver;
  const hasRenderer = Object.hasOwn(grid.props.renderers ?? {}, id);

  const classes = [
    "cell",
    overlay?.state,
    isFixed && "fixed",
    isFixed && column.left + column.width === grid.columns.fixedWidth && "edge",
    id === ROW_NUMBER && "number",
    id === PIN_BUTTON && "bare",
    data && isNumeric(data) && "numeric",
    flag && "flagged",
  ];
  return {
    classes: classes.filter(Boolean).join(" "),
    title: overlay?.message ?? flag,
    isInvalid: overlay?.state === "failed" || overlay?.state === "invalid",
    isFlagged: flag !== undefined,
    value,
    text: data ? grid.columns.formatterOf(data)(value).slice(0, LONGEST_LAID_OUT) : "",
    isPlain: !!(data && row) && !flag && !hasRenderer && !linkOf(value) && !mayNamePicture(value),
  };
}
