import Keyboard from "@lucide/svelte/icons/keyboard";
import PinOff from "@lucide/svelte/icons/pin-off";
import RotateCcw from "@lucide/svelte/icons/rotate-ccw";
import { DEFAULT_GRID_PAGE_SIZE } from "#shared/grid-limits.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { MenuSections } from "./menu.ts";

export function optionsMenu(grid: GridModel, anchor: HTMLElement): MenuSections {
  const { query, pins, definition } = grid;
  const { pageSize = DEFAULT_GRID_PAGE_SIZE, pinColumn, columns, columnOrder } = definition;
  const isPaged = query.pageSize !== undefined;
  return [
    [
      { label: "Pages", checked: isPaged, run: () => query.setPageSize(pageSize) },
      { label: "Continuous scrolling", checked: !isPaged, run: () => query.setPageSize(undefined) },
    ],
    [
      {
        label: "Pinned rows at the top",
        checked: pins.side === "top",
        run: () => grid.change({ pinSide: undefined }, "step"),
      },
      {
        label: "Pinned rows at the bottom",
        checked: pins.side === "bottom",
        run: () => grid.change({ pinSide: "bottom" }, "step"),
      },
    ],
    [
      {
        label: `${pinColumn ? "Hide" : "Show"} the pin column`,
        run: () => grid.change({ pinColumn: !pinColumn }, "step"),
      },
      pins.ids.length > 0 && {
        label: "Unpin all rows",
        icon: PinOff,
        run: () => pins.ids.forEach((id) => pins.unpin(id)),
      },
      (columns ?? columnOrder) && {
        label: "Reset the columns",
        icon: RotateCcw,
        run: () => grid.change({ columns: [], columnOrder: [] }, "step"),
      },
      {
        label: "Keyboard shortcuts",
        icon: Keyboard,
        run: () => (grid.menu = { kind: "keys", anchor }),
      },
    ],
  ];
}
