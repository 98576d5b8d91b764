import { clamp } from "#shared/values/clamp.ts";
import type { GridColumn } from "../columns/grid-columns.svelte.ts";
import { clampWidth } from "../columns/layout.ts";
import { isSamePosition, type Position } from "../cursor/positions.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import { followDrag, overshoot, type Point } from "./drag.ts";

/** The column under a point. Beyond either side, the columns scroll towards it. */
function columnUnder({ viewport, columns }: GridModel, { x }: Point, from: GridColumn) {
  const scroller = viewport.scroller!;
  const inView = x - scroller.getBoundingClientRect().left;
  scroller.scrollLeft += overshoot(
    inView,
    from.isFixed ? 0 : columns.fixedWidth,
    viewport.width - 16,
  );
  const isOverFixed = inView < columns.fixedWidth && (from.isFixed || scroller.scrollLeft === 0);
  const offset = Math.min(inView, viewport.width - 1) + (isOverFixed ? 0 : scroller.scrollLeft);
  return { column: columns.at(offset), offset };
}

export function dragRange(grid: GridModel, press: PointerEvent, from: Position): void {
  const { viewport, cursor, pins } = grid;
  const start = cursor.column;

  function indexUnder({ y }: Point): number {
    if (from.area === "pins") return pins.firstDrawn + Math.floor(rowsIntoPins(grid, y));
    const inView = y - viewport.scroller!.getBoundingClientRect().top - viewport.headHeight;
    const beyond = overshoot(inView, 0, viewport.room);
    if (beyond !== 0) viewport.scrollTo(viewport.top + beyond);
    return viewport.indexAt(viewport.top + clamp(inView, 0, viewport.room - 1));
  }

  let last = from;
  followDrag(press, {
    onmove(point) {
      const column = columnUnder(grid, point, start).column.id;
      const position = { area: from.area, index: indexUnder(point), column };
      if (!isSamePosition(position, last)) cursor.moveTo((last = position), "extend");
    },
    onend: () => cursor.focus({ show: false }),
  });
}

const pinsBox = ({ viewport, id }: GridModel) =>
  viewport.scroller!.querySelector(`[data-pins="${id}"]`)?.getBoundingClientRect();

const rowsIntoPins = (grid: GridModel, y: number) =>
  (y - (pinsBox(grid)?.top ?? y)) / grid.viewport.rowHeight;

/** Drags a row into the pins, among them, or out of them. */
export function dragRow(grid: GridModel, press: PointerEvent, from: Position): void {
  const { pins } = grid;
  const row = grid.rowAt(from);
  if (!row) return;

  followDrag(press, {
    onmove({ y }) {
      const box = pinsBox(grid);
      const isOver = box && (pins.side === "top" ? y <= box.bottom : y >= box.top);
      const drawn = Math.min(pins.ids.length, pins.capacity);
      const gap = clamp(Math.round(rowsIntoPins(grid, y)), 0, drawn);
      const dropAt = isOver ? pins.firstDrawn + gap : undefined;
      if (pins.dragging?.dropAt !== dropAt || !pins.dragging) {
        pins.dragging = { id: row._id, dropAt };
      }
    },
    onend(isDropped) {
      const dropAt = pins.dragging?.dropAt;
      pins.dragging = undefined;
      if (!isDropped) return;
      const present = pins.ids.indexOf(row._id);
      if (dropAt !== undefined) {
        pins.pin(row, present >= 0 && present < dropAt ? dropAt - 1 : dropAt);
      } else if (from.area === "pins") {
        pins.unpin(row._id);
      }
    },
  });
}

export function dragColumn(grid: GridModel, press: PointerEvent, dragged: GridColumn): void {
  const { columns } = grid;
  followDrag(press, {
    onmove(point) {
      const { column, offset } = columnUnder(grid, point, dragged);
      const target = (column.data ?? column.unbound) ? column : columns.content[0]!;
      const side = offset < target.left + target.width / 2 ? "before" : "after";
      columns.moving = { id: dragged.id, target: target.id, side };
    },
    onend(isDropped) {
      const { id, target, side } = columns.moving!;
      columns.moving = undefined;
      if (isDropped) columns.move(id, target, side);
    },
  });
}

export function dragEdge({ columns }: GridModel, press: PointerEvent, { id, width }: GridColumn) {
  followDrag(press, {
    onmove({ x }) {
      const next = clampWidth(width + x - press.clientX);
      if (next !== columns.resizing?.width) columns.resizing = { id, width: next };
    },
    onend(isDropped) {
      if (isDropped) columns.resize(id, columns.resizing!.width);
      columns.resizing = undefined;
    },
  });
}
