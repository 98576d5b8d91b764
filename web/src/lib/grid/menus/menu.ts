import type { LucideIcon } from "@lucide/svelte";
import type { Position } from "../cursor/positions.ts";

/** Which of the grid's menus is open, and beside what. */
export type OpenMenu = { anchor: HTMLElement } & (
  | { kind: "column" | "summary"; column: string }
  | { kind: "row"; position: Position }
  | { kind: "options" | "columns" | "keys" }
);

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  /** Set for one of several choices. */
  checked?: boolean;
  destructive?: boolean;
  keys?: string;
  run: () => void;
}

/** Sections of items. An item that does not apply is left out by being false or undefined. */
export type MenuSections = (MenuItem | false | undefined)[][];
