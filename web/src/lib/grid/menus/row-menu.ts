import ArrowDown from "@lucide/svelte/icons/arrow-down";
import ArrowUp from "@lucide/svelte/icons/arrow-up";
import Copy from "@lucide/svelte/icons/copy";
import ExternalLink from "@lucide/svelte/icons/external-link";
import SquareDashedMousePointer from "@lucide/svelte/icons/square-dashed-mouse-pointer";
import { linkOf } from "#shared/values/link.ts";
import { isSamePosition, type Position } from "../cursor/positions.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { MenuSections } from "./menu.ts";
import { rowCommands } from "./row-commands.ts";

export function rowMenu(grid: GridModel, position: Position): MenuSections {
  const { pins, copier, selection, cursor } = grid;
  const row = grid.rowAt(position);
  if (!row) return [];
  const { area, index } = position;
  const link = linkOf(row[position.column]);
  const isSelected = selection.has(row._id);

  const copy = (withHeadings: boolean) => () => {
    if (!isSelected) cursor.moveTo(position);
    void copier.copy({ withHeadings });
  };
  /** Touch has no Shift key: the range starts at a cell that was marked in this menu. */
  const { mark } = selection;
  const selectFromMark = () => {
    cursor.moveTo(mark!);
    cursor.moveTo(position, "extend");
    selection.mark = undefined;
  };

  return [
    rowCommands(grid, row, area),
    [
      area === "pins" &&
        index > 0 && {
          label: "Move up",
          icon: ArrowUp,
          keys: "Alt+↑",
          run: () => pins.pin(row, index - 1),
        },
      area === "pins" &&
        index < pins.ids.length - 1 && {
          label: "Move down",
          icon: ArrowDown,
          keys: "Alt+↓",
          run: () => pins.pin(row, index + 1),
        },
    ],
    [
      { label: "Copy", icon: Copy, keys: "Ctrl+C", run: copy(false) },
      { label: "Copy with headings", run: copy(true) },
      {
        label: "Start a range here",
        icon: SquareDashedMousePointer,
        run: () => {
          selection.mark = position;
          grid.announce("Now choose “End the range here” in the menu of its last cell.");
        },
      },
      mark &&
        !isSamePosition(mark, position) && { label: "End the range here", run: selectFromMark },
      link !== undefined && {
        label: "Open the link",
        icon: ExternalLink,
        run: () => window.open(link, "_blank", "noopener,noreferrer"),
      },
    ],
  ];
}
