import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import { moveByKey, moveByTab } from "./cursor/navigation.ts";
import { ordinalOf, type RowPlace } from "./cursor/positions.ts";
import type { GridPort, PasteTarget, SelectedRange } from "./editing-port.ts";
import type { GridModel } from "./grid-model.svelte.ts";

const arrows = { up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", right: "ArrowRight" };

const dataColumns = ({ columns }: GridModel, chosen?: ReadonlySet<string>): Column[] =>
  columns.content.flatMap(({ id, data }) => (data && (chosen?.has(id) ?? true) ? data : []));

async function selectedRanges(grid: GridModel): Promise<SelectedRange[]> {
  await grid.selection.settled();
  return Promise.all(
    grid.selection.ranges.map(async ({ ids, columns }) => ({
      rows: await grid.rowsWithIds([...ids]),
      columns: dataColumns(grid, columns),
    })),
  );
}

/** A paste runs on over later pages, but never out of the pins or into another group. */
async function rowsFrom(grid: GridModel, { area, index }: RowPlace, count: number): Promise<Row[]> {
  const { lines, pins } = grid;
  if (area === "pins") return pins.rows.slice(index, index + count);
  const line = area === "body" ? lines.at(index) : undefined;
  if (!line || line.kind === "group") return [];
  const to = index + Math.min(count, line.siblings - line.position);
  return grid.rowsWithIds(await lines.outline!.idsIn({ from: index, to }));
}

async function rangeFromCorner(grid: GridModel, count: number): Promise<PasteTarget> {
  const { cursor, selection, bands } = grid;
  const { position } = cursor;
  const anchor = selection.anchor ?? position;
  const isAnchored = cursor.row && selection.has(cursor.row._id) && !selection.isTicking;
  const corners = isAnchored ? [anchor, position] : [position];
  const [top] = corners.toSorted((a, b) => ordinalOf(bands, a) - ordinalOf(bands, b));
  const left = Math.min(...corners.map(({ column }) => grid.columns.find(column)?.index ?? 0));
  return {
    rows: await rowsFrom(grid, top!, count),
    mayGrow: top!.area === "new" || (top!.area === "body" && !grid.query.isGrouped),
    columns: grid.columns.content.flatMap(({ index, data }) => (data && index >= left ? data : [])),
  };
}

/** The grid as the editors see it. It loads with them. */
export function editingPort(grid: GridModel): GridPort {
  const { props, cursor, selection, lines, pins } = grid;
  return {
    get api() {
      return props.api;
    },
    get workbook() {
      return props.workbook;
    },
    get sheet() {
      return props.sheet;
    },
    get columns() {
      return dataColumns(grid);
    },
    get newRowCells() {
      return props.newRowCells ?? {};
    },
    get active() {
      const { row, column, position } = cursor;
      if (position.area === "new") return { rowId: "new" as const, column: column.data };
      return row && { rowId: row._id, row, column: column.data };
    },
    get selectedCount() {
      return selection.ids.length;
    },

    events: props,

    attach(hooks) {
      grid.editor = hooks;
      return () => {
        if (grid.editor === hooks) grid.editor = undefined;
      };
    },
    row: (id) => grid.row(id),
    selectedRows: () => grid.selectedRows(),
    selectedRanges: () => selectedRanges(grid),
    rangeFromCorner: (count) => rangeFromCorner(grid, count),

    patchRows(rows) {
      lines.outline?.patch(rows);
      pins.patch(rows);
    },
    forgetRows(ids) {
      if (grid.isGone) return;
      const gone = new Set(ids);
      pins.forget(ids);
      selection.keepOnly((id) => !gone.has(id));
      if (!cursor.isEngaged && gone.has(cursor.activeId ?? 0)) cursor.release();
    },
    written() {
      props.onwrite?.();
      return grid.isGone ? Promise.resolve() : lines.show({ afresh: true });
    },

    move(direction) {
      if (grid.isGone) return;
      const { position, surroundings } = cursor;
      const columns = grid.columns.content.map(({ id }) => id);
      const target =
        direction === "next" || direction === "previous"
          ? moveByTab(direction === "next" ? 1 : -1, position, { ...surroundings, columns })
          : moveByKey({ key: arrows[direction] }, position, surroundings);
      if (target?.area === position.area) cursor.moveTo(target);
      cursor.focus();
    },
    async activate(rowId, column = cursor.position.column) {
      if (grid.isGone) return false;
      const isHere = rowId === "new" || cursor.row?._id === rowId;
      if (!isHere) return grid.goToRow(rowId, column);
      cursor.moveTo({ ...(rowId === "new" ? { area: "new", index: 0 } : cursor.position), column });
      cursor.focus();
      return true;
    },
    focus() {
      if (!grid.isGone) cursor.focus();
    },
    announce: (message) => grid.announce(message),
  };
}
