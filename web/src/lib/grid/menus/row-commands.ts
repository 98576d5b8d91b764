import ArrowRightToLine from "@lucide/svelte/icons/arrow-right-to-line";
import LocateFixed from "@lucide/svelte/icons/locate-fixed";
import Pin from "@lucide/svelte/icons/pin";
import PinOff from "@lucide/svelte/icons/pin-off";
import type { Row } from "#shared/api/rows.ts";
import type { Area } from "../cursor/positions.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { MenuItem } from "./menu.ts";

export async function jumpToCopy(grid: GridModel, row: Row): Promise<void> {
  if (await grid.goToRow(row._id)) return;
  grid.announce(`${grid.nameOf(row)} is not among the rows that match.`);
}

/** What the action strip offers, and the row's menu begins with. */
export function rowCommands(grid: GridModel, row: Row, area: Area): MenuItem[] {
  const { onopen } = grid.props;
  const isPinned = grid.pins.has(row._id);
  const open = {
    label: "Open",
    icon: ArrowRightToLine,
    keys: "Alt+Enter",
    run: () => onopen?.(row),
  };
  const jump = {
    label: "Jump to row",
    icon: LocateFixed,
    keys: "Alt+J",
    run: () => void jumpToCopy(grid, row),
  };
  return [
    ...(onopen ? [open] : []),
    ...(grid.editor?.rowCommands(row) ?? []),
    ...(area === "pins" ? [jump] : []),
    {
      label: isPinned ? "Unpin row" : "Pin row",
      icon: isPinned ? PinOff : Pin,
      keys: "Alt+P",
      run: () => grid.pins.toggle(row),
    },
  ];
}
